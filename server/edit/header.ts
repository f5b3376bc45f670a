// Reads and writes a header column as one list of meters, although the file has it on two lines.
import type { Layout } from "../htop/catalog/types";
import type { Target } from "../htop/machine/target";
import {
  DEFAULT_LAYOUT,
  defaultHeader,
  EMPTY_COLUMN,
  findLayout,
  findMeter,
  usualMode,
} from "../htop/resolver/header";
import { Branches } from "../htop/syntax/branches";
import { keySpan, type Entry, type KnownEntry } from "../htop/syntax/entry";
import { isMeterKey, isSideKey, METERS_KEY, MODES_KEY, type KeyRole } from "../htop/syntax/keys";
import { knownEntries } from "../htop/syntax/lookup";
import { wordsOf, type ParsedFile } from "../htop/syntax/parse";
import { targetsOf, type Context } from "../model/context";
import { bytes, joinBytes, NO_BYTES, utf8Bytes, type ByteString } from "../text/bytes";
import { byPosition, insert, replace, type Edit } from "../text/edits";
import {
  addLines,
  appendLine,
  areInOneBranch,
  insertLineBefore,
  lineEndOf,
  removeLine,
  setItems,
  setValue,
} from "./lines";
import { addFieldsLine } from "./screen";

/** A meter and its mode, as the file spells them. */
export interface ListedMeter {
  name: ByteString;
  mode: ByteString;
}

export const inUsualMode = (name: ByteString, target: Target): ListedMeter => ({
  name,
  mode: bytes`${usualMode(findMeter(name, target))}`,
});

/** The reader's line may have a misspelt key. A column outside the layout is not in the reader. */
function lineOf(
  { reader, meterLines }: Context,
  column: number,
  role: "meters" | "modes",
): KnownEntry | undefined {
  const read = reader.header.columns[column]?.[role === "meters" ? "namesLine" : "modesLine"];
  return read ?? meterLines.findLast(({ keyInfo }) => keyInfo.column === column && keyInfo.role === role);
}

/** The modes of a line of meters, and the reverse. Where a template has several pairs, the meters come first in each. */
export function partnerOf(file: ParsedFile, { keyInfo, start }: KnownEntry): KnownEntry | undefined {
  const lines = knownEntries(file).filter(
    (line) =>
      isMeterKey(line.keyInfo) &&
      line.keyInfo.role !== keyInfo.role &&
      line.keyInfo.column === keyInfo.column,
  );
  if (keyInfo.role === "meters") return lines.find((line) => line.start > start) ?? lines.at(-1);
  return lines.findLast((line) => line.start < start) ?? lines[0];
}

/** Whether a column needs this line, though its key may be misspelt. */
const isInHeader = ({ reader }: Context, line: Entry): boolean =>
  reader.header.columns.some(({ namesLine, modesLine }) => namesLine === line || modesLine === line);

/** The other line of a header column that htop reads. */
export function otherLineOf(line: KnownEntry, { reader }: Context): KnownEntry | undefined {
  const { namesLine, modesLine } = reader.header.columns[line.keyInfo.column] ?? {};
  const other = line === namesLine ? modesLine : line === modesLine ? namesLine : undefined;
  return other?.isOpaque ? undefined : other;
}

/** Whether a template's conditions decide on any line that the header needs. */
export function isConditional({ file, layouts, meterLines, usedLines, target }: Context): boolean {
  const fields = target.dialect.needsFields
    ? usedLines.filter(({ keyInfo }) => keyInfo.name === "fields")
    : [];
  const branches = new Branches(file.tags);
  return [...layouts, ...meterLines, ...fields].some(({ start }) => branches.at(start) !== 0);
}

/** The words of a line of meters or modes. An empty column's mark is none. */
export function itemsOn(file: ParsedFile, line: KnownEntry | undefined): ByteString[] {
  return line && line.value !== EMPTY_COLUMN ? wordsOf(file, line).map(({ text }) => text) : [];
}

/** Undefined where it is unclear which mode is whose. */
function metersIn(context: Context, column: number): ListedMeter[] | undefined {
  const { file } = context;
  const [namesLine, modesLine] = [lineOf(context, column, "meters"), lineOf(context, column, "modes")];
  if (namesLine?.isOpaque || modesLine?.isOpaque) return undefined;
  // Before 3.3, htop saves the mark's mode as 0.
  if (namesLine?.value === EMPTY_COLUMN) return [];
  const [names, modes] = [itemsOn(file, namesLine), itemsOn(file, modesLine)];
  if (names.length !== modes.length) return undefined;
  return names.map((name, index) => ({ name, mode: modes[index] ?? NO_BYTES }));
}

/** Every release shows nothing for the mark, while some reject a header with an empty value. */
const itemsOrMark = (items: ByteString[]): ByteString[] => (items.length > 0 ? items : [EMPTY_COLUMN]);

const sideKey = (column: number, role: KeyRole): ByteString =>
  utf8Bytes(`${column === 0 ? "left" : "right"}_${role === "meters" ? "meters" : "meter_modes"}`);

/** The key for a new line, in the spelling that the file's header has. */
export function keyFor(context: Context, column: number, role: "meters" | "modes"): ByteString {
  const { meterLines } = context;
  const model = meterLines.findLast(({ keyInfo }) => keyInfo.column === column) ?? meterLines.at(-1);
  const hasSides = model
    ? isSideKey(model.keyInfo)
    : targetsOf(context).some(({ catalog }) => !catalog.keys.has(METERS_KEY));
  if (hasSides && column < 2) return sideKey(column, role);
  return utf8Bytes(`${role === "meters" ? METERS_KEY : MODES_KEY}${column}`);
}

