import { keySpan } from "../../htop/syntax/entry";
import { bytes } from "../../text/bytes";
import { guess } from "../support/finding";
import { insertLineAfter, lineText, removeLine, removeLineFix } from "../support/line-edits";
import type { Rule } from "../support/rule";

export const optionBeforeScreen: Rule = {
  code: "option-before-screen",
  severity: "warning",
  summary: "A dotted key comes before any screen.",
  explanation:
    "A dotted key belongs to the `screen:` line above it. With none, htop ignores it. The editor offers to move it under the first screen.",
  example: bytes`.tree_view=1\nscreen:Main=PID Command\n`,
  comparesLines: true,
  check({ file, reader, screens: [screen] }, report) {
    if (file.hasHiddenLines) return;
    for (const entry of reader.optionsWithoutScreen) {
      if (entry.spelling === "nearest") continue;
      const move = screen && [removeLine(entry), insertLineAfter(file, screen, lineText(file, entry))];
      report(keySpan(entry), 'htop ignores this line: a dotted key needs a "screen:" line above it', [
        ...(move && screen.start > entry.start ? [guess("Move it under the first screen", ...move)] : []),
        removeLineFix(entry),
      ]);
    }
  },
};
