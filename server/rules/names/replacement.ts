import { isPrintable, replacementFor } from "../../../shared/printable";
import { utf8Bytes, type Span } from "../../text/bytes";
import { byPosition } from "../../text/edits";
import { quickFix, type Fix } from "../support/fix";
import { badSpansIn, type BadSpan, type UnusualName } from "../../model/inspect-name";
import type { Options } from "../../model/options";
import { replaceInName } from "../../edit/name";

/** It is unprintable only because the machine's C library is older than the character. */
export const isTooNew = ({ first }: BadSpan): boolean => isPrintable(first);

/** The runs that are wrong on any machine, unless their rule is off. */
function* runsToFix(name: UnusualName, { rules }: Options): Iterable<Span> {
  if (rules?.["invalid-bytes"] !== "off") {
    for (const { run } of badSpansIn(name, "invalid")) yield run;
  }
  if (rules?.["unprintable-character"] !== "off") {
    for (const badSpan of badSpansIn(name, "character")) if (!isTooNew(badSpan)) yield badSpan.run;
  }
}

/** Fixes a finding's spans and the rest of the name. It is not safe where it would wreck a name that has a better fix. */
export function replacementFix(badSpans: BadSpan[], name: UnusualName, options: Options): Fix {
  const { charset, namesFrom } = options;
  const runs = [...badSpans.map(({ run }) => run), ...runsToFix(name, options)].sort(byPosition);
  const distinctRuns = runs.filter(({ start }, index) => start !== runs[index - 1]?.start);
  const edits = replaceInName(name, distinctRuns, utf8Bytes(replacementFor(charset)));
  const title = charset === "ascii" ? 'Replace with "?"' : "Replace with U+FFFD";
  const hasBetterFix = name.original !== undefined || (namesFrom !== undefined && !name.isUtf8);
  return quickFix(title, edits, { isSure: !hasBetterFix });
}
