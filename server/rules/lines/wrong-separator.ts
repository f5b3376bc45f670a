import { textOf } from "../../htop/syntax/parse";
import { trimSpan } from "../../htop/syntax/value";
import { describeWideSign } from "../../htop/syntax/wide-signs";
import { bytes } from "../../text/bytes";
import { replace } from "../../text/edits";
import { fateOf } from "../support/consequence";
import { quickFix } from "../support/fix";
import type { Rule } from "../support/rule";

export const wrongSeparator: Rule = {
  code: "wrong-separator",
  severity: "warning",
  summary: 'A key and its value are not joined by "=".',
  explanation:
    "htop skips every line that has no `=`. A colon, a space or an input method's full-width sign won't do. Write `key=value`.",
  example: bytes`delay: 50\n`,
  check(context, report) {
    const { file, nonCanonical } = context;
    for (const entry of nonCanonical) {
      if (!entry.keyInfo || entry.spelling === "nearest" || entry.separator === "=" || entry.separator === "")
        continue;
      const gap = { start: entry.keyEnd, end: trimSpan(file.text, entry.separatorAt + 1, entry.end).start };
      const found = describeWideSign(textOf(file, gap)) ?? (entry.separator === ":" ? '":"' : "a space");
      // YAML's value may be on the lines below, where "=" doesn't reach.
      const fixes =
        entry.value === "" ? [] : [quickFix('Change to "="', replace(gap, bytes`=`), { givesUp: false })];
      report(gap, `The key is followed by ${found} instead of "=", so ${fateOf(entry, context)}`, fixes);
    }
  },
};
