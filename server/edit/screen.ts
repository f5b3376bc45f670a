// Changes a screen's columns and options, in the keys and the spelling that the file has for it.
import { catalogOf } from "../htop/catalog/catalog";
import { FACTS, HEAD } from "../htop/catalog/releases";
import type { Column } from "../htop/catalog/types";
import { onDefinitePlatform, type Target } from "../htop/machine/target";
import { columnsIn, DYNAMIC_COLUMN, findColumn } from "../htop/resolver/columns";
import { defaultScreens, sortColumn, type Screen } from "../htop/resolver/screen";
import type { Entry, KnownEntry, Line } from "../htop/syntax/entry";
import { KNOWN_KEYS, screenKeyInfo } from "../htop/syntax/keys";
import { quotedSpan } from "../htop/syntax/parse";
import { splitList } from "../htop/syntax/primitives";
import { Context, targetsOf } from "../model/context";
import { ignoredLines, valueFromScreen } from "../model/legacy-copy";
import { bytes, joinBytes, NO_BYTES, utf8Bytes, type ByteString, type Span } from "../text/bytes";
import { byPosition, replace, type Edit } from "../text/edits";
import { updateCopy } from "./legacy-copy";
import {
  addLines,
  appendLine,
  areInOneBranch,
  insertLineAfter,
  insertLineBefore,
  setItems,
  setValue,
} from "./lines";

/** By option name, without the dot; `fields` is the columns. A column may be given by its name or its number. */
export type OptionValues = Map<string, ByteString>;

type FileScreen = Screen<KnownEntry>;

/** Where new lines go. */
export interface Placing {
  /** A line that was meant to make the change. It goes, and they take its place if they work there. */
  replacing?: Entry;
  /** One of the screen's lines. Without it, they go below the first. */
  below?: KnownEntry;
}

/** The file's screens, or htop's default ones if it has none. */
export const screensOf = ({ reader, target }: Context): FileScreen[] =>
  reader.screens.length > 0 ? reader.screens : defaultScreens(target);

/** The key for an option beside this line: a legacy key beside a legacy one, and else the dotted one. */
export const keyBeside = ({ keyInfo }: KnownEntry, option: string): string =>
  keyInfo.role === "legacy" && KNOWN_KEYS.has(option) ? option : `.${option}`;

/** A number stays where its column is unknown, or depends on the platform. */
export function columnName(word: ByteString, { catalog }: Target): ByteString {
  const column = findColumn(word, catalog);
  return column && catalog.columnsNumbered(column.number).length === 1 ? utf8Bytes(column.name) : word;
}

export const withColumnNames = (list: ByteString, target: Target): ByteString =>
  joinBytes(
    splitList(list).map((word) => columnName(word, target)),
    " ",
  );

/** A screen's columns by name. Those that this htop lacks are among them, as they may be for another. */
export function columnsOn(screen: FileScreen, target: Target): ByteString[] {
  const line = screen.setBy.get("fields");
  if (line) return splitList(line.value).map((word) => columnName(word, target));
  return columnsIn(screen.columns, target.catalog).map(({ name }) => utf8Bytes(name));
}

/** The line of a screen's columns, if it only repeats a list that htop starts with on this platform. */
export function unchosenColumns(screen: FileScreen, target: Target): KnownEntry[] {
  const line = screen.setBy.get("fields");
  const usual = catalogOf(0, HEAD, onDefinitePlatform(target).platform).select(FACTS.defaultScreens);
  const list = columnsOn(screen, target).join(" ");
  return line && usual.some(({ position, columns }) => position === 0 && columns === list) ? [line] : [];
}

/** Adds the columns that a list lacks. Command takes the rest of the row, so they go before it. */
export function withColumns(list: ByteString[], added: ByteString[]): ByteString[] {
  const command = list.lastIndexOf(bytes`Command`);
  const missing = added.filter((name) => !list.includes(name));
  return list.toSpliced(command < 0 ? list.length : command, 0, ...missing);
}

/** The words of a value. Every release takes a column's number after a legacy key, and few take its name. */
function spell(key: string, value: ByteString, target: Target): ByteString[] {
  const { role, valueKind } = KNOWN_KEYS.get(key) ?? screenKeyInfo(NO_BYTES);
  if (!valueKind.startsWith("column")) return [value];
  return splitList(value).map((word) => {
    const number = findColumn(word, target.catalog)?.number;
    if (role !== "legacy") return columnName(word, target);
    return number === undefined || number === DYNAMIC_COLUMN ? word : bytes`${number}`;
  });
}

