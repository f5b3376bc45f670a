import { distance } from "fastest-levenshtein";

const LONGEST_NAME = 48;
const MOST_ANSWERS = 500;

const normalise = (name: string): string => name.toLowerCase().replace(/[-_. ]/g, "");

/** Finds the name that a misspelling stands for. Case and punctuation count for nothing. */
export class Speller {
  readonly byLowerCase: Map<string, string>;
  private readonly names: [name: string, normalised: string][];
  /** The same misspelling comes again at every keystroke. */
  private readonly answers = new Map<string, string | undefined>();

  constructor(names: Iterable<string>) {
    this.names = Array.from(names, (name) => [name, normalise(name)]);
    this.byLowerCase = new Map(this.names.map(([name]) => [name.toLowerCase(), name]));
  }

  nearest(typed: string): string | undefined {
    if (typed.length > LONGEST_NAME) return undefined;
    if (this.answers.size > MOST_ANSWERS) this.answers.clear();
    if (!this.answers.has(typed)) this.answers.set(typed, this.search(typed));
    return this.answers.get(typed);
  }

  private search(typed: string): string | undefined {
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

function spellerFor(table: Map<string, unknown>): Speller {
  let speller = spellers.get(table);
  if (!speller) spellers.set(table, (speller = new Speller(table.keys())));
  return speller;
}

export const nearestIn = (table: Map<string, unknown>, typed: string): string | undefined =>
  spellerFor(table).nearest(typed);

/** The name that differs from `typed` in letter case only. */
export const sameLetters = (table: Map<string, unknown>, typed: string): string | undefined =>
  spellerFor(table).byLowerCase.get(typed.toLowerCase());
