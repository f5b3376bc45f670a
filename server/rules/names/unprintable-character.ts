import { unicodeAge } from "../../../shared/library";
import { isPrintable } from "../../../shared/printable";
import { bytes } from "../../text/bytes";
import { remove } from "../../text/edits";
import { guess, type Fix } from "../support/finding";
import type { Rule } from "../support/rule";
import { describeCharacter } from "./character-names";
import { badSpansIn, replacementFix, type BadSpan, type UnusualName } from "../support/inspect-name";

const COLOUR_PARAMETERS = /\[[\d;:]{0,64}m/y;

function removal(badSpan: BadSpan, name: UnusualName): Fix {
  COLOUR_PARAMETERS.lastIndex = badSpan.end - name.start;
  const [parameters] = (badSpan.text.endsWith("\x1B") && COLOUR_PARAMETERS.exec(name.text)) || [];
  if (!parameters) return guess("Remove it", remove(badSpan));
  return guess(
    "Remove the colour sequence",
    remove({ start: badSpan.start, end: badSpan.end + parameters.length }),
  );
}

/** The Unicode version of a character that only a newer C library prints. */
function unicodeVersionOf({ first }: BadSpan): number | undefined {
  return first.kind === "character" && isPrintable(first) ? unicodeAge(first.codePoint) : undefined;
}

function describeEffect(badSpan: BadSpan): string {
  const { text } = badSpan;
  if (unicodeVersionOf(badSpan)) return "the C library is older than that, so htop draws a gap";
  if (text.includes("\0")) return "htop stops reading there, and loses this screen and the next line";
  return text.includes("\x1B") ? "htop draws it as ^[ and never obeys it" : "htop garbles this tab";
}

export const unprintableCharacter: Rule = {
  code: "unprintable-character",
  severity: "error",
  summary: "A screen name holds a character that terminals can't print.",
  explanation:
    "Control characters, line separators, noncharacters and unassigned code points are what the C library's `iswprint` rejects. On a named machine, so are the characters that are newer than its C library. htop draws them as `^[` or a gap, or lets them move the cursor. The fix puts one U+FFFD in the place of each run. The editor also offers to remove them, a colour sequence as a whole.",
  example: bytes`screen:\x1B[31mHot=PID Command\n`,
  check({ unusualNames, options }, report) {
    for (const name of unusualNames) {
      for (const badSpan of badSpansIn(name, "character")) {
        const { first } = badSpan;
        const version = unicodeVersionOf(badSpan);
        const kind = version ? `from Unicode ${version}` : "unassigned";
        const character = first.kind === "character" ? describeCharacter(first.codePoint, kind) : "";
        const subject =
          first.length < badSpan.text.length ? `${character} and what follows it are` : `${character} is`;
        report(badSpan, `${subject} not printable: ${describeEffect(badSpan)}`, [
          replacementFix(badSpan, name, options),
          removal(badSpan, name),
        ]);
      }
    }
  },
};
