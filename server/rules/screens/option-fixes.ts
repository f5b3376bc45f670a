// What several rules say and offer about a screen's options.
import { insertLineBefore, removeLine } from "../../edit/lines";
import { findColumn } from "../../htop/resolver/columns";
import type { KnownEntry } from "../../htop/syntax/entry";
import { textOf } from "../../htop/syntax/parse";
import type { Context } from "../../model/context";
import type { LostScreen } from "../../model/lost-screens";
import { bytes, joinBytes, utf8Bytes, type ByteString, type Span } from "../../text/bytes";
import { insert, remove } from "../../text/edits";
import { quickFix, type Fix } from "../support/fix";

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
    quickFix(`Comment out ${theOptions(options)} too`, edits, { changes: options, givesUp: true }),
    quickFix("Bring the screen back", remove(mark)),
  ];
}

export function removeOptions(options: KnownEntry[]): Fix {
  const title = options.length === 1 ? "Remove this line" : `Remove these ${options.length} options`;
  return quickFix(title, options.map(removeLine), { changes: options });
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
