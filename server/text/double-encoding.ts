import { makePrintable } from "../../shared/printable";
import { isValidUtf8, replaceInvalid } from "../../shared/utf8";
import type { Text } from "./bytes";
import { windows1252Byte } from "./encodings";
import { implausibility } from "./implausibility";

/** How a UTF-8 character's first byte looks in Latin-1, and what can follow it there. */
const SUSPECT = /[\u00C2-\u00F4][^\0-\x7F\u00C0-\u00FF]/;
const MAX_TEXT_LENGTH = 1024;

function undoOnce(text: Text): Text | undefined {
  if (!SUSPECT.test(text)) return undefined;
  const bytes = Array.from(text, (character) => windows1252Byte(character.codePointAt(0) ?? 0));
  const buffer = Uint8Array.from(bytes);
  if (bytes.includes(-1) || !isValidUtf8(buffer)) return undefined;
  const original = replaceInvalid(buffer);
  return undoOnce(original) ?? original;
}

/** The original of a text whose UTF-8 was misread as Latin-1 or Windows-1252, once or more. Undefined if it wasn't. */
export function undoDoubleEncoding(text: Text): Text | undefined {
  const original = text.length <= MAX_TEXT_LENGTH ? undoOnce(text) : undefined;
  if (original === undefined || makePrintable(original) !== original) return undefined;
  // "CAFÉ…" only looks misread, so the original must be the likelier text. But no word has a sign right after "Ã" or "Â".
  return /[\u00C3\u00C2][^\0-\x7F\u2026\u00BB\u201D\u2019]/.test(text) ||
    implausibility(original) < implausibility(text)
    ? original
    : undefined;
}
