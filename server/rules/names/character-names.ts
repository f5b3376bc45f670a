import { codePointLabel } from "../../text/display";

const C0 =
  "NUL SOH STX ETX EOT ENQ ACK BEL BS TAB LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US";
const C1 =
  "PAD HOP BPH NBH IND NEL SSA ESA HTS HTJ VTS PLD PLU RI SS2 SS3 DCS PU1 PU2 STS CCH MW SPA EPA SOS SGC SCI CSI ST OSC PM APC";
const C0_NAMES = C0.split(" ");
const C1_NAMES = C1.split(" ");

const NAMES: Record<number, string> = {
  0x00: "NUL, null",
  0x07: "BEL, bell",
  0x08: "BS, backspace",
  0x0d: "CR, carriage return",
  0x1b: "ESC, escape",
  0x7f: "DEL, delete",
  0x061c: "Arabic letter mark",
  0x200b: "zero-width space",
  0x200c: "zero-width non-joiner",
  0x200d: "zero-width joiner",
  0x200e: "left-to-right mark",
  0x200f: "right-to-left mark",
  0x2028: "line separator",
  0x2029: "paragraph separator",
  0x202a: "left-to-right embedding",
  0x202b: "right-to-left embedding",
  0x202c: "pop directional formatting",
  0x202d: "left-to-right override",
  0x202e: "right-to-left override",
  0x2060: "word joiner",
  0x2066: "left-to-right isolate",
  0x2067: "right-to-left isolate",
  0x2068: "first strong isolate",
  0x2069: "pop directional isolate",
  0xfeff: "byte order mark",
};

export function characterName(codePoint: number): string | undefined {
  const isNoncharacter = (codePoint & 0xfffe) === 0xfffe || (codePoint >= 0xfdd0 && codePoint <= 0xfdef);
  return isNoncharacter
    ? "a noncharacter"
    : (NAMES[codePoint] ?? C0_NAMES[codePoint] ?? C1_NAMES[codePoint - 0x80]);
}

/** `U+001B (ESC, escape)` */
export function describeCharacter(codePoint: number, otherwise: string): string {
  return `${codePointLabel(codePoint)} (${characterName(codePoint) ?? otherwise})`;
}
