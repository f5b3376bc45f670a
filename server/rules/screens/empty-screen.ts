import { nameOf, type KnownEntry } from "../../htop/syntax/entry";
import { textOf, type ParsedFile } from "../../htop/syntax/parse";
import { screenParts } from "../../htop/syntax/unread-screen";
import { describeWideSign } from "../../htop/syntax/wide-signs";
import { bytes } from "../../text/bytes";
import { insert, replace } from "../../text/edits";
import { quickFix, type Fix } from "../support/fix";
import type { Rule } from "../support/rule";

function causeOf(file: ParsedFile, screen: KnownEntry): string {
  if (screen.separator) return "This screen has no columns";
  const parts = screenParts(file.text, nameOf(screen));
  const wide = parts && describeWideSign(textOf(file, parts.equals));
  return wide ? `The name is followed by ${wide} instead of "="` : 'There is no "=" after the name';
}

function fixesFor(file: ParsedFile, screen: KnownEntry): Fix[] {
  if (screen.separator)
    return [quickFix("Add the columns PID and Command", insert(screen.separatorAt + 1, bytes`PID Command`))];
  const parts = screenParts(file.text, nameOf(screen));
  return parts
    ? [quickFix('Put "=" before the columns', replace(parts.equals, bytes`=`))]
    : [quickFix("Add the columns PID and Command", insert(screen.end, bytes`=PID Command`))];
}

export const emptyScreen: Rule = {
  code: "empty-screen",
  severity: "warning",
  summary: "A screen has no columns.",
  explanation:
    "With nothing after `=`, htop makes no screen, and the options under the line change the screen above. List at least one column.",
  example: bytes`screen:Main=PID Command\nscreen:Other=\n.sort_key=USER\n`,
  check({ file, screens, target }, report) {
    if (!target.dialect.hasScreens) return;
    for (const screen of screens) {
      if (screen.value !== "") continue;
      const rest = file.text.slice(screen.separatorAt + 1, screen.end);
      if (rest.includes("=") && screen.commentAt < 0) continue;
      const effect =
        rest === "" ? "skips this line, and gives its options to the screen above" : "shows a blank screen";
      report(
        { start: screen.keyStart, end: screen.end },
        `${causeOf(file, screen)}, so htop ${effect}`,
        fixesFor(file, screen),
      );
    }
  },
};
