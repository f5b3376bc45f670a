import { isPrintable, replacementFor } from "../../../shared/printable";
import { utf8Bytes } from "../../text/bytes";
import { byPosition, replace } from "../../text/edits";
import type { Fix } from "../support/finding";
import { badSpansIn, type BadSpan, type UnusualName } from "../support/inspect-name";
import type { Options } from "../support/options";

/** It is unprintable only because the machine's C library is older than the character. */
export const isTooNew = ({ first }: BadSpan): boolean => isPrintable(first);

/** What is wrong with a name on any machine, unless its rule is off. */
function reportedEverywhere(name: UnusualName, { rules }: Options): BadSpan[] {
  const invalid = rules?.["invalid-bytes"] === "off" ? [] : [...badSpansIn(name, "invalid")];
  const unprintable = rules?.["unprintable-character"] === "off" ? [] : [...badSpansIn(name, "character")];
  return [...invalid, ...unprintable.filter((badSpan) => !isTooNew(badSpan))];
}

/**
 * Mends a finding's spans, and the rest of the name with them. It is only a guess where it would wreck a name that
 * is known to have a better fix.
 */
export function replacementFix(badSpans: BadSpan[], name: UnusualName, options: Options): Fix {
  const { charset, namesFrom } = options;
  const runs = new Map(
    [...badSpans, ...reportedEverywhere(name, options)].map(({ run }) => [run.start, run]),
  );
  const replacement = utf8Bytes(replacementFor(charset));
  const edits = [...runs.values()].sort(byPosition).map((run) => replace(run, replacement));
  const title = charset === "ascii" ? 'Replace with "?"' : "Replace with U+FFFD";
  const hasBetterFix = name.original !== undefined || (namesFrom !== undefined && !name.isUtf8);
  return { title, edits, isSafe: !hasBetterFix };
}
