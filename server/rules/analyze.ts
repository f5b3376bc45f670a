import type { Source } from "../text/source";
import type { Context } from "./context";
import { hasSafeFix, type Finding } from "./finding";
import { FindingList, type Findings } from "./findings";
import { verdictOn, type Verdict } from "./fix-all";
import { proposalsOf } from "./fixing/proposals";
import { mergeMachines } from "./merge-machines";
import type { Options } from "./options";
import { contextsFor, visitFindings } from "./run-rules";

export interface Analysis extends Findings {
  /** For the first machine. */
  context: Context;
}

/** A fix that `--fix` would leave out becomes a guess, and says why. */
function withVerdict(finding: Finding, verdict: Verdict): Finding {
  const fixes = finding.fixes.map((fix) => {
    const objection = fix.isSafe && verdict.objectionTo({ ...finding, edits: fix.edits });
    return objection ? { ...fix, title: `${fix.title} (not safe: ${objection})`, isSafe: false } : fix;
  });
  return { ...finding, fixes };
}

/** The one analysis behind both the editor and `check`. */
export function analyze(source: Source, options: Options): Analysis {
  const contexts = contextsFor(source, options);
  let verdict: Verdict | undefined;
  const byMachine = contexts.map((context) => {
    const list = new FindingList();
    visitFindings(context, (finding) => list.add(finding));
    const found = list.finish();
    for (const [index, finding] of found.findings.entries()) {
      if (!hasSafeFix(finding)) continue;
      verdict ??= verdictOn(source, options, proposalsOf(contexts));
      found.findings[index] = withVerdict(finding, verdict);
    }
    return { target: context.target, found };
  });
  return { context: contexts[0], ...mergeMachines(byMachine) };
}
