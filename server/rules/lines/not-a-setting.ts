import { bytes } from "../../text/bytes";
import { insert } from "../../text/edits";
import { guess } from "../support/finding";
import { removeLineFix } from "../support/line-edits";
import type { Rule } from "../support/rule";

export const notASetting: Rule = {
  code: "not-a-setting",
  severity: "warning",
  summary: "A line is neither a setting nor a comment.",
  explanation:
    "htop skips what it doesn't understand: a section heading, or the second half of a wrapped list. Lines that start with `#`, `;`, `//` or `--` count as comments.",
  example: bytes`[display]\ndelay=50\n`,
  check({ nonCanonical }, report) {
    for (const entry of nonCanonical) {
      if (entry.keyInfo || (entry.separator === "=" && entry.keyEnd > entry.keyStart)) continue;
      report(
        { start: entry.keyStart, end: entry.end },
        "htop ignores this line: it is not of the form key=value",
        [guess("Make it a comment", insert(entry.keyStart, bytes`# `)), removeLineFix(entry)],
      );
    }
  },
};
