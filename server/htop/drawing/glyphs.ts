// The shapes of graphs and LED digits, in UTF-8 and for any other locale.

const BRAILLE = 0x2800;
export const DOTS_PER_ROW = 4;
/** The bits of Braille's left and right dots, from the bottom up. */
const LEFT_DOTS = [0x40, 0x04, 0x02, 0x01];
const RIGHT_DOTS = [0x80, 0x20, 0x10, 0x08];

const lowest = (dots: number[], height: number): number =>
  dots.slice(0, Math.max(0, height)).reduce((bits, dot) => bits | dot, 0);

/** A graph's cell holds two moments, each so many dots high. */
export function graphCell(left: number, right: number, isUtf8: boolean): string {
  const higher = Math.max(left, right);
  if (higher <= 0) return " ";
  if (!isUtf8) return higher > DOTS_PER_ROW / 2 ? ":" : ".";
  return String.fromCharCode(BRAILLE + lowest(LEFT_DOTS, left) + lowest(RIGHT_DOTS, right));
}

export const DIGIT_WIDTH = 4;

const BOX_DIGITS = [
  "┌──┐  ┐ ╶──┐╶──┐╷  ╷┌──╴┌──╴╶──┐┌──┐┌──┐",
  "│  │  │ ┌──┘ ──┤└──┤└──┐├──┐   │├──┤└──┤",
  "└──┘  ╵ └──╴╶──┘   ╵╶──┘└──┘   ╵└──┘╶──┘",
];

const ASCII_DIGITS = [
  " __      __  __      __  __  __  __  __ ",
  "|  |   | __| __||__||__ |__    ||__||__|",
  "|__|   ||__  __|   | __||__|   ||__| __|",
];

/** A digit's three rows. */
export function ledDigit(digit: number, isUtf8: boolean): string[] {
  const start = digit * DIGIT_WIDTH;
  return (isUtf8 ? BOX_DIGITS : ASCII_DIGITS).map((row) => row.slice(start, start + DIGIT_WIDTH));
}
