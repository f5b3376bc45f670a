// Edits to whole lines and their values. A comment stays where it is.
import { commonPrefix, commonSuffix } from "../../shared/search";
import { Branches } from "../htop/syntax/branches";
import { valueSpan, type Entry, type Line } from "../htop/syntax/entry";
import { wordsOf, type ParsedFile } from "../htop/syntax/parse";
import { bytes, joinBytes, type ByteString, type Word } from "../text/bytes";
import { insert, remove, replace, type Edit } from "../text/edits";

/** With its comment. For a line that is moved, or that the person asks to be rid of. */
export const cutLine = (line: Line): Edit => remove({ start: line.start, end: line.next });

export const removeLine = (line: Entry): Edit =>
  line.commentAt < 0 ? cutLine(line) : remove({ start: line.start, end: line.commentAt });

/** The line end that a new line next to this one should have. */
export const lineEndOf = (file: ParsedFile, line: Line): ByteString =>
  file.text.slice(line.end, line.next) || usualLineEnd(file);

const usualLineEnd = ({ text }: ParsedFile): ByteString =>
  /^[^\n]*\r\n/.test(text) ? bytes`\r\n` : bytes`\n`;

export function insertLineBefore(file: ParsedFile, line: Line, text: ByteString): Edit {
  return insert(line.start, bytes`${text}${lineEndOf(file, line)}`);
}

export function insertLineAfter(file: ParsedFile, line: Line, text: ByteString): Edit {
  return insert(line.end, bytes`${lineEndOf(file, line)}${text}`);
}

/** A file that lacks its last line end goes on lacking it. */
export function appendLine(file: ParsedFile, text: ByteString): Edit {
  const lineEnd = usualLineEnd(file);
  const isInOpenLine = /[^\n]/.test(file.text.slice(-1));
  return insert(file.text.length, isInOpenLine ? bytes`${lineEnd}${text}` : bytes`${text}${lineEnd}`);
}

/** Adds lines in the place of another, or else at the end of the file. */
export function addLines(file: ParsedFile, lines: ByteString[], replacing?: Entry): Edit[] {
  if (!replacing) return lines.map((line) => appendLine(file, line));
  if (lines.length === 0 || replacing.commentAt >= 0)
    return [removeLine(replacing), ...lines.map((line) => insertLineAfter(file, replacing, line))];
  return [replace(replacing, joinBytes(lines, "\n").replaceAll("\n", lineEndOf(file, replacing)))];
}

export const lineText = (file: ParsedFile, line: Line): ByteString =>
  file.source.text.slice(line.start, line.end);

/** A key that stands alone gets its `=` too. */
export const setValue = (line: Entry, value: ByteString): Edit =>
  replace(valueSpan(line), line.separator ? value : bytes`=${value}`);

/** Gives another line this value, and removes the line that was meant to set it. */
export function moveValue(from: Entry, to: Entry, value: ByteString): Edit[] {
  return [removeLine(from), setValue(to, value)];
}

/** Gives a line these items, and leaves alone those at its start and end that stay. */
export function setItems(file: ParsedFile, line: Entry, items: ByteString[]): Edit[] {
  const words = wordsOf(file, line);
  if (words.length === 0) return [setValue(line, joinBytes(items, " "))];
  const typed = words.map(({ text }) => text);
  const head = commonPrefix(typed, items);
  const tail = commonSuffix(typed, items, head);

  const old = words.slice(head, words.length - tail);
  const text = joinBytes(items.slice(head, items.length - tail), " ");
  const [first, last, before, after] = [old[0], old.at(-1), words[head - 1], words[words.length - tail]];
  if (!first || !last) {
    if (text === "") return [];
    return [before ? insert(before.end, bytes` ${text}`) : insert(line.valueStart, bytes`${text} `)];
  }
  if (text !== "") return [replace({ start: first.start, end: last.end }, text)];
  return [
    remove({ start: after ? first.start : (before?.end ?? first.start), end: after?.start ?? last.end }),
  ];
}

/** Removes some items of a list, each with one gap. `positions` are in order, and leave at least one item. */
export function removeItems(words: Word[], positions: number[]): Edit[] {
  return positions.flatMap((position, nth) => {
    const word = words[position];
    if (!word) return [];
    const hasKeptItemBefore = position > nth;
    const start = hasKeptItemBefore ? (words[position - 1]?.end ?? word.start) : word.start;
    const end = hasKeptItemBefore ? word.end : (words[position + 1]?.start ?? word.end);
    return [remove({ start, end })];
  });
}

/**
 * Whether a template renders these lines together or not at all. If not, an edit to one of them can't be right in every
 * rendering. Undefined stands for the end of the file.
 */
export function areInOneBranch(
  { tags, text }: ParsedFile,
  lines: (Pick<Line, "start"> | undefined)[],
): boolean {
  if (tags.length === 0) return true;
  const branches = new Branches(tags);
  return new Set(lines.map((line) => branches.at(line?.start ?? text.length))).size <= 1;
}