/** Below the layout and the columns to its left, or else next to the header's other lines, or else last. */
function addLine({ file, layouts, meterLines }: Context, column: number, text: ByteString): Edit {
  const above = [...layouts, ...meterLines.filter(({ keyInfo }) => keyInfo.column <= column)];
  const line = above.sort(byPosition).at(-1) ?? meterLines[0];
  if (!line || (above.length > 0 && line.next === line.end)) return appendLine(file, text);
  return insert(above.length > 0 ? line.next : line.start, bytes`${text}${lineEndOf(file, line)}`);
}

/** Gives a column these meters. It adds the lines that the column lacks, also for no meters. */
export function setMeters(context: Context, column: number, meters: ListedMeter[]): Edit[] {
  const changed: Edit[] = [];
  const added: Edit[] = [];
  for (const role of ["meters", "modes"] as const) {
    const items = itemsOrMark(meters.map(({ name, mode }) => (role === "meters" ? name : mode)));
    const line = lineOf(context, column, role);
    if (line) changed.push(...setItems(context.file, line, items));
    else
      added.push(addLine(context, column, bytes`${keyFor(context, column, role)}=${joinBytes(items, " ")}`));
  }
  // Where the file ends in an empty value, that is filled before a line is added at the same offset.
  return [...changed, ...added].sort(byPosition);
}

/** Gives the columns these meters, from the left. One that is empty and stays so is left as it is. */
export function setHeader(context: Context, columns: ListedMeter[][]): Edit[] {
  const edits = columns.flatMap((meters, column) => {
    const staysEmpty = meters.length === 0 && metersIn(context, column)?.length === 0;
    const isLeftAlone = staysEmpty && !context.target.dialect.rejectsEmptyMeterColumn;
    return isLeftAlone ? [] : setMeters(context, column, meters);
  });
  return edits.sort(byPosition);
}

/** The meters of the first `count` columns. Undefined where any of them is unclear. */
export function headerIn(
  context: Context,
  count = context.reader.header.columns.length,
): ListedMeter[][] | undefined {
  const columns = Array.from({ length: count }, (_, column) => metersIn(context, column));
  return !context.file.hasHiddenLines && columns.every((meters) => meters !== undefined)
    ? columns
    : undefined;
}

/** Fits meters into so many columns: those of the columns past them go into the last. */
export const fitInto = (count: number, columns: ListedMeter[][]): ListedMeter[][] =>
  Array.from({ length: count }, (_, column) =>
    columns.slice(column, column < count - 1 ? column + 1 : undefined).flat(),
  );

export const hasMeters = ({ meterLines }: Context): boolean => meterLines.some(({ value }) => value !== "");

/** The file's header, or htop's default meters where it has none. They would vanish if only a new meter were written. */
export function headerOrDefault(context: Context): ListedMeter[][] | undefined {
  const { reader, target } = context;
  const columns = headerIn(context);
  if (!columns || hasMeters(context)) return columns;
  const defaults = defaultHeader(reader.header, target).columns;
  return fitInto(
    columns.length,
    defaults.map(({ names }) => names.map((name) => inUsualMode(name, target))),
  );
}

/** That of the file's own line. The reader may have one from a line with a misspelt key. */
export const layoutOf = ({ layouts, target }: Context): Layout =>
  findLayout(layouts.at(-1)?.value ?? NO_BYTES, target.catalog) ?? DEFAULT_LAYOUT;

function setLayout(context: Context, { name, widths }: Layout): Edit[] {
  const { file, layouts, meterLines } = context;
  const [line, first] = [layouts.at(-1), meterLines[0]];
  const text = utf8Bytes(`header_layout=${name}`);
  const leftOver = meterLines.filter(({ keyInfo }) => keyInfo.column >= widths.length).map(removeLine);
  if (!line) return [first ? insertLineBefore(file, first, text) : appendLine(file, text), ...leftOver];
  return line.value === name ? leftOver : [setValue(line, utf8Bytes(name)), ...leftOver];
}

/**
 * Gives the header these meters, and perhaps another layout, which `columns` must fit. Start from `headerOrDefault`.
 * `replacing` is a line that was meant to make the change, and goes. No edits if the header is so already. Undefined if
 * a template decides on it.
 */
export function changeHeader(
  context: Context,
  columns: ListedMeter[][],
  { layout, replacing }: { layout?: Layout; replacing?: Entry } = {},
): Edit[] | undefined {
  const { file, layouts, meterLines } = context;
  const keepsLayout = !layout || layout.name === layoutOf(context).name;
  if (keepsLayout && JSON.stringify(columns) === JSON.stringify(headerOrDefault(context))) return [];
  const lines = [...layouts, ...meterLines];
  const isMisspeltLine = replacing && isInHeader(context, replacing);
  if (isMisspeltLine || !areInOneBranch(file, [replacing, ...(lines.length > 0 ? lines : [undefined])]))
    return undefined;
  return [
    ...addLines(file, [], replacing),
    ...addFieldsLine(context, replacing),
    ...(keepsLayout ? [] : setLayout(context, layout)),
    ...setHeader(context, columns),
  ].sort(byPosition);
}

/** Renames the first two columns' lines to `left_meters` and its kin, which htop 3.0 reads as well. */
export function toSideKeys(context: Context, lines: KnownEntry[]): Edit[] {
  const edits = lines.map((line) => replace(keySpan(line), sideKey(line.keyInfo.column, line.keyInfo.role)));
  return [...addFieldsLine(context, lines[0]), ...edits].sort(byPosition);
}
