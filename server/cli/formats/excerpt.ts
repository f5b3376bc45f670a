import { measure } from "../../../shared/measure";
import type { Span } from "../../text/bytes";
import { characterStart, escapeBytes } from "../../text/display";
import { lineAt, type ParsedFile } from "../../htop/syntax/parse";

const WHOLE_LINE = 160;
const MARGIN = 40;

/** The line that holds a span, with escapes, and carets that line up under the span. */
export function excerpt(file: ParsedFile, span: Span): { line: string; indent: string; carets: string } {
  const { text } = file.source;
  const { number, start: lineStart } = lineAt(file, span.start);
  const lineEnd = (file.lineStarts[number] ?? text.length + 1) - 1;
  const margin = lineEnd - lineStart <= WHOLE_LINE ? WHOLE_LINE : MARGIN;
  const cut = (offset: number): number =>
    characterStart(text, Math.max(lineStart, Math.min(offset, lineEnd)));

  const from = Math.min(cut(span.start - margin), span.start);
  const markEnd = Math.max(span.start, Math.min(span.end, cut(span.start + 2 * margin)));
  const to = markEnd < span.end ? markEnd : Math.max(markEnd, cut(markEnd + margin));
  const before = (from > lineStart ? "…" : "") + escapeBytes(text.slice(from, span.start));
  const marked = escapeBytes(text.slice(span.start, markEnd));
  const after = escapeBytes(text.slice(markEnd, to)) + (to < lineEnd ? "…" : "");
  return {
    line: before + marked + after,
    indent: " ".repeat(measure(before).columns),
    carets: "^".repeat(Math.max(1, measure(marked).columns)),
  };
}