const lineFor = (key: string, value: ByteString, target: Target): ByteString =>
  bytes`${utf8Bytes(key)}=${joinBytes(spell(key, value, target), " ")}`;

/** A column that stays keeps the spelling that it has. */
function changeLine({ file, target }: Context, line: KnownEntry, value: ByteString): Edit[] {
  const typed = new Map(splitList(line.value).map((word) => [columnName(word, target), word]));
  const words = spell(line.keyInfo.name, value, target);
  if (line.isQuoted) return [replace(quotedSpan(file, line), joinBytes(words, " "))];
  const isList = line.keyInfo.valueKind === "columns";
  if (isList)
    return setItems(
      file,
      line,
      words.map((word) => typed.get(columnName(word, target)) ?? word),
    );
  return words.join(" ") === line.value ? [] : [setValue(line, joinBytes(words, " "))];
}

/** One `screen:` line ends all of htop's default screens, so each of them is written out. */
function defaultScreenLines(
  context: Context,
  changed?: FileScreen,
  values: OptionValues = new Map(),
): ByteString[] {
  const { target } = context;
  const unwritten = screensOf(context).filter(({ line }) => !line);
  return unwritten.flatMap((screen) => {
    const all = new Map([
      ["fields", joinBytes(columnsOn(screen, target), " ")],
      ["sort_key", utf8Bytes(sortColumn(screen, "sort_key", target.catalog)?.name ?? "PID")],
      ["sort_direction", bytes`${screen.options.sort_direction ?? 1}`],
      ...(screen.name === changed?.name ? values : []),
    ]);
    for (const option of screen.setBy.keys()) if (option !== "fields") all.delete(option);
    return Array.from(all, ([option, value]) =>
      option === "fields"
        ? bytes`screen:${screen.name}=${withColumnNames(value, target)}`
        : lineFor(`.${option}`, value, target),
    );
  });
}

/** As `changeScreen`, but it leaves the old copy of the first screen alone. */
export function setOptions(
  context: Context,
  screen: FileScreen,
  values: OptionValues,
  { replacing, below }: Placing = {},
): Edit[] | undefined {
  const { file, reader, target } = context;
  const isFirst = screen.name === screensOf(context)[0]?.name;
  const anchor = below ?? screen.line ?? reader.defaultScreensLine;
  if (!anchor) {
    // Legacy keys work on every release, and keep htop's other screens.
    const hasLegacyKeys = [...values.keys()].every((option) => target.catalog.keys.has(option));
    if (isFirst && hasLegacyKeys && !reader.ignoresLegacyKeys)
      return addLines(
        file,
        Array.from(values, ([option, value]) => lineFor(option, value, target)),
        replacing,
      );
    const hasKeys = [...values.keys()].every((key) => key === "fields" || target.catalog.keys.has(`.${key}`));
    const canWrite = target.dialect.hasScreens && hasKeys;
    return canWrite ? addLines(file, defaultScreenLines(context, screen, values), replacing) : undefined;
  }
  // Legacy keys reach only the first screen. Below the screens they go on setting it, for every release.
  if (!screen.line && !isFirst) {
    if (replacing || below || file.tags.length > 0) return undefined;
    return defaultScreenLines(context, screen, values).map((line) => insertLineBefore(file, anchor, line));
  }

  const edits: Edit[] = [];
  const added: ByteString[] = [];
  const lines: (Line | undefined)[] = [replacing ?? below];
  for (const [option, value] of values) {
    const line = lineOfOption(context, screen, option, replacing);
    const key = keyBeside(anchor, option);
    if (line ? line.isOpaque : !target.catalog.keys.has(key)) return undefined;
    if (line) edits.push(...changeLine(context, line, value));
    else added.push(lineFor(key, value, target));
    if (line) lines.push(line);
  }
  if (edits.length + added.length === 0) return [];

  const above = replacing && reader.screens.findLast(({ line }) => line && line.start < replacing.start);
  const worksInPlace = replacing && (screen.line ? above === screen && anchor === screen.line : !above);
  const isInPlace = worksInPlace && (screen.line || added.every((line) => !line.startsWith(".")));
  if (!below && !areInOneBranch(file, isInPlace || added.length === 0 ? lines : [...lines, anchor]))
    return undefined;
  const beside = isInPlace ? [] : added.map((line) => insertLineAfter(file, anchor, line));
  return [...edits, ...beside, ...addLines(file, isInPlace ? added : [], replacing)].sort(byPosition);
}

