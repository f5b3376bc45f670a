// One row of a terminal, drawn on the way that ncurses draws bytes in a UTF-8 locale.
import { decode } from "../../../shared/utf8";
import { wcwidth } from "../../../shared/width";
import { toBuffer, type ByteString } from "../../text/bytes";

const TAB_STOP = 8;
const MARKS_PER_CELL = 4;
/** The second cell of a wide character. */
const COVERED = "";

/** How ncurses spells a byte that it can't show. */
function spell(byte: number): string {
  if (byte >= 0x20 && byte < 0x7f) return " ";
  if (byte < 0x80) return `^${String.fromCharCode(byte ^ 0x40)}`;
  if (byte < 0xa0 || byte === 0xff) return `~${String.fromCharCode((byte & 0x7f) ^ 0x40)}`;
  return `M-${String.fromCharCode(byte & 0x7f)}`;
}

function sequenceLength(lead: number): number {
  return lead < 0xc2 || lead > 0xfd ? 1 : Math.clz32(~(lead << 24));
}

export class Row {
  private readonly cells: string[];
  private cursor = 0;

  constructor(readonly width: number) {
    this.cells = new Array<string>(width).fill(" ");
  }

  draw(x: number, bytes: ByteString): void {
    this.cursor = x;
    for (let offset = 0; offset < bytes.length && this.cursor <= this.width;) {
      const lead = bytes.charCodeAt(offset);
      if (lead < 0x80) {
        this.putAscii(lead);
        offset++;
        continue;
      }
      // Bytes are gathered until they make a character. The first that can't is spelt, and the rest are lost.
      const end = offset + sequenceLength(lead);
      let last = offset;
      while (last + 1 < end && (last === offset || (bytes.charCodeAt(last) & 0xc0) === 0x80)) last++;
      if (last >= bytes.length) return;
      const [piece] = decode(toBuffer(bytes.slice(offset, last + 1)));
      if (piece?.kind === "character") this.put(piece.codePoint);
      else this.putText(spell(bytes.charCodeAt(last)));
      offset = last + 1;
    }
  }

  private putAscii(byte: number): void {
    if (byte === 0x0d) this.cursor = 0;
    else if (byte === 0x08) this.cursor = Math.max(0, this.cursor - 1);
    else if (byte === 0x09) this.putText(" ".repeat(TAB_STOP - (this.cursor % TAB_STOP)));
    else if (wcwidth(byte) < 0) this.putText(spell(byte));
    else this.put(byte);
  }

  private putText(ascii: string): void {
    for (const character of ascii) this.put(character.charCodeAt(0));
  }

  private put(codePoint: number): void {
    const { cells, cursor } = this;
    const width = wcwidth(codePoint);
    const character = width < 0 ? " " : String.fromCodePoint(codePoint);
    if (width === 0) {
      const base = cells[cursor - 1] === COVERED ? cursor - 2 : cursor - 1;
      if (base >= 0 && [...(cells[base] ?? "")].length <= MARKS_PER_CELL) cells[base] += character;
      return;
    }
    this.cursor += Math.abs(width);
    if (this.cursor > this.width) return;
    if (cells[cursor] === COVERED) cells[cursor - 1] = " ";
    if (cells[this.cursor] === COVERED) cells[this.cursor] = " ";
    cells.fill(COVERED, cursor, this.cursor)[cursor] = character;
  }

  toString(): string {
    let end = this.width;
    while (this.cells[end - 1] === " ") end--;
    return this.cells.slice(0, end).join("");
  }
}
