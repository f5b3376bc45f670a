import { commonPrefix, commonSuffix } from "../../../shared/search";
import { utf8Bytes, type ByteString, type Text, type Word } from "../../text/bytes";
import { characterStart } from "../../text/display";
import { replace, type Edit } from "../../text/edits";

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
