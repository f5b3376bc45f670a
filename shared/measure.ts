import type { Text } from "./text";
import { utf8Length } from "./utf8";
import { wcwidth } from "./width";

export interface Measurement {
  bytes: number;
  codePoints: number;
  utf16Units: number;
  /** The sum of `wcwidth`, which htop and ncurses count. Unprintable characters add nothing. */
  columns: number;
}

export function columnsOf(codePoint: number): number {
  return Math.max(0, wcwidth(codePoint));
}

export function measure(text: Text): Measurement {
  const size = { bytes: 0, codePoints: 0, utf16Units: text.length, columns: 0 };
  for (const character of text) {
    const codePoint = character.codePointAt(0) ?? 0;
    size.bytes += utf8Length(codePoint);
    size.codePoints++;
    size.columns += columnsOf(codePoint);
  }
  return size;
}
