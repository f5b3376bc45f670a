import { isPrintable } from "../../../shared/printable";
import { decode, type Piece } from "../../../shared/utf8";
import { wcwidth } from "../../../shared/width";
import { clusterWidth, measureName } from "../../htop/drawing/screen-name";
import { drawTab } from "../../htop/drawing/tab-bar";
import { libraryOf, type Machine } from "../../htop/machine/machine";
import { unmask } from "../../htop/syntax/template";
import { describeReading, readingsIn } from "../../rules/names/readings";
import type { Context } from "../../model/context";
import type { Options } from "../../model/options";
import {
  isAscii,
  isPrintableAscii,
  toBuffer,
  toHex,
  utf8Bytes,
  utf8Text,
  type ByteString,
  type Text,
  type Word,
} from "../../text/bytes";
import { abbreviate, codePointLabel, count, escapeBytes, escapeText, listOf } from "../../text/display";
import { undoDoubleEncoding } from "../../text/double-encoding";
import { encodingTitle } from "../../text/encodings";
import { probableReading } from "../../text/readings";
import { paragraphs, type Markup } from "./markup";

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

/** A name as it is probably meant, or else as Fix All leaves it, on any machine. Undefined if it needs none. */
export type FixedName = (name: Word) => ByteString | undefined;

export function fixedNamesIn(context: Context): FixedName {
  const readingsFor = readingsIn(context);
  return (name) => {
    if (isPrintableAscii(name.text)) return undefined;
    const meant = probableReading(readingsFor(name))?.name ?? undoDoubleEncoding(utf8Text(name.text));
    const words = meant === undefined ? unmask(name.text) : utf8Bytes(meant);
    const fixed = utf8Bytes(measureName(words, context.options.charset).name);
    return fixed === name.text ? undefined : fixed;
  };
}

/** `suffix` follows each number. A character that only some machines lack is fixed for those alone. */
export function widthLabel(name: ByteString, options: Options, suffix = ""): Text {
  const widths = byMachine(machinesOf(options), (machine) => {
    const size = measureName(name, options.charset, machine);
    const clusters = clusterWidth(size);
    const width = utf8Bytes(size.name) === name ? `${size.columns}${suffix}` : `${size.columns} once fixed`;
    const isGarbled = machine.locale === "c" && !isAscii(name);
    if (isGarbled) return `${width} (garbled)`;
    return clusters === size.columns ? width : `${width} (${clusters} in newer terminals)`;
  });
  return `width ${widths}`;
}

const describeReserve = ({ length }: ByteString): Text =>
  `Released htop reserves ${count(length, "column")} for it.`;

const describeValid = (name: ByteString): Text =>
  `${count(name.length, "byte")}, ${count([...utf8Text(name)].length, "code point")}`;

/** The name as it is, and then as it will be if it needs a fix. */
export function describeSizes(name: ByteString, fixed: ByteString | undefined): Text {
  if (fixed === undefined) return `${describeValid(name)}. ${describeReserve(name)}`;
  return `${count(name.length, "byte")}. ${describeReserve(name)} Once fixed: ${describeValid(fixed)}.`;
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
  const hex = toHex(bytes).toUpperCase().replace(/..\B/g, "$& ");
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

function describeProbable(name: Word, context: Context, { code }: Markup): string | undefined {
  const readingsFor = readingsIn(context);
  const best = probableReading(readingsFor(name));
  return best && `Probably ${code(describeReading(best))}, in ${encodingTitle(best.encoding)}.`;
}

/** `offset` is the cursor's, in the file. */
export function nameHover(name: Word, context: Context, offset: number, markup: Markup): string {
  const { text, start } = name;
  const { options } = context;
  const machines = machinesOf(options);
  const fixed = fixedNamesIn(context)(name);
  const drawing = paragraphs(
    text.length <= MAX_TAB_LENGTH && `Its tab:\n${markup.codeBlock(escapeText(drawTab(text, machines[0])))}`,
    !isPrintableAscii(text) && markup.table(characterRows(text, offset - start, machines, markup)),
  );
  const heading = markup.bold("Screen name");
  if (fixed === undefined)
    return paragraphs(`${heading}, ${widthLabel(text, options)}`, describeSizes(text, fixed), drawing);

  return paragraphs(
    `${heading}, ${count(text.length, "byte")}. ${describeReserve(text)}`,
    describeProbable(name, context, markup),
    drawing,
    `${markup.bold("Once fixed")}: ${markup.code(abbreviate(fixed))}, ${widthLabel(fixed, options)}, ${describeValid(fixed)}.`,
  );
}
