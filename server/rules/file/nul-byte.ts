import { bytes } from "../../text/bytes";
import { remove } from "../../text/edits";
import { guess } from "../finding";
import type { Rule } from "../rule";

export const nulByte: Rule = {
  code: "nul-byte",
  severity: "error",
  summary: "A line holds a NUL byte.",
  explanation:
    "A NUL ends the line's text and hides its line end, so htop also swallows the next line. NULs often stand where a crash destroyed text, so removing them is offered in the editor only. In a screen name a NUL is an `unprintable-character`.",
  example: bytes`delay=5\x000\ncolor_scheme=5\n`,
  check({ file: { text }, oddNames }, report) {
    let nextName = 0;
    for (let start = text.indexOf("\0"); start >= 0;) {
      const newline = text.indexOf("\n", start);
      const lineEnd = newline < 0 ? text.length : newline;
      while ((oddNames[nextName]?.end ?? Infinity) <= start) nextName++;
      if ((oddNames[nextName]?.start ?? Infinity) > start) {
        const runs = Array.from(text.slice(start, lineEnd).matchAll(/\0+/g), ({ index, 0: run }) => {
          return remove({ start: start + index, end: start + index + run.length });
        });
        const isLast = lineEnd === text.length - 1;
        const loss = isLast
          ? "loses this whole line"
          : `drops the rest of this line${newline < 0 ? "" : ", and the next one"}`;
        report(runs[0] ?? { start, end: lineEnd }, `a NUL byte: htop ${loss}`, [
          { ...guess("Remove the NUL bytes on this line"), edits: runs },
        ]);
      }
      start = text.indexOf("\0", lineEnd);
    }
  },
};
