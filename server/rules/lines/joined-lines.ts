import type { JoinedLine } from "../../htop/syntax/joined-line";
import { textOf, type ParsedFile } from "../../htop/syntax/parse";
import { quote } from "../../htop/syntax/quote";
import { MASK } from "../../htop/syntax/template";
import { bytes, type Text } from "../../text/bytes";
import { count } from "../../text/display";
import { remove, replace } from "../../text/edits";
import { quickFix, type Fix } from "../support/fix";
import { lineEndOf } from "../../edit/lines";
import type { Rule } from "../support/rule";

function split(file: ParsedFile, line: JoinedLine): Fix {
  const lineEnd = lineEndOf(file, line);
  const edits = line.joints.map((joint) => replace(joint, lineEnd));
  if (textOf(file, line.tail).trim() !== "") edits.push(remove(line.tail));
  return quickFix(`Split into ${line.joints.length + 1} lines`, edits);
}

function describeGlue(glue: string): Text {
  if (glue.includes(";")) return 'A ";" doesn\'t end a line';
  return glue.includes("\\n") ? 'A typed "\\n" doesn\'t end a line' : "A line end is missing";
}

export const joinedLines: Rule = {
  code: "joined-lines",
  severity: "warning",
  summary: "Several settings stand on one line.",
  explanation:
    "htop reads only the first setting on a line, and takes the next key for part of its value. This comes from a lost line end, from a template tag that trims one, or from pasting the one-line form in htop's crash report. Give each setting a line of its own; they are checked after that.",
  example: bytes`fields=0 46 47 1sort_key=47\n`,
  check({ file }, report) {
    for (const line of file.joinedLines) {
      const [first, second] = line.joints;
      if (!first) continue;
      const setting = quote(textOf(file, { start: first.end, end: second?.start ?? line.tail.start }));
      const others = second ? ` and the ${count(line.joints.length - 1, "setting")} after it` : "";
      // The tag would trim a new line end as well.
      const isByTag = line.joints.some(({ end }) => file.text[end - 1] === MASK);
      const cause = isByTag ? "The tag leaves no line end" : describeGlue(textOf(file, first));
      const lost = { start: first.end, end: line.end };
      report(lost, `${cause}, so htop ignores ${setting}${others}`, isByTag ? [] : [split(file, line)]);
    }
  },
};
