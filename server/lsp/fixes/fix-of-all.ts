import { overwrittenNames, readingsIn } from "../../rules/names/readings";
import type { Fix } from "../../rules/support/finding";
import type { Snapshot } from "../documents/buffer/snapshot";
import { warnsOfLostNames } from "../features/lost-names";

/** What a fix-all does. */
export interface Tally {
  fixed: number;
  /** The names that it overwrites, and that will have a warning. */
  lostNames: number;
}

export interface EditorFix extends Fix {
  /** For the user, once the fix is made. */
  tally?: Tally;
}

/** Every safe fix as one. Unasked, as on a save, it speaks up only if it overwrites a name. */
export function fixOfAll(
  { analysis, options, context }: Snapshot,
  isAskedFor: boolean,
): EditorFix | undefined {
  const { edits, count: fixed } = analysis.safeFixes;
  if (fixed === 0) return undefined;
  const overwritten = warnsOfLostNames(options) ? overwrittenNames(context, edits) : [];
  const lostNames = overwritten.map(readingsIn(context)).filter((found) => found?.isProbable).length;
  const tally = isAskedFor || lostNames > 0 ? { fixed, lostNames } : undefined;
  return { title: "Fix all safe htoprc findings", edits, isSafe: true, tally };
}
