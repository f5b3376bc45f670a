import type { Verdict } from "../../analysis/finding";
import { overwrittenNames, readingsIn } from "../../rules/names/readings";
import { quickFix } from "../../rules/support/fix";
import type { Text } from "../../text/bytes";
import { count } from "../../text/display";
import type { Snapshot } from "../documents/buffer/snapshot";
import type { Document } from "../documents/document";
import { lossOf, probableLosses, type NameLoss } from "../features/lost-names";
import type { Refactoring } from "../features/moved-cursor";

export interface EditorFix extends Refactoring {
  verdict?: Verdict;
  /** What to tell the user once the fix is made. */
  report?: { summary: Text; loss: NameLoss | undefined };
}

/** Every safe fix as one. Unasked, as on a save, it reports only if it overwrites a name. */
export function fixOfAll(
  { analysis, options, context }: Snapshot,
  isAskedFor: boolean,
): EditorFix | undefined {
  const { edits, count: fixed } = analysis.safeFixes;
  if (fixed === 0) return undefined;
  const names = overwrittenNames(context, edits).map(readingsIn(context));
  const loss = lossOf({ names, count: names.length }, options);
  const report = isAskedFor || loss ? { summary: `Fixed ${count(fixed, "finding")}`, loss } : undefined;
  return { ...quickFix("Fix all safe htoprc findings", edits), verdict: "safe", report };
}

export function describeNothingFixed({ snapshot, isIgnored }: Document): Text {
  if (isIgnored) return "Nothing was fixed, because the settings ignore this file";
  if (!snapshot) return "Nothing was fixed, because the file is too large";
  const { error, warning } = snapshot.analysis.counts;
  const left = error + warning + probableLosses(snapshot).length;
  return left > 0 ? `Nothing can be fixed safely: ${count(left, "finding")} left` : "Nothing to fix";
}
