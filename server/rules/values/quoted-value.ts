import { quotedSpan, textOf } from "../../htop/syntax/parse";
import { bytes, joinBytes } from "../../text/bytes";
import { remove } from "../../text/edits";
import { consequenceOf, withConsequence } from "../support/consequence";
import { quickFix } from "../support/fix";
import type { Rule } from "../support/rule";

export const quotedValue: Rule = {
  code: "quoted-value",
  severity: "warning",
  summary: "A value is in quotes or brackets.",
  explanation:
    "htop has no quoting. A quoted number is 0, and a quoted list loses its first and last items. Remove the quotes.",
  example: bytes`delay="50"\n`,
  check(context, report) {
    const { file, nonCanonicalValues } = context;
    for (const entry of nonCanonicalValues) {
      if (!entry.isQuoted) continue;
      const whole = quotedSpan(file, entry);
      const open = { start: whole.start, end: entry.valueStart };
      const close = { start: entry.valueEnd, end: whole.end };
      const marks = textOf(file, open) === "[" ? "brackets" : "quotes";
      const consequence = consequenceOf(
        entry,
        joinBytes([textOf(file, open), entry.value, textOf(file, close)]),
        context,
      );
      report(
        whole,
        withConsequence(`The ${marks} count as part of the value`, consequence),
        [quickFix(`Remove the ${marks}`, [remove(open), remove(close)], { givesUp: false })],
        consequence?.severity ?? "info",
      );
    }
  },
};
