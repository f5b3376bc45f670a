import { BOM, bytes } from "../../text/bytes";
import { remove } from "../../text/edits";
import { quickFix } from "../support/fix";
import type { Rule } from "../support/rule";

export const byteOrderMark: Rule = {
  code: "byte-order-mark",
  severity: "error",
  summary: "The file starts with a byte order mark.",
  explanation:
    "htop takes the mark for part of the first key, and ignores that line. Save the file as UTF-8 without the mark.",
  example: bytes`${BOM}delay=50\n`,
  check({ file }, report) {
    if (!file.hasBom) return;
    const span = { start: 0, end: BOM.length };
    const fixes = [quickFix("Remove the byte order mark", remove(span), { isSure: true })];
    const first = file.entries[0];
    if (first?.start === span.end || file.tags[0]?.start === span.end) {
      report(span, "The file starts with a byte order mark, so htop ignores this line", fixes);
    } else {
      report(
        span,
        "The file starts with a byte order mark, so htop would ignore a setting on this line",
        fixes,
        "info",
      );
    }
  },
};
