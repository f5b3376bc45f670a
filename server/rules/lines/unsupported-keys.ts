import { findColumn } from "../../htop/resolver/columns";
import { isKnown, keySpan, type KnownEntry } from "../../htop/syntax/entry";
import { lineAt } from "../../htop/syntax/parse";
import { bytes, utf8Bytes, type ByteString } from "../../text/bytes";
import { replace } from "../../text/edits";
import type { Context } from "../../model/context";
import { quickFix, type Fix } from "../support/fix";
import { moveValue } from "../../edit/lines";
import { hasAllowedKey } from "../../model/options";

/** The lines whose key some release reads, but not the target. */
export function linesWithUnsupportedKey({ file, entries, target, options }: Context): KnownEntry[] {
  return entries
    .filter(isKnown)
    .filter(({ keyInfo, spelling }) => spelling !== "nearest" && !target.catalog.keys.has(keyInfo.name))
    .filter((entry) => !hasAllowedKey(file, entry, options));
}

/** The last line that the target uses for each key. */
export const linesByKey = ({ usedLines }: Context): Map<string, KnownEntry> =>
  new Map(usedLines.map((line) => [line.keyInfo.name, line]));

/** A sort key without a dot takes a column's number. */
function valueForKey({ target }: Context, { keyInfo, value }: KnownEntry): ByteString {
  const column = keyInfo.valueKind === "column" ? findColumn(value, target.catalog) : undefined;
  return column ? bytes`${column.number}` : value;
}

/** Says what a line says with a key that the target does read. `existing` is the file's own line for that key. */
export function otherKeyFixes(context: Context, line: KnownEntry, key: string, existing?: KnownEntry): Fix[] {
  if (!context.target.catalog.keys.has(key) || line.isOpaque || line.value === "") return [];
  const value = valueForKey(context, line);
  if (existing) {
    const number = lineAt(context.file, existing.start).number;
    return [
      quickFix(`Set ${key} instead, on line ${number}`, moveValue(line, existing, value), {
        changes: [existing],
      }),
    ];
  }
  const keyAndValue = { start: keySpan(line).start, end: line.isQuoted ? line.end : line.valueEnd };
  return [quickFix(`Change to ${key}`, replace(keyAndValue, bytes`${utf8Bytes(key)}=${value}`))];
}
