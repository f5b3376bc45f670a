import { keySpan, type Entry } from "../../htop/syntax/entry";
import { lineAt, textOf, type ParsedFile } from "../../htop/syntax/parse";
import { quote } from "../../htop/syntax/quote";
import type { Context } from "../../model/context";
import { bytes, joinBytes, latin1Bytes, type Span } from "../../text/bytes";
import { replace } from "../../text/edits";
import { quickFix, type Fix } from "../support/fix";
import type { Rule } from "../support/rule";

function describeEffect(copy: Entry[], { typed }: Context): string {
  const name = copy.find(({ keyInfo }) => keyInfo?.role === "screen")?.keyInfo?.suffix;
  const times = typed.reader.screens.filter((screen) => screen.name === name).length;
  if (name === undefined || times < 2) return "htop goes by the last copy";
  return `htop shows the screen ${quote(name)} ${times === 2 ? "twice" : `${times} times`}`;
}

/** A comment that stands only among the other copies stays. */
function keepOnly(file: ParsedFile, which: string, whole: Span, others: Span): Fix {
  const kept = file.text.slice(0, others.start) + file.text.slice(others.end);
  const comments = new Set(textOf(file, others).match(/(?:#|(?<!\S)(?:;|\/\/)).*\r?\n/g));
  const own = [...comments].filter((comment) => !kept.includes(comment.trimEnd())).map(latin1Bytes);
  return quickFix(`Keep only the ${which} copy`, replace(others, joinBytes(own)), {
    changes: [whole],
    givesUp: true,
  });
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

      const whole = { start: top.start, end: lastBottom.next };
      const keepFirst = keepOnly(file, "first", whole, { start: bottom.next, end: whole.end });
      const keepLast = keepOnly(file, "last", whole, { start: whole.start, end: lastTop.start });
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
