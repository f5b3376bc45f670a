// What several rules say and offer about a screen's options.
import type { Target } from "../../htop/machine/target";
import { findColumn } from "../../htop/resolver/columns";
import type { Screen } from "../../htop/resolver/screen";
import type { KnownEntry } from "../../htop/syntax/entry";
import { textOf, type ParsedFile } from "../../htop/syntax/parse";
import { splitList } from "../../htop/syntax/primitives";
import { bytes, joinBytes, utf8Bytes, type ByteString, type Span } from "../../text/bytes";
import { insert, remove, type Edit } from "../../text/edits";
import type { Context } from "../../model/context";
import { quickFix, type Fix } from "../support/finding";
import { insertLineAfter, insertLineBefore, removeLine, setValue } from "../support/line-edits";
import type { LostScreen } from "../../model/lost-screens";

/** Values by option name, without the dot. */
export type OptionValues = Map<string, ByteString>;

/** The key for an option beside this line: a legacy key beside a legacy one, and else the dotted one. */
export const keyBeside = ({ keyInfo }: KnownEntry, option: string): string =>
  keyInfo.role === "legacy" ? option : `.${option}`;

/** Changes the lines that a screen has for these options, and adds the others after `anchor`. In no set order. */
export function setOptions(
  file: ParsedFile,
  screen: Screen<KnownEntry>,
  values: OptionValues,
  anchor: KnownEntry,
): Edit[] {
  return Array.from(values, ([option, value]) => {
    const line = screen.setBy.get(option);
    if (line) return setValue(line, value);
    return insertLineAfter(file, anchor, bytes`${utf8Bytes(keyBeside(anchor, option))}=${value}`);
  });
}

/** A list of columns by their names. A number stays where its column is unknown, or depends on the platform. */
export function withColumnNames(list: ByteString, { catalog }: Target): ByteString {
  const words = splitList(list).map((word) => {
    const column = findColumn(word, catalog);
    return column && catalog.columnsNumbered(column.number).length === 1 ? utf8Bytes(column.name) : word;
  });
  return joinBytes(words, " ");
}

export const theOptions = ({ length }: KnownEntry[]): string =>
  length === 1 ? "the option" : `the ${length} options`;

/** Whether a screen above takes them. In an old format, that may be the default one. */
export function reachAScreen({ reader }: Context, { above, options: [first] }: LostScreen): boolean {
  if (above) return true;
  return first !== undefined && first.start > (reader.defaultScreensLine?.start ?? Infinity);
}

export function fixesForComment({ file }: Context, mark: Span, options: KnownEntry[]): Fix[] {
  const edits = options.map(({ start }) => insert(start, textOf(file, mark)));
  return [
    quickFix(`Comment out ${theOptions(options)} too`, edits),
    quickFix("Bring the screen back", remove(mark)),
  ];
}

export function removeOptions(options: KnownEntry[]): Fix {
  const title = options.length === 1 ? "Remove this line" : `Remove these ${options.length} options`;
  return quickFix(title, options.map(removeLine));
}

/** Enough columns to show what the options sort by. */
export function columnsFor({ target }: Context, options: KnownEntry[]): ByteString {
  const sortKeys = options
    .filter(({ keyInfo }) => keyInfo.valueKind === "column")
    .flatMap(({ value }) => findColumn(value, target.catalog)?.name ?? []);
  const names = new Set(["PID", "USER", ...sortKeys]);
  names.delete("Command");
  return joinBytes([...names, "Command"].map(utf8Bytes), " ");
}

export const nameForNewScreen = ({ screens }: Context): ByteString =>
  screens.length === 0 ? bytes`Main` : bytes`New`;

export function addScreenLine(context: Context, firstOption: KnownEntry, columns: ByteString): Fix {
  const line = bytes`screen:${nameForNewScreen(context)}=${columns}`;
  return quickFix('Add a "screen:" line above it', insertLineBefore(context.file, firstOption, line));
}
