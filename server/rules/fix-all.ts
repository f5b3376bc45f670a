import type { ByteString } from "../text/bytes";
import { applyEdits, byPosition, composeEdits, type Edit } from "../text/edits";
import { narrowSource, type Source } from "../text/source";
import { visitFindings } from "./analyze";
import type { Options } from "./options";

export interface Fixed {
  bytes: ByteString;
  /** They turn the source's `text` into `bytes`. */
  edits: Edit[];
  /** How many findings were fixed. With none, the file is to be left alone. */
  count: number;
}

// A fix that overlaps another waits for the next pass. No file needs this many.
const MOST_PASSES = 10;

function safeEdits(source: Source, options: Options): { edits: Edit[]; count: number } {
  const claimed = new Uint8Array(source.text.length + 1);
  const edits: Edit[] = [];
  let count = 0;
  const isFree = ({ start, end }: Edit): boolean => {
    for (let offset = start; offset < Math.max(end, start + 1); offset++) if (claimed[offset]) return false;
    return true;
  };
  visitFindings(source, options, ({ fixes }) => {
    const fix = fixes.find(({ isSafe }) => isSafe);
    if (!fix?.edits.every(isFree)) return;
    count++;
    for (const edit of fix.edits) {
      claimed.fill(1, edit.start, Math.max(edit.end, edit.start + 1));
      edits.push(edit);
    }
  });
  return { edits: edits.sort(byPosition), count };
}

/** Applies every fix that can't be wrong, until none is left. */
export function fixAll(source: Source, options: Options): Fixed {
  const fixed: Fixed = { bytes: source.text, edits: [], count: 0 };
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const { edits, count } = safeEdits(pass === 0 ? source : narrowSource(fixed.bytes), options);
    if (count === 0) break;
    fixed.edits = pass === 0 ? edits : composeEdits(fixed.edits, fixed.bytes, edits);
    fixed.bytes = applyEdits(fixed.bytes, edits);
    fixed.count += count;
  }
  return fixed;
}
