// A unified diff made from the edits themselves: comparing 50,000 changed lines afresh would take minutes.
import { lastIndexAtMost } from "../../../shared/search";
import type { ByteString } from "../../text/bytes";
import { abbreviate, escapeText } from "../../text/display";
import { applyEditsWithin, groupEdits, type Edit } from "../../text/edits";
import type { Source } from "../../text/source";
import { lineStartsOf } from "../../htop/syntax/parse";

const CONTEXT_LINES = 3;
const MAX_LINE_LENGTH = 1000;

/** Old lines from `first` up to `last`, and what they become. */
interface Change {
  first: number;
  last: number;
  added: ByteString[];
}

const linesOf = (text: ByteString): ByteString[] => (text === "" ? [] : text.split(/(?<=\n)/));

function changesOf(text: ByteString, lines: ByteString[], edits: Edit[]): Change[] {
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

function show(mark: string, lines: ByteString[]): string {
  const shown = lines.map((line) => {
    if (line.endsWith("\n")) return `${mark}${abbreviate(line.slice(0, -1), MAX_LINE_LENGTH)}\n`;
    return `${mark}${abbreviate(line, MAX_LINE_LENGTH)}\n\\ No newline at end of file\n`;
  });
  return shown.join("");
}

/** Bad bytes are shown as escapes, so this is for reading, not for `patch`. */
export function unifiedDiff(path: string, { text, wide }: Source, edits: Edit[]): string {
  const lines = linesOf(text);
  const hunks: Change[][] = [];
  for (const change of changesOf(text, lines, edits)) {
    const isNear = change.first - (hunks.at(-1)?.at(-1)?.last ?? -Infinity) <= 2 * CONTEXT_LINES;
    if (isNear) hunks.at(-1)?.push(change);
    else hunks.push([change]);
  }
  const name = escapeText(path);
  let diff = wide ? `--- ${name}\t(${wide.name})\n+++ ${name}\t(UTF-8)\n` : `--- ${name}\n+++ ${name}\n`;
  let shift = 0;
  for (const hunk of hunks) {
    const start = Math.max(0, (hunk[0]?.first ?? 0) - CONTEXT_LINES);
    const end = Math.min(lines.length, (hunk.at(-1)?.last ?? 0) + CONTEXT_LINES);
    let body = "";
    let line = start;
    let growth = 0;
    for (const { first, last, added } of hunk) {
      body += show(" ", lines.slice(line, first)) + show("-", lines.slice(first, last)) + show("+", added);
      growth += added.length - (last - first);
      line = last;
    }
    diff += `@@ -${start + 1},${end - start} +${start + shift + 1},${end - start + growth} @@\n`;
    diff += body + show(" ", lines.slice(line, end));
    shift += growth;
  }
  return diff;
}
