import type { ByteString, Span } from "./bytes";

export interface Edit extends Span {
  text: ByteString;
}

export const replace = ({ start, end }: Span, text: ByteString): Edit => ({ start, end, text });
export const remove = (span: Span): Edit => replace(span, "");
export const insert = (offset: number, text: ByteString): Edit => ({ start: offset, end: offset, text });
export const byPosition = (a: Span, b: Span): number => a.start - b.start || a.end - b.end;

/** The edits must be in order and must not overlap. */
export function applyEdits(bytes: ByteString, edits: Edit[]): ByteString {
  const parts: ByteString[] = [];
  let offset = 0;
  for (const { start, end, text } of edits) {
    parts.push(bytes.slice(offset, start), text);
    offset = end;
  }
  parts.push(bytes.slice(offset));
  return parts.join("");
}

/** The edits that do to the original what `first` and then `second` do. `between` is the result of `first`. */
export function composeEdits(first: Edit[], between: ByteString, second: Edit[]): Edit[] {
  // Both lists as spans of `between`, where those that touch can be merged into one edit.
  let shift = 0;
  const changes = first.map(({ start, end, text }) => {
    const growth = text.length - (end - start);
    const change = { start: start + shift, end: start + shift + text.length, growth, edit: undefined };
    shift += growth;
    return change;
  });
  const all = [...changes, ...second.map((edit) => ({ ...edit, growth: 0, edit }))].sort(byPosition);

  const composed: Edit[] = [];
  shift = 0;
  for (let index = 0; index < all.length;) {
    const start = all[index]?.start ?? 0;
    const originalStart = start - shift;
    const edits: Edit[] = [];
    let end = start;
    for (let change; (change = all[index]) && change.start <= end; index++) {
      end = Math.max(end, change.end);
      shift += change.growth;
      if (change.edit)
        edits.push({ start: change.start - start, end: change.end - start, text: change.edit.text });
    }
    composed.push({
      start: originalStart,
      end: end - shift,
      text: applyEdits(between.slice(start, end), edits),
    });
  }
  return composed;
}

/** One edit that does the same as several. */
export function mergeEdits(bytes: ByteString, edits: Edit[]): Edit {
  const [start, end] = [edits[0]?.start ?? 0, edits.at(-1)?.end ?? 0];
  return { start, end, text: applyEdits(bytes.slice(0, end), edits).slice(start) };
}
