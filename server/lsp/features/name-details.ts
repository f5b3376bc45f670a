import { isPrintable } from "../../../shared/printable";
import { decode, type Piece } from "../../../shared/utf8";
import { wcwidth } from "../../../shared/width";
import { clusterWidth, measureName, type NameSize } from "../../htop/drawing/screen-name";
import { drawTab } from "../../htop/drawing/tab-bar";
import { libraryOf, type Machine } from "../../htop/machine/machine";
import type { Options } from "../../rules/support/options";
import { isAscii, toBuffer, type ByteString, type Text, type Word } from "../../text/bytes";
import { codePointLabel, count, escapeBytes, escapeText, listOf } from "../../text/display";
import { paragraphs } from "./markdown";
import type { Markup } from "./markup";

const MAX_ROWS = 24;
const MAX_TAB_LENGTH = 200;

const machinesOf = ({ targetMachines }: Options): Machine[] => targetMachines ?? [{}];

/** One answer where the machines agree, and else each answer with its machines. */
function byMachine(machines: Machine[], answerOn: (machine: Machine) => Text): Text {
  const names = new Map<Text, string[]>();
  for (const machine of machines) {
    const answer = answerOn(machine);
    names.set(answer, [...(names.get(answer) ?? []), machine.name ?? ""]);
  }
  if (names.size === 1) return [...names.keys()].join();
  return Array.from(names, ([answer, where]) => `${answer} on ${listOf(where, "and")}`).join(", ");
}

export function widthLabel(name: ByteString, options: Options): Text {
  const widths = byMachine(machinesOf(options), (machine) => {
    const size = measureName(name, options.charset, machine);
    const clusters = clusterWidth(size);
    const isGarbled = machine.locale === "c" && !isAscii(name);
    if (isGarbled) return `${size.columns} (garbled)`;
    return clusters === size.columns ? `${size.columns}` : `${size.columns} (${clusters} in newer terminals)`;
  });
  return `width ${widths}`;
}

export function describeSize({ bytes, codePoints }: NameSize): Text {
  return `${count(bytes, "byte")}, ${count(codePoints, "code point")}. Released htop reserves ${count(bytes, "column")} for it.`;
}

/** In a long name, the bad pieces come first, from the cursor on, and the first ones fill what room is left. */
function piecesToShow(name: ByteString, cursor: number, machines: Machine[]): Piece[] {
  const first: Piece[] = [];
  const badBefore: Piece[] = [];
  const badAfter: Piece[] = [];
  for (const piece of decode(toBuffer(name))) {
    const isBad = machines.some((machine) => !isPrintable(piece, libraryOf(machine)));
    const list = !isBad ? first : piece.offset + piece.length < cursor ? badBefore : badAfter;
    if (list.length < MAX_ROWS) list.push(piece);
  }
  return [...badAfter, ...badBefore, ...first].slice(0, MAX_ROWS).sort((a, b) => a.offset - b.offset);
}

function rowOf(name: ByteString, piece: Piece, machines: Machine[], markup: Markup): string[] {
  const bytes = name.slice(piece.offset, piece.offset + piece.length);
  const hex = toBuffer(bytes).toString("hex").toUpperCase().replace(/..\B/g, "$& ");
  const shown = escapeBytes(bytes);
  if (piece.kind === "invalid") return [markup.code(shown), "invalid", markup.code(hex), "unprintable"];
  // A mark needs something to sit on.
  const isMark = wcwidth(piece.codePoint) === 0 && !shown.startsWith("\\");
  const widths = byMachine(machines, (machine) => {
    const width = wcwidth(piece.codePoint, libraryOf(machine));
    return width < 0 ? "unprintable" : `${width}`;
  });
  return [
    markup.code(isMark ? `◌${shown}` : shown),
    codePointLabel(piece.codePoint),
    markup.code(hex),
    widths,
  ];
}

function characterRows(name: ByteString, cursor: number, machines: Machine[], markup: Markup): string[][] {
  const gap = ["…", "", "", ""];
  const rows = [["character", "code point", "bytes", "columns"]];
  let shownUpTo = 0;
  for (const piece of piecesToShow(name, cursor, machines)) {
    if (piece.offset > shownUpTo) rows.push(gap);
    rows.push(rowOf(name, piece, machines, markup));
    shownUpTo = piece.offset + piece.length;
  }
  return shownUpTo < name.length ? [...rows, gap] : rows;
}

/** `offset` is the cursor's, in the file. */
export function nameHover({ text, start }: Word, options: Options, offset: number, markup: Markup): string {
  const machines = machinesOf(options);
  return paragraphs(
    `${markup.bold("Screen name")}, ${widthLabel(text, options)}`,
    describeSize(measureName(text, options.charset, machines[0])),
    text.length <= MAX_TAB_LENGTH && `Its tab:\n${markup.codeBlock(escapeText(drawTab(text, machines[0])))}`,
    text !== "" && markup.table(characterRows(text, offset - start, machines, markup)),
  );
}
