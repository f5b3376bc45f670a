// Tells which items of a list were removed, added or moved.
import { lastIndexAtMost } from "../../shared/search";

export interface ListChange<T> {
  before?: T;
  after?: T;
  isMoved?: boolean;
}

/** The longest ascending run that can be picked from some numbers. Those items stayed, and the others moved. */
function longestAscent(numbers: number[]): Set<number> {
  const ends: number[] = [];
  const previous = new Map<number, number | undefined>();
  for (const number of numbers) {
    const length = lastIndexAtMost(ends, number) + 1;
    previous.set(number, ends[length - 1]);
    ends[length] = number;
  }
  const run = new Set<number>();
  for (let number = ends.at(-1); number !== undefined; number = previous.get(number)) run.add(number);
  return run;
}

/**
 * The removed items, and then each item of the new list with the one that it was. Two items are the same if a likeness
 * gives both the same text. The strictest likeness comes first, and the others pair what it leaves over. An item
 * that is in another section of the list has moved.
 */
export function compareLists<T extends { section?: number }>(
  old: T[],
  fresh: T[],
  likenesses: ((item: T) => string)[],
): ListChange<T>[] {
  const unpaired = new Map(old.entries());
  const origins = fresh.map((): number | undefined => undefined);
  for (const likenessOf of likenesses) {
    if (unpaired.size === 0 || !origins.includes(undefined)) break;
    const alike = new Map<string, number[]>();
    for (const [index, item] of [...unpaired].reverse()) {
      const likeness = likenessOf(item);
      if (!alike.get(likeness)?.push(index)) alike.set(likeness, [index]);
    }
    for (const [index, item] of fresh.entries()) {
      const origin = (origins[index] ??= alike.get(likenessOf(item))?.pop());
      if (origin !== undefined) unpaired.delete(origin);
    }
  }
  const stayed = longestAscent(
    origins.flatMap((origin, index) =>
      origin !== undefined && old[origin]?.section === fresh[index]?.section ? origin : [],
    ),
  );
  const others = fresh.map((after, index): ListChange<T> => {
    const origin = origins[index];
    return origin === undefined ? { after } : { before: old[origin], after, isMoved: !stayed.has(origin) };
  });
  return [...Array.from(unpaired.values(), (before) => ({ before })), ...others];
}
