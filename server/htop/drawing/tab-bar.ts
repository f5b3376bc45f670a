import { clip } from "../../../shared/clip";
import { isPrintable } from "../../../shared/printable";
import { decode } from "../../../shared/utf8";
import { toBuffer, utf8Text, type ByteString, type Text } from "../../text/bytes";
import { libraryOf, type Machine } from "../machine/machine";
import { Row } from "./row";

export const TAB_STYLES = ["released", "pr-1642"] as const;
/** Every release reserves a column for each byte of a name; PR #1642 would reserve its width. */
export type TabStyle = (typeof TAB_STYLES)[number];

const LEFT_MARGIN = 2;
/** Two brackets and the gap. */
const TAB_FRAME = 3;

function fitName(
  name: ByteString,
  room: number,
  style: TabStyle,
  machine: Machine,
): { bytes: ByteString; reserved: number } {
  if (style === "released") return { bytes: name.slice(0, room), reserved: Math.min(name.length, room) };
  let printableEnd = 0;
  for (const piece of decode(toBuffer(name))) {
    const isReadable = machine.locale !== "c" || piece.length === 1;
    if (!isReadable || !isPrintable(piece, libraryOf(machine))) break;
    printableEnd += piece.length;
  }
  const { bytes, columns } = clip(
    utf8Text(name.slice(0, printableEnd)),
    { columns: room },
    libraryOf(machine),
  );
  return { bytes: name.slice(0, bytes), reserved: columns };
}

/** The first tab is the open one, as when htop starts. */
export function drawTabs(row: Row, names: ByteString[], style: TabStyle): void {
  let x = LEFT_MARGIN;
  for (const [index, name] of names.entries()) {
    if (x >= row.width) break;
    const { bytes: fitted, reserved } = fitName(name, row.width - x - 1, style, row.machine);
    const edge = index === 0 ? "openTabEdge" : "tabEdge";
    row.write(x, "[", edge);
    if (x + 1 < row.width) row.draw(x + 1, fitted, index === 0 ? "openTab" : "tab");
    row.write(x + 1 + reserved, "]", edge);
    x += reserved + TAB_FRAME;
  }
}

/** One tab alone, as released htop draws it. */
export function drawTab(name: ByteString, machine?: Machine): Text {
  const row = new Row(LEFT_MARGIN + name.length + 2, "blank", machine);
  drawTabs(row, [name], "released");
  return row.toString().replace(/^ {1,2}/, "");
}

/** The terminal width that released htop needs to show each tab whole. */
export function widthsNeeded(names: ByteString[]): number[] {
  let width = LEFT_MARGIN - 1;
  return names.map((name) => (width += name.length + TAB_FRAME));
}
