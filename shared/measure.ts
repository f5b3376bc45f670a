import type { Library } from "./library";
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

export function columnsOf(codePoint: number, library?: Library): number {
  return Math.max(0, wcwidth(codePoint, library));
}

export function measure(text: Text): Measurement;
// eslint-disable-next-line @typescript-eslint/unified-signatures -- with one signature, `names.map(measure)` would not compile
export function measure(text: Text, library: Library | undefined): Measurement;
export function measure(text: Text, library?: Library): Measurement {
  const size = { bytes: 0, codePoints: 0, utf16Units: text.length, columns: 0 };
  for (const character of text) {
    const codePoint = character.codePointAt(0) ?? 0;
    size.bytes += utf8Length(codePoint);
    size.codePoints++;
    size.columns += columnsOf(codePoint, library);
  }
  return size;
}
