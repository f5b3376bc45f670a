import { distance } from "fastest-levenshtein";
import { remembered } from "./remembered";

const MAX_NAME_LENGTH = 48;
const MAX_EDITS = 4;
/** A shorter start says too little about the word that it starts. */
const MIN_PREFIX_LENGTH = 3;
/** In a shorter word, two wrong letters make another word, as SIZE is beside NICE. */
const MIN_TWICE_WRONG_LENGTH = 8;
// `LoadAverage`, `NetworkIO`, `M_RESIDENT` and `two_50_50` all fall apart into words.
const WORD = /[A-Z]+s?(?![a-z])|[A-Z]?[a-z]+|\d+/g;

// How far off a name is, in wrong letters.
const WORDS_REORDERED = 0.75;
const WORDS_LEFT_OUT = 1.75;
const DOT_DIFFERS = 0.5;
const ALREADY_LISTED = 0.2;

interface Spelling {
  name: string;
  /** In lower case, without punctuation. */
  letters: string;
  words: string[];
  /** The same for the same words in any order. */
  wordSet: string;
}

export const wordsIn = (name: string): string[] => (name.match(WORD) ?? []).map((word) => word.toLowerCase());

function spellingOf(name: string): Spelling {
  const words = wordsIn(name);
  const letters = name.toLowerCase().replace(/[-_. ]/g, "");
  return { name, letters, words, wordSet: words.toSorted().join() };
}

const sortedLetters = (letters: string): string => [...letters].sort().join();
const isNumber = (word: string): boolean => word < "a";
const lengthOf = (words: string[]): number => words.filter((word) => !isNumber(word)).join("").length;

/** A dot, present or not, tells `.sort_key` from `sort_key`. */
const dotCost = (a: Spelling, b: Spelling): number =>
  a.name.startsWith(".") === b.name.startsWith(".") ? 0 : DOT_DIFFERS;

function distanceBetween(typed: Spelling, known: Spelling): number {
  if (typed.wordSet === known.wordSet && typed.letters.length === known.letters.length) {
    return typed.letters === known.letters ? 0 : WORDS_REORDERED;
  }
  const edits = wrongLetters(typed.letters, known.letters);
  return edits >= typed.letters.length ? Infinity : edits;
}

/** Two letters in the wrong order count as one. */
export function wrongLetters(typed: string, known: string): number {
  const edits = distance(typed, known);
  return edits === 2 && typed.length > 2 && sortedLetters(typed) === sortedLetters(known) ? 1 : edits;
}

function standsFor(typed: string, word: string): boolean {
  return typed === word || (typed.length >= MIN_PREFIX_LENGTH && word.startsWith(typed));
}

/** Whether a name accounts for all that was typed. It may have words besides. */
export function isCloseTo(typed: string, name: string): boolean {
  const [words, known] = [wordsIn(typed), wordsIn(name)];
  const isSlip = (word: string, own: string): boolean =>
    wrongLetters(word, own) <= (word.length < MIN_TWICE_WRONG_LENGTH ? 1 : 2) &&
    // GID is no slip for TGID.
    (word.length > MIN_PREFIX_LENGTH || word[0] === own[0] || sortedLetters(word) === sortedLetters(own));
  if (words.some((word) => isNumber(word) && !known.includes(word))) return false;
  if (words.every((word) => known.some((own) => own.startsWith(word) || isSlip(word, own)))) return true;
  // The slip may be where two words meet. A further word is none: RX_BYTES is not RBYTES.
  const hasFurtherWord = typed.split("_").length > name.split("_").length;
  return hasFurtherWord ? words.join("") === known.join("") : isSlip(words.join(""), known.join(""));
}

interface Match {
  /** The name that the word is a misspelling of. */
  misspelt?: string;
  /** That name, or else one that the word is a part of. */
  likeliest?: string;
  /** Another name is as near as `misspelt`. */
  isTied?: boolean;
}

