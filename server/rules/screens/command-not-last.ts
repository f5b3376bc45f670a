import { updateCopy } from "../../edit/legacy-copy";
import { columnAsRead, COMMAND } from "../../htop/resolver/columns";
import { valueSpan } from "../../htop/syntax/entry";
import { wordsOf } from "../../htop/syntax/parse";
import { bytes } from "../../text/bytes";
import { applyEditsWithin, insert, remove } from "../../text/edits";
import { quickFix } from "../support/fix";
import type { Rule } from "../support/rule";

export const commandNotLast: Rule = {
  code: "command-not-last",
  severity: "info",
  summary: "Other columns follow Command.",
  explanation:
    "Command is as wide as each process's command line, so the columns after it don't line up, and a long one pushes them off the screen. Move it to the end, or use `COMM` or `EXE`, which have a fixed width.",
  example: bytes`screen:Main=PID Command PERCENT_CPU\n`,
  check(context, report) {
    const { file, reader, target } = context;
    for (const screen of reader.screens) {
      const { columns, setBy } = screen;
      const place = columns.numbers.indexOf(COMMAND);
      const list = setBy.get("fields");
      if (!list || place < 0 || place === columns.numbers.length - 1) continue;
      const words = wordsOf(file, list);
      const index = words.findIndex(({ text }) => columnAsRead(text, target)?.number === COMMAND);
      const [command, following] = words.slice(index, index + 2);
      // Before 3.2, a tag's mask reads as a column.
      if (!command || !following || (list.isOpaque && !target.dialect.hasScreens)) continue;
      const edits = [remove({ start: command.start, end: following.start })];
      const isRepeat = columns.numbers.at(-1) === COMMAND;
      if (!isRepeat) edits.push(insert(list.valueEnd, bytes` ${command.text}`));
      const moved = new Map([["fields", applyEditsWithin(file.text, valueSpan(list), edits)]]);
      report(command, "Command has no fixed width, so the columns after it won't line up", [
        quickFix("Move Command to the end", [...edits, ...updateCopy(context, screen, moved)]),
      ]);
    }
  },
};
