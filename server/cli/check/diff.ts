// A unified diff made from the edits themselves: comparing 50,000 changed lines afresh would take minutes.
import { lastIndexAtMost } from "../../../shared/search";
import { normalize, sep } from "node:path";
import { pathWithin } from "../../host/path-patterns";
import {
  bytes,
  fromEscapedText,
  joinBytes,
  latin1Bytes,
  latin1Text,
  utf8Bytes,
  type ByteString,
} from "../../text/bytes";
import { escapeText } from "../../text/display";
import { octalEscape } from "../../text/shell";
import { applyEditsWithin, groupEdits, type Edit } from "../../text/edits";
import type { Source } from "../../text/source";
import { lineStartsOf } from "../../htop/syntax/parse";

const CONTEXT_LINES = 3;

export interface Patch {
  /** With the file's own bytes. */
  bytes: ByteString;
  /** It is of the text of a file in UTF-16 or UTF-32, and not of its bytes. */
  isDecoded: boolean;
}

/** Old lines from `first` up to `last`, and what they become. */
interface ChangedLines {
  first: number;
  last: number;
  added: ByteString[];
}

const linesOf = (text: ByteString): ByteString[] => (text === "" ? [] : text.split(/(?<=\n)/));

function changesOf(text: ByteString, lines: ByteString[], edits: Edit[]): ChangedLines[] {
  const starts = lineStartsOf(text);
  const groups = groupEdits(edits, ({ start, end }) => ({
    start: lastIndexAtMost(starts, start),
    end: Math.min(lastIndexAtMost(starts, end) + 1, lines.length),
  }));
  return groups.map(({ start: first, end: last, edits: inside }) => {
    const span = { start: starts[first] ?? 0, end: starts[last] ?? text.length };
    const added = linesOf(applyEditsWithin(text, span, inside));
    let end = last;
    for (; end > first && added.at(-1) === lines[end - 1]; end--) added.pop();
    return { first, last: end, added };
  });
}

function marked(mark: ByteString, lines: ByteString[]): ByteString {
  return joinBytes(
    lines.map((line) =>
      line.endsWith("\n") ? bytes`${mark}${line}` : bytes`${mark}${line}\n\\ No newline at end of file\n`,
    ),
  );
}

/** As git and patch read it: from the current folder, and in C's quotes if it has a blank or worse. */
function nameInPatch(path: string): ByteString {
  const name = pathWithin(".", path) ?? normalize(path).replaceAll(sep, "/");
  if (escapeText(name) === name && !/[ "]/.test(name)) return utf8Bytes(name);
  return latin1Bytes(`"${latin1Text(fromEscapedText(name)).replace(/[^ -~]|["\\]/g, octalEscape)}"`);
}

/** A range without lines is named by the line before it. */
const range = (start: number, length: number): ByteString =>
  bytes`${length > 0 ? start + 1 : start},${length}`;

export function unifiedDiff(path: string, { text, wide }: Source, edits: Edit[]): Patch {
  const lines = linesOf(text);
  const hunks: ChangedLines[][] = [];
  for (const change of changesOf(text, lines, edits)) {
    const isNear = change.first - (hunks.at(-1)?.at(-1)?.last ?? -Infinity) <= 2 * CONTEXT_LINES;
    if (isNear) hunks.at(-1)?.push(change);
    else hunks.push([change]);
  }
  const name = nameInPatch(path);
  const parts = wide
    ? [bytes`--- ${name} (${utf8Bytes(wide.name)})\n+++ ${name} (UTF-8)\n`]
    : [bytes`--- ${name}\n+++ ${name}\n`];
  let shift = 0;
  for (const hunk of hunks) {
    const start = Math.max(0, (hunk[0]?.first ?? 0) - CONTEXT_LINES);
    const end = Math.min(lines.length, (hunk.at(-1)?.last ?? 0) + CONTEXT_LINES);
    const growth = hunk.reduce((sum, { first, last, added }) => sum + added.length - (last - first), 0);
    parts.push(bytes`@@ -${range(start, end - start)} +${range(start + shift, end - start + growth)} @@\n`);
    let line = start;
    for (const { first, last, added } of hunk) {
      parts.push(
        marked(bytes` `, lines.slice(line, first)),
        marked(bytes`-`, lines.slice(first, last)),
        marked(bytes`+`, added),
      );
      line = last;
    }
    parts.push(marked(bytes` `, lines.slice(line, end)));
    shift += growth;
  }
  return { bytes: joinBytes(parts), isDecoded: wide !== undefined };
}
