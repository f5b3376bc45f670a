import { outsideOf } from "../../htop/syntax/conflicts";
import { bytes, type ByteString, type Span } from "../../text/bytes";
import { remove, type Edit } from "../../text/edits";
import { quickFix } from "../support/fix";
import type { Report, Rule } from "../support/rule";

function describeLoss(text: ByteString, lineEnd: number): string {
  if (lineEnd === text.length) return "drops the rest of this line";
  return lineEnd === text.length - 1
    ? "loses this whole line"
    : "drops the rest of this line, and the next one";
}

/** `rest` runs from the line's first NUL to its end. */
function reportLine(text: ByteString, rest: Span, report: Report): void {
  const edits: Edit[] = [];
  for (const run of text.slice(rest.start, rest.end).matchAll(/\0+/g)) {
    const start = rest.start + run.index;
    edits.push(remove({ start, end: start + run[0].length }));
  }
  const fix = quickFix("Remove the NUL bytes on this line", edits);
  report(edits[0] ?? rest, `This line has a NUL byte, so htop ${describeLoss(text, rest.end)}`, [fix]);
}

export const nulByte: Rule = {
  code: "nul-byte",
  severity: "error",
  summary: "A line holds a NUL byte.",
  explanation:
    "A NUL ends the line's text and hides its line end, so htop also swallows the next line. Look at the line before you remove it, since a NUL often stands where a crash destroyed text. In a screen name it is an `unprintable-character`.",
  example: bytes`delay=5\x000\ncolor_scheme=5\n`,
  check({ file: { text, conflicts }, unusualNames }, report) {
    const isOutsideConflicts = outsideOf(conflicts);
    let nextName = 0;
    let start = text.indexOf("\0");
    while (start >= 0) {
      const newline = text.indexOf("\n", start);
      const end = newline < 0 ? text.length : newline;
      while ((unusualNames[nextName]?.end ?? Infinity) <= start) nextName++;
      const isInName = (unusualNames[nextName]?.start ?? Infinity) <= start;
      if (!isInName && isOutsideConflicts(start)) reportLine(text, { start, end }, report);
      start = text.indexOf("\0", end);
    }
  },
};