/** The screen's line for an option, other than one with a misspelt key that the reader has taken for it. */
export function lineOfOption(
  { reader }: Context,
  screen: FileScreen,
  option: string,
  misspelt?: Entry,
): KnownEntry | undefined {
  const line = screen.setBy.get(option);
  return line === misspelt ? reader.overrides.find(([, later]) => later === line)?.[0] : line;
}

/**
 * Gives one of `screensOf` these columns or options. No edits if its lines say so already. Undefined if the release has
 * no key for one of them, or if a template decides on it.
 */
export function changeScreen(
  context: Context,
  screen: FileScreen,
  values: OptionValues,
  placing?: Placing,
): Edit[] | undefined {
  const edits = setOptions(context, screen, values, placing);
  return edits?.length ? [...edits, ...updateCopy(context, screen, values)].sort(byPosition) : edits;
}

/** Adds a screen after the others. */
export function addScreen(context: Context, name: ByteString, columns: ByteString): Edit[] {
  const defaults = context.reader.screens.length > 0 ? [] : defaultScreenLines(context);
  return addLines(context.file, [
    ...defaults,
    bytes`screen:${name}=${withColumnNames(columns, context.target)}`,
  ]);
}

export function showColumn(context: Context, screen: FileScreen, { name }: Column): Edit[] | undefined {
  const columns = withColumns(columnsOn(screen, context.target), [utf8Bytes(name)]);
  const values = new Map([["fields", joinBytes(columns, " ")]]);
  return changeScreen(context, screen, values, { below: screen.setBy.get("fields") });
}

/** A screen's line and options, also those that are commented out, with the comments right above it. */
function blockOf({ file, screens }: Context, screen: KnownEntry): Span {
  const { text, lineStarts } = file;
  const next = screens[screens.indexOf(screen) + 1]?.start;
  const [lines] = /^[^]*\n[ \t]*(#[ \t]*)?\.[^\r\n]*/.exec(text.slice(screen.start, next)) ?? [];
  const isRemark = (start: number): boolean => /^[ \t]*#(?![ \t]*\.)/.test(text.slice(start, screen.start));
  const above = lineStarts.findLastIndex((start) => start < screen.start && !isRemark(start));
  // The comments at the top are about the whole file.
  const start = above < 0 ? screen.start : (lineStarts[above + 1] ?? screen.start);
  return { start, end: lines ? screen.start + lines.length : screen.end };
}

/** Swaps two screens that follow each other. Undefined if one has no line, or if a template decides on it. */
export function swapScreens(context: Context, upper: FileScreen, lower: FileScreen): Edit[] | undefined {
  const { file, target } = context;
  if (!upper.line || !lower.line) return undefined;
  const [first, second] = [blockOf(context, upper.line), blockOf(context, lower.line)];
  const ends = [first, second].flatMap(({ start, end }) => [{ start }, { start: end }]);
  if (!areInOneBranch(file, ends)) return undefined;
  const values: OptionValues = new Map();
  for (const { entry } of ignoredLines(context)) {
    const value = valueFromScreen(entry, lower, target);
    if (value !== undefined) values.set(entry.keyInfo.option, value);
  }
  const typed = ({ start, end }: Span): ByteString => file.source.text.slice(start, end);
  const swapped = [replace(first, typed(second)), replace(second, typed(first))];
  return [...swapped, ...updateCopy(context, upper, values)].sort(byPosition);
}

/**
 * The `fields=` line without which htop 3.0 takes a file for unreadable, if a machine needs it. A newer htop may read it
 * too, so it repeats the first screen, and stands below the file's own screens.
 */
export function addFieldsLine(context: Context, above?: Line): Edit[] {
  const { file, entries, screens } = context;
  const old = targetsOf(context).find(({ dialect }) => dialect.needsFields);
  if (!old || entries.some(({ keyInfo }) => keyInfo?.name === "fields")) return [];
  const own =
    screens[0] && splitList(screens[0].value).flatMap((word) => findColumn(word, old.catalog)?.number ?? []);
  const line = bytes`fields=${joinBytes(own?.length ? own : (defaultScreens(old)[0]?.columns.numbers ?? []), " ")}`;
  // These are on only while it takes the file for unreadable.
  const forced = [...old.catalog.keys.values()].filter(
    (key) =>
      key.fallback === 1 && key.default !== 1 && !entries.some(({ keyInfo }) => keyInfo?.name === key.name),
  );
  const lines = [line, ...forced.map(({ name }) => utf8Bytes(`${name}=1`))];
  return lines.map((text) => (above && !own ? insertLineBefore(file, above, text) : appendLine(file, text)));
}
