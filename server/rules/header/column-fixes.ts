// Fixes that keep a header column's two lines in step.
import { removeItems } from "../../edit/lines";
import { EMPTY_COLUMN, type MeterColumn } from "../../htop/resolver/header";
import type { KnownEntry } from "../../htop/syntax/entry";
import { isMeterKey, isSideKey } from "../../htop/syntax/keys";
import { wordsOf, type ParsedFile } from "../../htop/syntax/parse";
import { splitList } from "../../htop/syntax/primitives";
import type { Context } from "../../model/context";
import { bytes } from "../../text/bytes";
import { replace, type Edit } from "../../text/edits";
import { typedColumn } from "../support/consequence";
import { quickFix, type Fix } from "../support/fix";

export type Column = MeterColumn<KnownEntry>;

/**
 * htop may count a comment's words or a double space among a line's meters, and find a mode for each. These edits remove
 * those modes, so that the counts still match once the slip is fixed.
 */
export function removeModesOfSlips(context: Context, line: KnownEntry): Edit[] {
  const { namesLine, modesLine } = context.reader.header.columns[line.keyInfo.column] ?? {};
  const { names = [], modes = [] } = typedColumn(line, context) ?? {};
  if (line !== namesLine || !modesLine?.isCanonical || names.length !== modes.length) return [];
  const meant = splitList(line.value);
  const slips: number[] = [];
  for (const [position, name] of names.entries()) {
    if (name !== meant[position - slips.length]) slips.push(position);
  }
  const isExact = meant.length > 0 && names.length - slips.length === meant.length;
  return isExact ? removeItems(wordsOf(context.file, modesLine), slips) : [];
}

/** Gives the fix that removes a line's nth meter, and its mode if it has one for sure. */
export function meterRemover(
  file: ParsedFile,
  line: KnownEntry,
  column: Column | undefined,
): (position: number) => Fix {
  const names = wordsOf(file, line);
  const modesLine = column?.namesLine === line && !line.isOpaque ? column.modesLine : undefined;
  const modes = modesLine && !modesLine.isOpaque ? wordsOf(file, modesLine) : [];
  const lists = modes.length === names.length ? [names, modes] : [names];
  const title = lists.length > 1 ? "Remove this meter and its mode" : "Remove this meter";
  return (position) => {
    const edits = lists.flatMap((words) =>
      words.length > 1 ? removeItems(words, [position]) : words.map((word) => replace(word, EMPTY_COLUMN)),
    );
    return quickFix(title, edits);
  };
}

export function renumber({ keyInfo, keyEnd }: KnownEntry, column: number): Edit {
  return replace({ start: keyEnd - keyInfo.suffix.length, end: keyEnd }, bytes`${column}`);
}

/** For the lines of one column, where the layout has one that lacks them. */
export function vacantColumnFixes({ reader }: Context, lines: KnownEntry[], subject = "this"): Fix[] {
  const roles = new Set(lines.map(({ keyInfo }) => keyInfo.role));
  const vacant = reader.header.columns.findIndex(
    ({ namesLine, modesLine }) => !(namesLine && roles.has("meters")) && !(modesLine && roles.has("modes")),
  );
  if (vacant < 0 || roles.size < lines.length || lines.some(({ keyInfo }) => isSideKey(keyInfo))) return [];
  return [
    quickFix(
      `Make ${subject} column ${vacant}`,
      lines.map((line) => renumber(line, vacant)),
    ),
  ];
}

/** The same key of the header with another value, as when a line was copied and kept its number. */
export const isRepeatedMeterKey = (earlier: KnownEntry, later: KnownEntry): boolean =>
  isMeterKey(later.keyInfo) &&
  !isSideKey(later.keyInfo) &&
  earlier.keyInfo.name === later.keyInfo.name &&
  earlier.value !== later.value;
