import { bytes } from "../../text/bytes";
import { quickFix } from "../support/fix";
import type { Rule } from "../support/rule";

export const wideEncoding: Rule = {
  code: "wide-encoding",
  severity: "error",
  summary: "The file is UTF-16 or UTF-32.",
  explanation:
    "htop reads bytes, and finds no key in such a file. Windows PowerShell writes UTF-16 with `>`. Convert the file to UTF-8. Until then, the other rules check its text as if you had.",
  example: bytes`\xFF\xFEd\0e\0l\0a\0y\0=\x005\x000\0\n\0`,
  check({ file: { source, conflicts } }, report) {
    if (!source.wide) return;
    const { name, isLossless } = source.wide;
    const firstLine = { start: 0, end: Math.max(0, source.text.search(/[\r\n]|$/)) };
    // Any fix writes the source's text, which is UTF-8 already, so this one needs no edits.

    const fixes = isLossless ? [quickFix("Convert to UTF-8", [], { isSure: conflicts.length === 0 })] : [];
    report(firstLine, `This file is ${isLossless ? "" : "damaged "}${name}, so htop reads none of it`, fixes);
  },
};
