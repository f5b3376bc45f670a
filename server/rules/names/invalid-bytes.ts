import { isPrintable } from "../../../shared/printable";
import { decode, type InvalidReason } from "../../../shared/utf8";
import { quote } from "../../htop/syntax/quote";
import { bytes, toBuffer, utf8Bytes } from "../../text/bytes";
import { abbreviate } from "../../text/display";
import { replace } from "../../text/edits";
import { MASK } from "../../htop/syntax/template";
import { fromWindows1252 } from "../../text/encodings";
import { guess, type Fix } from "../finding";
import type { Rule } from "../rule";
import { faultsIn, replacementFix, type OddName } from "./inspect";

const REASONS: Record<InvalidReason, string> = {
  "cut-short": "a character cut short",
  overlong: "an overlong form",
  surrogate: "an encoded surrogate",
  "out-of-range": "a value past U+10FFFF",
  stray: "a stray byte",
};

const LONGEST_PLAUSIBLE_NAME = 256;

/** Plausible where the name has no UTF-8 in it, not even the start of a character, and reads as text. */
function readAsWindows1252(name: OddName): Fix[] {
  if (name.text.length > LONGEST_PLAUSIBLE_NAME || name.text.includes(MASK)) return [];
  const pieces = [...decode(toBuffer(name.text))];
  const looksLikeUtf8 = pieces.some((piece) => {
    return (
      piece.length > 1 ||
      (piece.kind === "invalid" && piece.reason !== "stray" && piece.reason !== "cut-short")
    );
  });
  const converted = utf8Bytes(fromWindows1252(name.text));
  if (looksLikeUtf8 || ![...decode(toBuffer(converted))].every((piece) => isPrintable(piece))) return [];
  const edits = Array.from(faultsIn(name, "invalid"), (fault) =>
    replace(fault, utf8Bytes(fromWindows1252(fault.text))),
  );
  return [guess(`Read as Windows-1252: ${quote(converted)}`, ...edits)];
}

export const invalidBytes: Rule = {
  code: "invalid-bytes",
  severity: "error",
  summary: "A screen name holds bytes that are not UTF-8.",
  explanation:
    "htop takes any bytes as a name, and draws a gap or garbage such as `M-C` where they are not UTF-8. The fix puts one U+FFFD in the place of each run of bad input. Where the name looks like Windows-1252, the editor also offers to convert it.",
  example: bytes`screen:Caf\xE9=PID Command\n`,
  check({ oddNames, options }, report) {
    for (const name of oddNames) {
      let conversion: Fix[] | undefined;
      for (const fault of faultsIn(name, "invalid")) {
        const reason = fault.first.kind === "invalid" ? REASONS[fault.first.reason] : "";
        conversion ??= readAsWindows1252(name);
        report(fault, `${abbreviate(fault.text, 8)} is not valid UTF-8 (${reason}): htop garbles this tab`, [
          replacementFix(fault, options.charset),
          ...conversion,
        ]);
      }
    }
  },
};
