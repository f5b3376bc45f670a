import { isKnown } from "../../htop/syntax/entry";
import { bytes, NO_BYTES } from "../../text/bytes";
import { count } from "../../text/display";
import { replace } from "../../text/edits";
import { isMisread } from "../support/consequence";
import type { Context } from "../../model/context";
import { quickFix } from "../support/fix";
import type { Rule } from "../support/rule";

function linesHarmed({ file, entries, target }: Context): number {
  return entries.filter(isKnown).filter((entry) => {
    if (file.text[entry.end] !== "\r" || entry.isOpaque || entry.keyInfo.valueKind === "number") return false;
    const typed = entry.valueEnd < entry.end ? bytes`${entry.value} \r` : bytes`${entry.value}\r`;
    return isMisread(entry, typed, target);
  }).length;
}

export const lineEndings: Rule = {
  code: "line-endings",
  severity: "error",
  summary: "Lines end in CRLF or CR, not in LF.",
  explanation:
    "htop ends lines at LF only, so a CR stays in the value. It is harmless after a number, but it spoils a name: the layout, the sort key, and the last item of each list. A lone CR joins two lines into one. Convert the line ends, and put `htoprc eol=lf` in `.gitattributes` to keep git from bringing them back.",
  example: bytes`screen:Main=PID USER Command\r\n`,
  check(context, report) {
    const { text, carriageReturns, conflicts } = context.file;
    const [first] = carriageReturns;
    if (!first) return;
    const edits = carriageReturns.map((span) => {
      return replace(span, text[span.end] === "\n" ? NO_BYTES : bytes`\n`.repeat(span.end - span.start));
    });
    const fixes = [quickFix("Convert the line ends to LF", edits, { isSure: conflicts.length === 0 })];
    const lone = edits.filter((edit) => edit.text !== "");
    const ending = (lines: number): string => `${count(lines, "line")} ${lines === 1 ? "ends" : "end"}`;
    if (lone[0]) {
      report(lone[0], `${ending(lone.length)} in a lone CR, so htop loses what follows it`, fixes);
      return;
    }
    const harmed = linesHarmed(context);
    const effect =
      harmed > 0
        ? `loses the last word of ${count(harmed, "line")}`
        : "would lose a name at the end of a line";
    report(
      first,
      `${ending(edits.length)} in CRLF, so htop ${effect}`,
      fixes,
      harmed > 0 ? "error" : "warning",
    );
  },
};
