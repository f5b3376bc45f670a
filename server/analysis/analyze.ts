import { contextsFor, type Context } from "../model/context";
import type { Options } from "../model/options";
import { withCaveat, type Finding } from "../rules/support/finding";
import { narrowSource, type Source } from "../text/source";
import { FindingList, type Findings } from "./finding-list";
import { planFixes, withoutDetails, type FixPlan } from "./fix-all";
import { Proposals, proposalsOn, type MachineProposals } from "./fixing/proposals";
import type { Fixed } from "./fixing/trial";
import { tryEachFix } from "./fixing/try-each-fix";
import { withHarmlessFixes } from "./harmless-fixes";
import { mergeMachines, type MachineFindings } from "./merge-machines";

export interface Analysis extends Findings {
  /** For the first machine. */
  context: Context;
  /** What `fixAll` makes of the file. It falls out of judging which fixes are safe. */
  safeFixes: Fixed;
}

/** The one analysis behind both the editor and `check`. */
export function analyze(source: Source, options: Options): Analysis {
  const contexts = contextsFor(source, options);
  const [context] = contexts;
  const byMachine = contexts.map(checkMachine);
  const plan = planFixes(source, options, new Proposals(context.file, byMachine));
  for (const { found } of byMachine) {
    found.findings = found.findings.map((finding) => withObjections(finding, plan));
  }
  const merged = mergeMachines(byMachine);
  if (options.skipsDetails) return { ...merged, context, safeFixes: plan.fixed };

  const harmless = withHarmlessFixes(merged.findings, byMachine, context);
  const findings = tryEachFix(source.text, harmless, (text) => {
    const fixed = contextsFor(narrowSource(text), withoutDetails(options));
    return mergeMachines(fixed.map(checkMachine)).findings;
  });
  return { ...merged, findings, context, safeFixes: plan.fixed };
}

function checkMachine(context: Context): MachineFindings & MachineProposals {
  const list = new FindingList();
  const { target, proposals } = proposalsOn(context, (finding) => list.add(finding));
  return { target, proposals, found: list.finish() };
}

/** A fix that `--fix` would leave out becomes a suggestion, and says why. */
function withObjections(finding: Finding, plan: FixPlan): Finding {
  const { code, start } = finding;
  const fixes = finding.fixes.map((fix) => {
    if (!fix.isSafe) return fix;
    const objection = plan.objectionTo({ code, start, edits: fix.edits });
    if (!objection) return fix;
    return { ...withCaveat(fix, `not safe: ${objection}`), isSafe: false, isHeldBack: true };
  });
  return { ...finding, fixes };
}
