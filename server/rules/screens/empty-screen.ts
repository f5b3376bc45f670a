import { bytes } from "../../text/bytes";
import { insert } from "../../text/edits";
import { guess } from "../support/finding";
import type { Rule } from "../support/rule";

export const emptyScreen: Rule = {
  code: "empty-screen",
  severity: "warning",
  summary: "A screen has no columns.",
  explanation:
    "With nothing after `=`, htop makes no screen, and the dotted keys under the line change the screen before it.",
  example: bytes`screen:Main=PID Command\nscreen:Other=\n.sort_key=USER\n`,
  check({ file, screens, target }, report) {
    if (!target.dialect.hasScreens) return;
    for (const screen of screens) {
      if (screen.value !== "") continue;
      const rest = file.text.slice(screen.separatorAt + 1, screen.end);
      if (rest.includes("=") && screen.commentAt < 0) continue;
      const cause = screen.separator ? "it has no columns" : 'it has no "=" before its columns';
      const effect =
        rest === ""
          ? "makes no screen of this line, and gives its options to the screen before"
          : "shows a blank screen";
      const fixes = screen.separator
        ? [guess("Add the columns PID and Command", insert(screen.separatorAt + 1, bytes`PID Command`))]
        : [];
      report({ start: screen.keyStart, end: screen.end }, `htop ${effect}: ${cause}`, fixes);
    }
  },
};
