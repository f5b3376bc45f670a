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

/** The edits that give a name a new text, between its template tags. Undefined if `rewrite` fails on a part. */
export function rewriteName(name: Word, rewrite: (part: ByteString) => Text | undefined): Edit[] | undefined {
  const edits: Edit[] = [];
  for (const { index, 0: match } of name.text.matchAll(/[^\u0100]+/g)) {
    const old = name.text.slice(index, index + match.length);
    const text = rewrite(old);
    if (text === undefined) return undefined;
    const fresh = utf8Bytes(text);
    if (fresh !== old) edits.push(smallestEdit(name.start + index, old, fresh));
  }
  return edits;
}
