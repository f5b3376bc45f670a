import { isPrintable, type Charset } from "../../../shared/printable";
import { decode } from "../../../shared/utf8";
import { wcwidth } from "../../../shared/width";
import { toBuffer, type ByteString } from "../../text/bytes";
import { codePointLabel, count, escapeBytes, escapeText } from "../../text/display";
import { drawTab } from "../../htop/drawing/tab-bar";
import { clusterWidth, measureName, type NameSize } from "../../htop/drawing/screen-name";
import { code, codeBlock, paragraphs, table } from "./markdown";

const MOST_ROWS = 24;
const LONGEST_TAB = 200;

export function widthLabel(size: NameSize): string {
  const clusters = clusterWidth(size);
  return count(size.columns, "col") + (clusters === size.columns ? "" : ` (${clusters} in newer terminals)`);
}

export function describeSize({ bytes, codePoints }: NameSize): string {
  return `${count(bytes, "byte")}, ${count(codePoints, "code point")}. Released htop reserves ${count(bytes, "column")} for it.`;
}

function characterRows(name: ByteString): string[][] {
  const rows: string[][] = [];
  for (const piece of decode(toBuffer(name))) {
    if (rows.length === MOST_ROWS) return [...rows, ["…", "", "", ""]];
    const bytes = name.slice(piece.offset, piece.offset + piece.length);
    const hex = toBuffer(bytes).toString("hex").toUpperCase().replace(/..\B/g, "$& ");
    const width = piece.kind === "character" && isPrintable(piece) ? wcwidth(piece.codePoint) : undefined;
    const shown = escapeBytes(bytes);
    // A mark needs something to sit on.
    const character = code(width === 0 && !shown.startsWith("\\") ? `◌${shown}` : shown);
    rows.push([
      character,
      piece.kind === "character" ? codePointLabel(piece.codePoint) : "invalid",
      code(hex),
      `${width ?? "unprintable"}`,
    ]);
  }
  return rows;
}

export function describeName(name: ByteString, charset: Charset | undefined): string {
  const size = measureName(name, charset);
  return paragraphs(
    `**Screen name**, ${widthLabel(size)} wide`,
    describeSize(size),
    name.length <= LONGEST_TAB && `Its tab:\n${codeBlock(escapeText(drawTab(name)))}`,
    name !== "" && table([["character", "code point", "bytes", "columns"], ...characterRows(name)]),
  );
}
