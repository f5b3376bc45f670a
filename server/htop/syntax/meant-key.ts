// Finds the key that an unknown one is a misspelling of. What an invented key means is for the rules to say.
import { isCloseTo, misspeltIn, nearestIn } from "../../text/nearest";
import { KNOWN_KEYS, type KeyInfo } from "./keys";

/** `left_meters+=` changes a value, and so is no slip for the key that sets it. */
export const OPERATOR = /[-+]$/;

const keyIfClose = (typed: string, name = ""): KeyInfo | undefined =>
  name !== "" && !OPERATOR.test(typed) && isCloseTo(typed, name) ? KNOWN_KEYS.get(name) : undefined;

/** Drops what a shell, Nix or a pasted listing puts before a key: `export delay`, `htop.delay`, `33:delay`. */
const withoutPrefix = (key: string): string => key.split(/[^\w.]|\b\./).at(-1) ?? key;

/** For a word that is surely meant as a key. */
export const likeliestKey = (key: string): KeyInfo | undefined =>
  keyIfClose(key, nearestIn(KNOWN_KEYS, key)) ?? KNOWN_KEYS.get(withoutPrefix(key));

/** For a word that may be anything. */
export const misspeltKey = (key: string): KeyInfo | undefined => keyIfClose(key, misspeltIn(KNOWN_KEYS, key));
