import { latin1Text, type ByteString, type Text } from "./bytes";

// Node's own decoder reads this range as Latin-1 in some versions.
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";

export function fromWindows1252(bytes: ByteString): Text {
  return latin1Text(bytes).replace(/[\x80-\x9F]/g, (byte) => WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80));
}

/** The Windows-1252 byte of a character, or -1. */
export function windows1252Byte(codePoint: number): number {
  if (codePoint <= 0xff) return codePoint;
  const index = WINDOWS_1252.indexOf(String.fromCodePoint(codePoint));
  return index < 0 ? -1 : 0x80 + index;
}
