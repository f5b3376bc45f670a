import type { Source } from "../text/source";
import type { Context } from "../rules/support/context";
import { hasSafeFix, type Finding } from "../rules/support/finding";
import { FindingList, type Findings } from "./finding-list";
import { planFixes, type FixPlan } from "./fix-all";
import { proposalsOf, proposalsOn } from "./fixing/proposals";
import { mergeMachines } from "./merge-machines";
import type { Options } from "../rules/support/options";
import { contextsFor } from "./run-rules";

export interface Analysis extends Findings {
  /** For the first machine. */
  context: Context;
}

/** A fix that `--fix` would leave out becomes a guess, and says why. */
function withObjections(finding: Finding, plan: FixPlan): Finding {
  const fixes = finding.fixes.map((fix) => {
    const objection = fix.isSafe && plan.objectionTo({ ...finding, edits: fix.edits });
    return objection ? { ...fix, title: `${fix.title} (not safe: ${objection})`, isSafe: false } : fix;
  });
  return { ...finding, fixes };
}

/** The one analysis behind both the editor and `check`. */
export function analyze(source: Source, options: Options): Analysis {
  const contexts = contextsFor(source, options);
  const byMachine = contexts.map((context) => {
    const list = new FindingList();
    const proposed = proposalsOn(context, (finding) => list.add(finding));
    return { target: context.target, found: list.finish(), proposed };
  });
  const proposed = byMachine.map((machine) => machine.proposed);
  let plan: FixPlan | undefined;
  for (const { found } of byMachine) {
    found.findings = found.findings.map((finding) => {
      if (!hasSafeFix(finding)) return finding;
      plan ??= planFixes(source, options, proposalsOf(contexts, proposed));
      return withObjections(finding, plan);
    });
  }
  return { context: contexts[0], ...mergeMachines(byMachine) };
}
