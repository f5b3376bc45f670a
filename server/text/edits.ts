import { lastIndexAtMost } from "../../shared/search";
import { joinBytes, NO_BYTES, type ByteString, type Span } from "./bytes";

export interface Edit extends Span {
  text: ByteString;
}

export const replace = ({ start, end }: Span, text: ByteString): Edit => ({ start, end, text });
export const remove = (span: Span): Edit => replace(span, NO_BYTES);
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
  return joinBytes(parts);
}

/** What a stretch of the bytes becomes under the edits that lie in it. */
export function applyEditsWithin(bytes: ByteString, { start, end }: Span, edits: Edit[]): ByteString {
  const moved = edits.map((edit) => ({ start: edit.start - start, end: edit.end - start, text: edit.text }));
  return applyEdits(bytes.slice(start, end), moved);
}

/** Edits whose stretches touch, and the stretch that they cover together. */
export interface EditGroup extends Span {
  edits: Edit[];
}

/** `stretchOf` may count in any unit, such as lines. */
export function groupEdits(edits: Edit[], stretchOf: (edit: Edit) => Span): EditGroup[] {
  const groups: EditGroup[] = [];
  for (const edit of edits) {
    const { start, end } = stretchOf(edit);
    let group = groups.at(-1);
    if (!group || start > group.end) groups.push((group = { start, end, edits: [] }));
    group.end = Math.max(group.end, end);
    group.edits.push(edit);
  }
  return groups;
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
      if (change.edit) edits.push(change.edit);
    }
    composed.push({
      start: originalStart,
      end: end - shift,
      text: applyEditsWithin(between, { start, end }, edits),
    });
  }
  return composed;
}

/** One edit that does the same as several. */
export function mergeEdits(bytes: ByteString, edits: Edit[]): Edit {
  const span = { start: edits[0]?.start ?? 0, end: edits.at(-1)?.end ?? 0 };
  return replace(span, applyEditsWithin(bytes, span, edits));
}

/** Where a byte is after the edits. Undefined if one of them replaces it. */
export function offsetsAfter(edits: Edit[]): (offset: number) => number | undefined {
  const starts = edits.map(({ start }) => start);
  const growths = growthsOf(edits);
  return (offset) => {
    const index = lastIndexAtMost(starts, offset);
    return offset < (edits[index]?.end ?? 0) ? undefined : offset + (growths[index] ?? 0);
  };
}

/** Where a byte of the result was before the edits. One that they wrote stands for the start of its edit. */
export function offsetsBefore(edits: Edit[]): (offset: number) => number {
  const growths = growthsOf(edits);
  const starts = edits.map(({ start }, index) => start + (growths[index - 1] ?? 0));
  return (offset) => {
    const index = lastIndexAtMost(starts, offset);
    const edit = edits[index];
    if (!edit) return offset;
    const original = offset - (growths[index] ?? 0);
    return original < edit.end ? edit.start : original;
  };
}

/** For each edit, how much longer the bytes are after it and all before it. */
function growthsOf(edits: Edit[]): number[] {
  const growths: number[] = [];
  let growth = 0;
  for (const { start, end, text } of edits) {
    growth += text.length - (end - start);
    growths.push(growth);
  }
  return growths;
}
