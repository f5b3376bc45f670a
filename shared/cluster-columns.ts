import stringWidth from "string-width";
import { hasFullIcu } from "./icu";
import { measure } from "./measure";
import type { Text } from "./text";

export const CAN_SEGMENT = hasFullIcu();

// Segmenting takes time that grows with the square of a string's length.
const CHUNK_LENGTH = 1024;

function* chunksOfWholeClusters(text: string): IterableIterator<string> {
  let start = 0;
  while (text.length - start > CHUNK_LENGTH) {
    const splitsPair = (text.codePointAt(start + CHUNK_LENGTH - 1) ?? 0) > 0xffff;
    const chunk = text.slice(start, start + CHUNK_LENGTH + (splitsPair ? 1 : 0));
    const lastCluster = new Intl.Segmenter().segment(chunk).containing(chunk.length - 1);
    const length = lastCluster?.index || chunk.length;
    yield chunk.slice(0, length);
    start += length;
  }
  yield text.slice(start);
}

/**
 * The width in a terminal that lays out grapheme clusters. Escape sequences count as the text they are.
 * A runtime that can't find clusters gives the sum of `wcwidth` instead.
 */
export function clusterColumns(text: Text): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  if (!CAN_SEGMENT) return measure(text).columns;
  let columns = 0;
  for (const chunk of chunksOfWholeClusters(text))
    columns += stringWidth(chunk, { countAnsiEscapeCodes: true });
  return columns;
}
