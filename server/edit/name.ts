import { commonPrefix, commonSuffix } from "../../shared/search";
import { MASK } from "../htop/syntax/template";
import { joinBytes, utf8Bytes, type ByteString, type Span, type Text, type Word } from "../text/bytes";
import { characterStart } from "../text/display";
import { replace, type Edit } from "../text/edits";

const MAX_EDITS = 100;

/** The one edit between two texts at `offset`, with no character of the new one cut in half. */
function smallestEdit(offset: number, old: ByteString, fresh: ByteString): Edit {
  const head = characterStart(fresh, commonPrefix(old, fresh));
  let tail = commonSuffix(old, fresh, head);
  while (tail > 0 && (fresh.charCodeAt(fresh.length - tail) & 0xc0) === 0x80) tail--;
  return replace(
    { start: offset + head, end: offset + old.length - tail },
    fresh.slice(head, fresh.length - tail),
  );
}

/** One edit for each span, in order. A name with very many gets a single edit, so that they don't flood a report. */
export function replaceInName(name: Word, spans: Span[], text: ByteString): Edit[] {
  if (spans.length <= MAX_EDITS || name.text.includes(MASK)) return spans.map((span) => replace(span, text));
  const parts: ByteString[] = [];
  let keptFrom = 0;
  for (const { start, end } of spans) {
    parts.push(name.text.slice(keptFrom, start - name.start), text);
    keptFrom = end - name.start;
  }
  parts.push(name.text.slice(keptFrom));
  return [smallestEdit(name.start, name.text, joinBytes(parts))];
}

/** The stretches of a name between its template tags. */
export function partsOf({ start, text }: Word): Word[] {
  return Array.from(text.matchAll(/[^\u0100]+/g), ({ index, 0: { length } }) => ({
    start: start + index,
    end: start + index + length,
    text: text.slice(index, index + length),
  }));
}

/** The edits that give each part of a name a new text. Undefined if `rewrite` fails on one. */
export function rewriteName(
  name: Word,
  rewrite: (part: ByteString, index: number) => Text | undefined,
): Edit[] | undefined {
  const edits: Edit[] = [];
  for (const [index, part] of partsOf(name).entries()) {
    const text = rewrite(part.text, index);
    if (text === undefined) return undefined;
    const fresh = utf8Bytes(text);
    if (fresh !== part.text) edits.push(smallestEdit(part.start, part.text, fresh));
  }
  return edits;
}
