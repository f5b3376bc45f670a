// Finds the key that an unknown one is a misspelling of. What an invented key means is for the rules to say.
import { isCloseTo, misspeltIn, nearestIn, wordsIn } from "../../text/nearest";
import { KNOWN_KEYS, type KeyInfo } from "./keys";

/** `left_meters+=` changes a value, and so is no slip for the key that sets it. */
export const OPERATOR = /[-+]$/;

const MAX_LOST_LETTERS = 2;

const lettersIn = (key: string): number => wordsIn(key).join("").length;

const keyIfClose = (typed: string, name = ""): KeyInfo | undefined =>
  name !== "" && !OPERATOR.test(typed) && isCloseTo(typed, name) ? KNOWN_KEYS.get(name) : undefined;

/** Drops what a shell, Nix or a pasted listing puts before a key: `export delay`, `htop.delay`, `33:delay`. */
const withoutPrefix = (key: string): string => key.split(/[^\w.]|\b\./).at(-1) ?? key;

/** For a word that is surely meant as a key. */
export const likeliestKey = (key: string): KeyInfo | undefined =>
  keyIfClose(key, nearestIn(KNOWN_KEYS, key)) ?? KNOWN_KEYS.get(withoutPrefix(key));

/** For a word that may be anything. */
export function misspeltKey(key: string): KeyInfo | undefined {
  const name = misspeltIn(KNOWN_KEYS, key);
  // `tree_sort` lacks a whole word of `tree_sort_key`.
  const lacksWord = name !== undefined && lettersIn(name) - lettersIn(key) > MAX_LOST_LETTERS;
  return lacksWord ? undefined : keyIfClose(key, name);
}
