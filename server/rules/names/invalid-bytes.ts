import type { InvalidReason } from "../../../shared/utf8";
import { unmask } from "../../htop/syntax/template";
import { badSpansIn, spanOver, type BadSpan, type UnusualName } from "../../model/inspect-name";
import { bytes, type Span, type Text } from "../../text/bytes";
import { abbreviate } from "../../text/display";
import { encodingTitle } from "../../text/encodings";
import { isOtherwiseUtf8, probableReading, readAs, type NameReadings } from "../../text/readings";
import { once } from "../../text/remembered";
import { quickFix, type Fix } from "../support/fix";
import type { Rule } from "../support/rule";
import { describeReading, readingEdits, readingsIn, wordsOfName } from "./readings";
import { replacementFix } from "./replacement";

const REASONS: Record<InvalidReason, string> = {
  "cut-short": "a character cut short",
  overlong: "an overlong form",
  surrogate: "an encoded surrogate",
  "out-of-range": "a value past U+10FFFF",
  stray: "a stray byte",
};

const EFFECT = "so htop garbles this tab";
const MAX_QUOTED_BYTES = 8;

function conversion(name: UnusualName, encoding: string): Fix | undefined {
  const text = readAs(wordsOfName(name), encoding);
  const edits = readingEdits(name, encoding);
  if (text === undefined || !edits) return undefined;
  const reading = { encoding, name: text };
  const title = `Read as ${encodingTitle(encoding)}: ${describeReading(reading)}`;
  return quickFix(title, edits, reading);
}

function readingFixes(name: UnusualName, found: NameReadings | undefined): Fix[] {
  const probable = probableReading(found);
  return (found?.readings ?? []).flatMap((reading) => {
    const fix = conversion(name, reading.encoding);
    return fix ? { ...fix, isLikeliest: reading === probable } : [];
  });
}

/** One byte past ASCII is not enough to call a character cut short. */
function describeDamage({ first }: BadSpan, isCut: boolean): Text {
  if (first.kind !== "invalid") return "";
  const isUnclear = first.reason === "cut-short" && first.length === 1 && !isCut;
  return isUnclear ? "" : ` (${REASONS[first.reason]})`;
}

function messageFor(name: UnusualName, span: Span, first: BadSpan, found: NameReadings | undefined): Text {
  const bad = abbreviate(
    unmask(name.text.slice(span.start - name.start, span.end - name.start)),
    MAX_QUOTED_BYTES,
  );
  const best = probableReading(found);
  if (best)
    return `${bad} is not UTF-8, ${EFFECT}. The name is probably "${describeReading(best)}" in ${encodingTitle(best.encoding)}`;
  const isCut = found ? found.readings.length === 0 : isOtherwiseUtf8(unmask(name.text));
  return `${bad} is not UTF-8${describeDamage(first, isCut)}, ${EFFECT}`;
}

export const invalidBytes: Rule = {
  code: "invalid-bytes",
  severity: "error",
  summary: "A screen name has bytes that are not UTF-8.",
  explanation:
    "htop takes any bytes as a name. Where they are not UTF-8, it draws a gap or garbage such as `M-C`. Most such names are good ones in another encoding. To keep the name, choose one of its readings in the editor, or run `check --fix --names-from ENCODING`. The safe fix writes one U+FFFD over each run of bad bytes.",
  example: bytes`screen:Caf\xE9=PID Command\n`,
  check(context, report) {
    const { unusualNames, options } = context;
    const readings = once(() => readingsIn(context));
    const { namesFrom } = options;
    for (const name of unusualNames.filter(({ isUtf8 }) => !isUtf8)) {
      const badSpans = [...badSpansIn(name, "invalid")];
      const [first] = badSpans;
      if (!first) continue;
      const span = spanOver(first, badSpans);
      const asked = namesFrom ? conversion(name, namesFrom) : undefined;
      const fixes = [...(asked ? [{ ...asked, isSure: true }] : []), replacementFix(badSpans, name, options)];
      const failure = namesFrom && !asked ? `. It can't be read as ${encodingTitle(namesFrom)}` : "";
      report(span, () => messageFor(name, span, first, readings()(name)) + failure, [
        ...fixes,
        () => readingFixes(name, readings()(name)),
      ]);
    }
  },
};
