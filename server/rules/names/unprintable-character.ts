import { unicodeAge } from "../../../shared/library";
import { bytes, NO_BYTES, type Span, type Text } from "../../text/bytes";
import { count } from "../../text/display";
import { byPosition, groupEdits, remove } from "../../text/edits";
import { quickFix, type Fix } from "../support/fix";
import { badSpansIn, spanOver, type BadSpan, type UnusualName } from "../../model/inspect-name";
import type { Options } from "../../model/options";
import type { Report, Rule } from "../support/rule";
import { describeCharacter } from "./character-names";
import { coloursIn } from "./colour-sequence";
import { isTooNew, replacementFix } from "./replacement";
import { replaceInName } from "../../edit/name";

/** For a colour sequence this comes first: U+FFFD would leave the rest of it in the name. */
function removal(name: UnusualName, badSpans: BadSpan[], colours: Span[]): Fix {
  const spans = [...badSpans, ...colours].sort(byPosition).map(remove);
  const edits = replaceInName(
    name,
    groupEdits(spans, (span) => span),
    NO_BYTES,
  );
  if (colours.length === 0)
    return quickFix(
      badSpans.length > 1 ? "Remove the unprintable characters" : "Remove the unprintable character",
      edits,
    );
  const title = colours.length > 1 ? "Remove the colour sequences" : "Remove the colour sequence";
  return quickFix(title, edits, { isLikeliest: true });
}

function describeSubject(badSpan: BadSpan, others: number): Text {
  const { first, text } = badSpan;
  const codePoint = first.kind === "character" ? first.codePoint : 0;
  const kind = isTooNew(badSpan) ? `from Unicode ${unicodeAge(codePoint)}` : "unassigned";
  const character = describeCharacter(codePoint, kind);
  if (others > 0) return `${character} and ${count(others, "more place")} in this name are`;
  return first.length < text.length ? `${character} and what follows it are` : `${character} is`;
}

function describeEffect(badSpans: BadSpan[]): Text {
  const has = (control: string): boolean => badSpans.some(({ text }) => text.includes(control));
  if (badSpans.every(isTooNew)) return "The C library is too old for it, so htop draws a gap";
  if (has("\0")) return "htop stops reading there, and loses this screen and the next line";
  return has("\x1B") ? "htop draws ESC as ^[ and doesn't obey it" : "htop garbles this tab";
}

function reportTogether(badSpans: BadSpan[], name: UnusualName, options: Options, report: Report): void {
  const [first] = badSpans;
  if (!first) return;
  const hasEscape = badSpans.some(({ text }) => text.includes("\x1B"));
  const removing = removal(name, badSpans, hasEscape ? coloursIn(name) : []);
  const replacing = replacementFix(badSpans, name, options);
  const message = `${describeSubject(first, badSpans.length - 1)} not printable. ${describeEffect(badSpans)}`;
  report(spanOver(first, badSpans), message, [replacing, removing]);
}

export const unprintableCharacter: Rule = {
  code: "unprintable-character",
  severity: "error",
  summary: "A screen name has a character that terminals can't print.",
  explanation:
    "Control characters, line separators, noncharacters and unassigned code points can't be printed. On a named machine, neither can characters that are newer than its C library. htop draws them as `^[` or a gap, or lets them move the cursor. The safe fix writes one U+FFFD over each run. The editor also offers to remove them, and removes a colour sequence whole.",
  example: bytes`screen:\x1B[31mHot=PID Command\n`,
  check({ unusualNames, options }, report) {
    for (const name of unusualNames.filter(({ isClean }) => !isClean)) {
      const badSpans = [...badSpansIn(name, "character")];
      // The new characters stand apart, as only some machines lack them.
      const onAnyMachine = badSpans.filter((badSpan) => !isTooNew(badSpan));
      reportTogether(onAnyMachine, name, options, report);
      reportTogether(badSpans.filter(isTooNew), name, options, report);
    }
  },
};
