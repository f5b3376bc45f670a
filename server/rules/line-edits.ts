import { bytes, type ByteString } from "../text/bytes";
import { insert, remove, type Edit } from "../text/edits";
import type { Entry } from "../htop/syntax/entry";
import type { ParsedFile } from "../htop/syntax/parse";
import { guess, type Fix } from "./finding";

export const removeLine = (entry: Entry): Edit => remove({ start: entry.start, end: entry.next });
export const removeLineFix = (entry: Entry): Fix => guess("Remove this line", removeLine(entry));

/** The line end that a new line next to this one should have. */
export const lineEndOf = (file: ParsedFile, entry: Entry): ByteString =>
  file.text.slice(entry.end, entry.next) || bytes`\n`;

export function insertLineBefore(file: ParsedFile, entry: Entry, line: ByteString): Edit {
  return insert(entry.start, bytes`${line}${lineEndOf(file, entry)}`);
}

export function insertLineAfter(file: ParsedFile, entry: Entry, line: ByteString): Edit {
  return insert(entry.end, bytes`${lineEndOf(file, entry)}${line}`);
}

export const lineText = (file: ParsedFile, entry: Entry): ByteString =>
  file.source.text.slice(entry.start, entry.end);
