import { bytes } from "../../text/bytes";
import { remove } from "../../text/edits";
import { guess, type Fix } from "../finding";
import type { Rule } from "../rule";
import { describeCharacter } from "./character-names";
import { faultsIn, replacementFix, type Fault, type OddName } from "./inspect";

const COLOUR_PARAMETERS = /\[[\d;:]{0,64}m/y;

function removal(fault: Fault, name: OddName): Fix {
  COLOUR_PARAMETERS.lastIndex = fault.end - name.start;
  const [parameters] = (fault.text.endsWith("\x1B") && COLOUR_PARAMETERS.exec(name.text)) || [];
  if (!parameters) return guess("Remove it", remove(fault));
  return guess(
    "Remove the colour sequence",
    remove({ start: fault.start, end: fault.end + parameters.length }),
  );
}

function consequence({ text }: Fault): string {
  if (text.includes("\0")) return "htop stops reading there, and loses this screen and the next line";
  return text.includes("\x1B") ? "htop draws it as ^[ and never obeys it" : "htop garbles this tab";
}

export const unprintableCharacter: Rule = {
  code: "unprintable-character",
  severity: "error",
  summary: "A screen name holds a character that terminals can't print.",
  explanation:
    "Control characters, line separators, noncharacters and unassigned code points are what the C library's `iswprint` rejects. htop draws them as `^[` or a gap, or lets them move the cursor. The fix puts one U+FFFD in the place of each run. The editor also offers to remove them, a colour sequence as a whole.",
  example: bytes`screen:\x1B[31mHot=PID Command\n`,
  check({ oddNames, options }, report) {
    for (const name of oddNames) {
      for (const fault of faultsIn(name, "character")) {
        const { first } = fault;
        const character = first.kind === "character" ? describeCharacter(first.codePoint, "unassigned") : "";
        const subject =
          first.length < fault.text.length ? `${character} and what follows it are` : `${character} is`;
        report(fault, `${subject} not printable: ${consequence(fault)}`, [
          replacementFix(fault, options.charset),
          removal(fault, name),
        ]);
      }
    }
  },
};
