import { distance } from "fastest-levenshtein";

const LONGEST_NAME = 48;

const normalise = (name: string): string => name.toLowerCase().replace(/[-_. ]/g, "");

/** Finds the name that a misspelling stands for. Case and punctuation count for nothing. */
export class Speller {
  private readonly names: [name: string, normalised: string][];

  constructor(names: Iterable<string>) {
    this.names = Array.from(names, (name) => [name, normalise(name)]);
  }

  nearest(typed: string): string | undefined {
    if (typed.length > LONGEST_NAME) return undefined;
    const wanted = normalise(typed);
    let best: string | undefined;
    let bestScore = Math.min(4, Math.ceil(wanted.length / 3)) + 0.9;
    for (const [name, normalised] of this.names) {
      if (Math.abs(normalised.length - wanted.length) > bestScore) continue;
      const edits = distance(wanted, normalised);
      if (edits >= wanted.length) continue;
      // Letters in the wrong order are one slip; a dot, present or not, tells `.sort_key` from `sort_key`.
      const isShuffled = edits === 2 && [...wanted].sort().join() === [...normalised].sort().join();
      const score = (isShuffled ? 1 : edits) + (name.startsWith(".") === typed.startsWith(".") ? 0 : 0.5);
      if (score < bestScore) [best, bestScore] = [name, score];
    }
    return best;
  }
}

const spellers = new WeakMap<Map<string, unknown>, Speller>();

export function nearestIn(table: Map<string, unknown>, typed: string): string | undefined {
  let speller = spellers.get(table);
  if (!speller) spellers.set(table, (speller = new Speller(table.keys())));
  return speller.nearest(typed);
}

/** The name that differs from `typed` in letter case only. */
export function sameLetters(table: Map<string, unknown>, typed: string): string | undefined {
  const wanted = typed.toLowerCase();
  for (const name of table.keys())
    if (name.length === typed.length && name.toLowerCase() === wanted) return name;
  return undefined;
}
