import { keySpan, type Entry } from "../../htop/syntax/entry";
import { lineAt } from "../../htop/syntax/parse";
import { quote } from "../../htop/syntax/quote";
import { bytes } from "../../text/bytes";
import { remove } from "../../text/edits";
import type { Context } from "../../model/context";
import { quickFix } from "../support/finding";
import type { Rule } from "../support/rule";

function describeEffect(copy: Entry[], { typed }: Context): string {
  const name = copy.find(({ keyInfo }) => keyInfo?.role === "screen")?.keyInfo?.suffix;
  const times = typed.reader.screens.filter((screen) => screen.name === name).length;
  if (name === undefined || times < 2) return "htop goes by the last copy";
  return `htop shows the screen ${quote(name)} ${times === 2 ? "twice" : `${times} times`}`;
}

export const pastedTwice: Rule = {
  code: "pasted-twice",
  severity: "warning",
  summary: "The file, or a part of it, is there twice.",
  explanation:
    "This comes from pasting twice, or from a script that appends with `>>` each time that it runs. htop shows every screen twice, and an edit to the first copy does nothing, since the later lines win. Keep one copy.",
  example: bytes`${bytes`screen_tabs=1\nscreen:Main=PID USER Command\n`.repeat(2)}`,
  check(context, report) {
    const { file, pastedCopies } = context;
    for (const copies of pastedCopies) {
      const [firstCopy = [], secondCopy = []] = copies;
      const lastCopy = copies.at(-1) ?? [];
      const [top, repeat, lastTop] = [firstCopy[0], secondCopy[0], lastCopy[0]];
      const [bottom, lastBottom] = [firstCopy.at(-1), lastCopy.at(-1)];
      if (!top || !repeat || !lastTop || !bottom || !lastBottom) continue;

      const keepFirst = quickFix(
        "Keep only the first copy",
        remove({ start: bottom.next, end: lastBottom.next }),
      );
      const keepLast = quickFix("Keep only the last copy", remove({ start: top.start, end: lastTop.start }));
      const areAlike = copies.every((copy) =>
        copy.every(({ value }, index) => value === firstCopy[index]?.value),
      );
      const [from, to] = [top, bottom].map(({ start }) => lineAt(file, start).number);
      report(
        keySpan(repeat),
        `Lines ${from} to ${to} are repeated from here${areAlike ? "" : " with other values"}, so ${describeEffect(firstCopy, context)}`,
        areAlike ? [keepFirst] : [keepLast, keepFirst],
      );
    }
  },
};
