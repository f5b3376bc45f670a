import type { Position } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { lastIndexAtMost } from "../../../../shared/search";
import { utf8Length } from "../../../../shared/utf8";
import { isAscii, type EscapedText } from "../../../text/bytes";
import type { Client } from "../../connection/client-traits";

/** For each index, the bytes or code points before it. A byte that the editor sent raw counts as one. */
function countUnits(text: EscapedText, inBytes: boolean): Uint32Array {
  const before = new Uint32Array(text.length + 1);
  let total = 0;
  for (let index = 0; index < text.length; index++) {
    before[index] = total;
    const codePoint = text.codePointAt(index) ?? 0;
    if (codePoint > 0xffff) {
      index++;
      before[index] = total;
    }
    const isRawByte = codePoint >= 0xd800 && codePoint <= 0xdfff;
    total += inBytes && !isRawByte ? utf8Length(codePoint) : 1;
  }
  before[text.length] = total;
  return before;
}

/** Between indexes in a text and the editor's positions, in the encoding that was agreed. */
export class Positions {
  private readonly lines: TextDocument;
  private readonly units: Uint32Array | undefined;

  constructor(text: EscapedText, { positionEncoding, endsLinesAtLfOnly }: Client) {
    const lined = endsLinesAtLfOnly ? text.replaceAll("\r", " ") : text;
    this.lines = TextDocument.create("", "htoprc", 0, lined);
    if (positionEncoding !== "utf-16" && !isAscii(text))
      this.units = countUnits(text, positionEncoding === "utf-8");
  }

  positionOf(index: number): Position {
    const { line, character } = this.lines.positionAt(index);
    if (!this.units) return { line, character };
    const start = this.lines.offsetAt({ line, character: 0 });
    return { line, character: (this.units[start + character] ?? 0) - (this.units[start] ?? 0) };
  }

  /** A position that is out of range counts as the nearest one in it. */
  indexOf({ line, character }: Position): number {
    const { lines, units } = this;
    if (!units) return lines.offsetAt({ line, character });
    const start = lines.offsetAt({ line, character: 0 });
    const end = lines.offsetAt({ line, character: Number.MAX_SAFE_INTEGER });
    const index = lastIndexAtMost(units, (units[start] ?? 0) + character);
    const isInPair = index > 0 && units[index - 1] === units[index];
    return Math.max(start, Math.min(isInPair ? index - 1 : index, end));
  }
}
