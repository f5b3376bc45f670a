// The few string operations that htop's reader is made of, with their C semantics.
import { NO_BYTES, type ByteString, type Word } from "../../text/bytes";

const READ_CHUNK = 1024;
const LONG_MAX = 2n ** 63n - 1n;
// The lookbehind keeps a long run of blanks from taking quadratic time.
const OUTER_BLANKS = /^[ \t]+|(?<![ \t])[ \t]+$/g;

export const startsWithDigit = (text: string): boolean => /^\d/.test(text);

export const isInteger = (text: string): boolean => /^[+-]?\d+$/.test(text);

/** As htop writes a number, and too short to overflow. */
export const isPlainInteger = (text: string): boolean => /^-?\d{1,9}$/.test(text);

export const plainInteger = (text: string): number => (isPlainInteger(text) ? Number(text) : NaN);

/** Reads leading digits, else 0. Too large a number saturates at 64 bits, then wraps to 32. */
export function atoi(text: ByteString): number {
  if (isPlainInteger(text)) return Number(text) | 0;
  const [, sign, digits = "0"] = /^[ \t-\r]*([+-]?)0*(\d{1,20})/.exec(text) ?? [];
  const magnitude = BigInt(digits);
  if (magnitude > LONG_MAX) return sign === "-" ? 0 : -1;
  return Number(BigInt.asIntN(32, sign === "-" ? -magnitude : magnitude));
}

/** Trims blanks, then splits at every single space: two spaces hold an empty item. */
export function splitList(value: ByteString): ByteString[] {
  const trimmed = value.replace(OUTER_BLANKS, NO_BYTES);
  return trimmed === "" ? [] : trimmed.split(" ");
}

/**
 * The lines that htop sees. It reads in chunks and looks for the LF with a string function, so a NUL hides
 * the end of its line and the next line is swallowed. A line that is still open at the end of the file is lost.
 */
export function readLines(bytes: ByteString): Word[] {
  const lines: Word[] = [];
  let lineStart = 0;
  for (let offset = 0; offset < bytes.length;) {
    const window = bytes.slice(offset, offset + READ_CHUNK);
    const newline = window.indexOf("\n");
    const chunk = newline < 0 ? window : window.slice(0, newline + 1);
    const isComplete = newline < 0 ? window.length < READ_CHUNK : !chunk.includes("\0");
    offset += chunk.length;
    if (!isComplete) continue;
    const end = newline < 0 ? offset : offset - 1;
    const [text = NO_BYTES] = bytes.slice(lineStart, end).split("\0", 1);
    lines.push({ start: lineStart, end, text });
    lineStart = offset;
  }
  return lines;
}

/** A line's key and value: its first two pieces between `=` signs. Undefined if htop skips the line. */
export function splitLine(line: ByteString): [key: ByteString, value: ByteString] | undefined {
  const [key = NO_BYTES, value, third] = line.split("=", 3);
  return value === undefined || (value === "" && third === undefined) ? undefined : [key, value];
}
