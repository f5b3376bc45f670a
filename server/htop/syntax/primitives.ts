// The few string operations that htop's reader is made of, with their C semantics.
import { NO_BYTES, type ByteString, type Word } from "../../text/bytes";

const READ_CHUNK = 1024;
const LONG_MAX = 2n ** 63n - 1n;

export const startsWithDigit = (text: string): boolean =>
  text.charCodeAt(0) >= 48 && text.charCodeAt(0) <= 57;

export const isInteger = (text: string): boolean => /^[+-]?\d+$/.test(text);

/** The value of a text that is nothing but a short decimal integer, else NaN. */
export function plainInteger(text: string): number {
  const start = text.charCodeAt(0) === 45 ? 1 : 0;
  if (text.length === start || text.length > 9) return NaN;
  let value = 0;
  for (let index = start; index < text.length; index++) {
    const digit = text.charCodeAt(index) - 48;
    if (digit < 0 || digit > 9) return NaN;
    value = value * 10 + digit;
  }
  return start ? 0 - value : value;
}

/** Reads leading digits, else 0. Too large a number saturates at 64 bits, then wraps to 32. */
export function atoi(text: ByteString): number {
  const plain = plainInteger(text);
  if (!Number.isNaN(plain)) return plain;
  if (!/\d/.test(text)) return 0;
  const [, sign, digits = "0"] = /^[ \t-\r]*([+-]?)0*(\d{1,20})/.exec(text) ?? [];
  const magnitude = BigInt(digits);
  if (magnitude > LONG_MAX) return sign === "-" ? 0 : -1;
  return Number(BigInt.asIntN(32, sign === "-" ? -magnitude : magnitude));
}

/** Trims blanks, then splits at every single space: two spaces hold an empty item. */
export function splitList(value: ByteString): ByteString[] {
  let start = 0;
  let end = value.length;
  while (value[start] === " " || value[start] === "\t") start++;
  while (end > start && (value[end - 1] === " " || value[end - 1] === "\t")) end--;
  if (start === end) return [];
  // On short strings this is faster than `split`.
  const items: ByteString[] = [];
  let space = value.indexOf(" ", start);
  while (space >= 0 && space < end) {
    items.push(value.slice(start, space));
    start = space + 1;
    space = value.indexOf(" ", start);
  }
  items.push(value.slice(start, end));
  return items;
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
