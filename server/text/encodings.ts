import { latin1Text, toBuffer, type ByteString, type Text } from "./bytes";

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

/** The WHATWG name for one of its labels, such as `windows-1251` for `cp1251`. Undefined if this Node has no decoder for it. */
export function encodingNamed(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

/** Undefined if the bytes are ill-formed in that encoding, or if it is unknown. */
export function decodeStrictly(bytes: ByteString, label: string): Text | undefined {
  try {
    const decoder = new TextDecoder(label, { fatal: true, ignoreBOM: true });
    return decoder.encoding === "windows-1252" ? fromWindows1252(bytes) : decoder.decode(toBuffer(bytes));
  } catch {
    return undefined;
  }
}

/** As people write it: `Windows-1251`, `Shift_JIS`, `KOI8-R`. */
export function encodingTitle(name: string): string {
  const titles: Record<string, string> = { shift_jis: "Shift_JIS", big5: "Big5", macintosh: "Macintosh" };
  return titles[name] ?? name.toUpperCase().replace("WINDOWS", "Windows");
}
