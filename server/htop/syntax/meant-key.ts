// Finds the key that an unknown one was meant as.
import { misspeltIn, nearestIn } from "../../text/nearest";
import { KNOWN_KEYS, type KeyInfo } from "./keys";

const TURNS_OFF = /^(hide|disable|no)[-_ ]/i;
const TURNS_ON = /^(show|enable|display)[-_ ]/i;

/** As `show_kernel_threads` does of `hide_kernel_threads`. */
export const saysOpposite = (typed: string, meant: string): boolean =>
  TURNS_OFF.test(meant) ? TURNS_ON.test(typed) : TURNS_OFF.test(typed);

function withOtherVerb(key: string): string | undefined {
  const subject = key.replace(TURNS_OFF, "").replace(TURNS_ON, "");
  if (subject === key) return undefined;
  return ["show_", "hide_", "enable_", ""].map((verb) => verb + subject).find((name) => KNOWN_KEYS.has(name));
}

/** Drops what a shell, Nix or a pasted listing puts before a key: `export delay`, `htop.delay`, `33:delay`. */
const withoutPrefix = (key: string): string => key.split(/[^\w.]|\b\./).at(-1) ?? key;

/** For a word that is surely meant as a key. */
export const likeliestKey = (key: string): KeyInfo | undefined =>
  KNOWN_KEYS.get(withOtherVerb(key) ?? nearestIn(KNOWN_KEYS, key) ?? withoutPrefix(key));

/** For a word that may be anything. */
export const misspeltKey = (key: string): KeyInfo | undefined =>
  KNOWN_KEYS.get(misspeltIn(KNOWN_KEYS, key) ?? "");