/** Finds the name that a misspelling stands for. Case and punctuation count for nothing. */
export class Speller {
  readonly byLowerCase: Map<string, string>;
  private readonly spellings: Spelling[];
  private readonly lookUpAlone = remembered((typed) => this.search(spellingOf(typed)));

  constructor(names: Iterable<string>) {
    this.spellings = Array.from(names, spellingOf);
    this.byLowerCase = new Map(this.spellings.map(({ name }) => [name.toLowerCase(), name]));
  }

  nearest(typed: string, listed?: ReadonlySet<string>): string | undefined {
    return this.lookUp(typed, listed).likeliest;
  }

  /** Of two names that are as near, one that is `listed` beside the word is the less likely. */
  lookUp(typed: string, listed?: ReadonlySet<string>): Match {
    if (typed.length > MAX_NAME_LENGTH) return {};
    const match = this.lookUpAlone(typed);
    const isListed = [match.misspelt, match.likeliest].some(
      (name) => name !== undefined && listed?.has(name),
    );
    return isListed ? this.search(spellingOf(typed), listed) : match;
  }

  private search(typed: Spelling, listed?: ReadonlySet<string>): Match {
    let best: Spelling | undefined;
    let isTied = false;
    let bestScore = Math.min(MAX_EDITS, Math.ceil(typed.letters.length / 3)) + 0.9;
    for (const known of this.spellings) {
      const listedCost = listed?.has(known.name) ? ALREADY_LISTED : 0;
      const score = distanceBetween(typed, known) + dotCost(typed, known) + listedCost;
      if (score <= bestScore) isTied = score === bestScore;
      if (score >= bestScore) continue;
      best = known;
      bestScore = score;
    }
    const completion = bestScore > WORDS_LEFT_OUT ? this.completionOf(typed) : undefined;
    return { misspelt: best?.name, likeliest: (completion ?? best)?.name, isTied };
  }

  /**
   * The shortest name that starts with the typed words, or else has them all.
   * It must be the only one, or they must be half of it.
   */
  private completionOf(typed: Spelling): Spelling | undefined {
    if (lengthOf(typed.words) < MIN_PREFIX_LENGTH) return undefined;
    const hasAllWords = ({ words }: Spelling): boolean =>
      typed.words.every((part) => words.some((word) => standsFor(part, word)));
    const isStartOf = ({ letters }: Spelling): number => Number(letters.startsWith(typed.letters));
    const lengthFor = (known: Spelling): number => lengthOf(known.words) + dotCost(typed, known);
    const candidates = this.spellings.filter(hasAllWords);
    const [best, rival] = candidates.sort(
      (a, b) => isStartOf(b) - isStartOf(a) || lengthFor(a) - lengthFor(b),
    );
    const isHalfOfIt = best !== undefined && 2 * lengthOf(typed.words) >= lengthOf(best.words);
    return isHalfOfIt || !rival ? best : undefined;
  }
}

type Table = Map<string, unknown>;

/** Building one for each word would make a file of many unknown words several times slower. */
const spellers = new WeakMap<Table, Speller>();

function spellerFor(table: Table): Speller {
  let speller = spellers.get(table);
  if (!speller) {
    speller = new Speller(table.keys());
    spellers.set(table, speller);
  }
  return speller;
}

export const lookUpIn = (table: Table, typed: string, listed?: ReadonlySet<string>): Match =>
  spellerFor(table).lookUp(typed, listed);

/** Also by some of a name's words, or by their starts: for a word that is surely meant as a name. */
export const nearestIn = (table: Table, typed: string): string | undefined =>
  lookUpIn(table, typed).likeliest;

/** By a few wrong letters only: for a word that may be anything. */
export const misspeltIn = (table: Table, typed: string): string | undefined =>
  lookUpIn(table, typed).misspelt;

/** The name that differs from `typed` in letter case only. */
export const sameLetters = (table: Table, typed: string): string | undefined =>
  spellerFor(table).byLowerCase.get(typed.toLowerCase());

export const hasSameWords = (a: string, b: string): boolean =>
  spellingOf(a).wordSet === spellingOf(b).wordSet;
