// Finds lines that are in a file twice over, as after running a script that appends them a second time.
import type { Entry } from "../htop/syntax/entry";
import type { ParsedFile } from "../htop/syntax/parse";

/** Two lines may be a header column that was copied for another. */
const MIN_KEYS = 3;

/** Runs of lines that follow one another and have the same keys in the same order. */
export type Copies = Entry[][];

const isOfScreen = ({ keyInfo }: Entry): boolean => keyInfo?.role === "screen" || keyInfo?.role === "option";

/** htop itself saves two screens that are alike, if you make them in Setup. */
function isPaste(run: Entry[]): boolean {
  return (
    !run.every(isOfScreen) &&
    (run.length >= MIN_KEYS || run.some(({ keyInfo }) => keyInfo?.role === "screen"))
  );
}

export function findPastedCopies(file: ParsedFile, entries: Entry[]): Copies[] {
  // The branches of a template repeat one another.
  if (file.tags.length > 0) return [];
  const keys = entries.map(({ keyStart, separatorAt }) => file.text.slice(keyStart, separatorAt));
  const found: Copies[] = [];
  const lastSeen = new Map<string | undefined, number>();
  for (let index = 0; index < keys.length; index++) {
    const start = lastSeen.get(keys[index]) ?? index;
    const length = index - start;
    let end = index;
    while (length > 0 && end < keys.length && keys[end] === keys[end - length]) end++;

    const copies = Array.from({ length: Math.floor((end - start) / length) || 0 }, (_, nth) =>
      entries.slice(start + nth * length, start + (nth + 1) * length),
    );
    if (copies.length > 1 && isPaste(copies[0] ?? [])) {
      found.push(copies);
      lastSeen.clear();
    }
    // What has matched is not compared again, which would take quadratic time.
    index = Math.max(index, end - 1);
    lastSeen.set(keys[index], index);
  }
  return found;
}
