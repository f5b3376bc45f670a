import type { InvalidReason } from "../../../shared/utf8";
import { unmask } from "../../htop/syntax/template";
import { bytes, utf8Bytes, type Text } from "../../text/bytes";
import { abbreviate } from "../../text/display";
import { encodingTitle } from "../../text/encodings";
import { isOtherwiseUtf8, readAs, type NameReadings } from "../../text/readings";
import type { Fix } from "../support/finding";
import type { Rule } from "../support/rule";
import { badSpansIn, replacementFix, type BadSpan, type UnusualName } from "../support/inspect-name";
import { readingsIn } from "./readings";
import { rewriteName } from "./rewrite";

const REASONS: Record<InvalidReason, string> = {
  "cut-short": "a character cut short",
  overlong: "an overlong form",
  surrogate: "an encoded surrogate",
  "out-of-range": "a value past U+10FFFF",
  stray: "a stray byte",
};

const MAX_SHOWN_LENGTH = 96;

function conversion(name: UnusualName, encoding: string, isSafe: boolean): Fix[] {
  const text = readAs(unmask(name.text), encoding);
  const edits = rewriteName(name, (part) => readAs(part, encoding));
  if (text === undefined || !edits) return [];
  const title = `Read as ${encodingTitle(encoding)}: ${abbreviate(utf8Bytes(text), MAX_SHOWN_LENGTH)}`;
  return [{ title, edits, isSafe, encoding, name: text }];
}

/** For a name of which nothing more is known. One byte past ASCII is not enough to call a character begun. */
function describeDamage({ first }: BadSpan, isCut: boolean): Text {
  if (first.kind !== "invalid") return "not valid UTF-8";
  const isUnclear = first.reason === "cut-short" && first.length === 1 && !isCut;
  return isUnclear ? "not valid UTF-8" : `not valid UTF-8 (${REASONS[first.reason]})`;
}

function describeEncoding(
  found: NameReadings | undefined,
  failedEncoding: string | undefined,
): Text | undefined {
  const best = found?.isProbable ? found.readings[0] : undefined;
  const probable = best && `, probably ${encodingTitle(best.encoding)}`;
  if (failedEncoding)
    return `not UTF-8, and the name is not ${encodingTitle(failedEncoding)}${probable ?? ""}`;
  return probable && `not UTF-8${probable}`;
}

export const invalidBytes: Rule = {
  code: "invalid-bytes",
  severity: "error",
  summary: "A screen name holds bytes that are not UTF-8.",
  explanation:
    "htop takes any bytes as a name. In a UTF-8 locale it draws a gap or garbage such as `M-C` where they are not UTF-8. The fix puts one U+FFFD in the place of each run of bad input. Most such names are good ones in another encoding: the editor offers up to three readings, and `check --fix --names-from ENCODING` converts them.",
  example: bytes`screen:Caf\xE9=PID Command\n`,
  check(context, report) {
    const { unusualNames, options } = context;
    const readingsFor = readingsIn(context);
    for (const name of unusualNames.filter(({ isUtf8 }) => !isUtf8)) {
      const found = readingsFor(name);
      const asked = options.namesFrom ? conversion(name, options.namesFrom, true) : [];
      const guesses = found?.readings.flatMap(({ encoding }) => conversion(name, encoding, false)) ?? [];
      const known = describeEncoding(found, asked.length === 0 ? options.namesFrom : undefined);
      const isCut = found ? found.readings.length === 0 : isOtherwiseUtf8(unmask(name.text));
      for (const badSpan of badSpansIn(name, "invalid")) {
        report(
          badSpan,
          `${abbreviate(badSpan.text, 8)} is ${known ?? describeDamage(badSpan, isCut)}: htop garbles this tab in a UTF-8 locale`,
          [...asked, replacementFix(badSpan, name, options), ...guesses],
        );
      }
    }
  },
};
