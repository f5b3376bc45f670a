/** Bytes held one to a character, so that an index is a byte offset and string methods apply. */
export type ByteString = string;

export interface Span {
  start: number;
  end: number;
}

export interface Word extends Span {
  text: ByteString;
}

export const BOM: ByteString = "\xEF\xBB\xBF";

export const toBuffer = (bytes: ByteString): Buffer => Buffer.from(bytes, "latin1");
export const utf8Bytes = (text: string): ByteString => Buffer.from(text).toString("latin1");
export const isPrintableAscii = (bytes: ByteString): boolean => !/[^ -~]/.test(bytes);
export const overlaps = (a: Span, b: Span): boolean => a.start < b.end && b.start < a.end;

export const touches = (a: Span, b: Span): boolean => a.start <= b.end && b.start <= a.end;

// Node's own decoder reads this range as Latin-1 in some versions.
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";

export function fromWindows1252(bytes: ByteString): string {
  return bytes.replace(/[\x80-\x9F]/g, (byte) => WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80));
}

/** The Windows-1252 byte of a character, or -1. */
export function windows1252Byte(codePoint: number): number {
  if (codePoint <= 0xff) return codePoint;
  const index = WINDOWS_1252.indexOf(String.fromCodePoint(codePoint));
  return index < 0 ? -1 : 0x80 + index;
}
