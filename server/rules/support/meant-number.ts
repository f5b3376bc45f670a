// Finds the number that a value stands for, such as 5 for the colour scheme `night` or 15 for a delay of `1.5s`.
import type { Catalog } from "../../htop/catalog/catalog";
import { describeNumber, isInRange, rangeOf, type ValueRange } from "../../htop/descriptions/ranges";
import { topicsNamed, verbOf } from "../../htop/descriptions/search";
import { valuesIn } from "../../htop/descriptions/topics";
import type { KeyInfo } from "../../htop/syntax/keys";
import { truthValue } from "../../htop/syntax/value";
import { bytes, type Span } from "../../text/bytes";
import { replace } from "../../text/edits";
import { misspeltIn } from "../../text/nearest";
import { quickFix, type Fix } from "./fix";

const TRUTH_NUMBERS = new Map([
  ["true", 1],
  ["false", 0],
]);
const TRUTHS = new Map([
  ["always", true],
  ["never", false],
  ["none", false],
]);

/** People who write a larger number for an interval mean milliseconds. */
export const MIN_MILLISECONDS = 100;

const SECONDS_IN: [unit: RegExp, seconds: number][] = [
  [/^(ms|msecs?|milli.*)$/, 0.001],
  [/^(ds|deci.*|tenths?)$/, 0.1],
  [/^(s|secs?|seconds?)$/, 1],
  [/^(m|mins?|minutes?)$/, 60],
];
const PER_SECOND = /^(hz|fps)$/;

/** Whether a value says on or off, as `1`, `yes` and `hidden` do. */
export function truthOf(typed: string): boolean | undefined {
  const digit = /^[01]$/.test(typed) ? typed : truthValue(typed);
  if (digit !== undefined) return digit === "1";
  const verb = verbOf(typed);
  return verb ? verb === "on" : TRUTHS.get(typed.toLowerCase());
}

/** The number that turns a key on or off. Undefined for a key that is no switch. */
export function switchedTo(isOn: boolean, key: KeyInfo, range: ValueRange): number | undefined {
  const isSwitch = range.choices?.get(0) === "off" || key.name.startsWith("hide_");
  return isSwitch ? Number(isOn) * (key.name.startsWith("hide_") ? range.max : 1) : undefined;
}

/** `words` may name its unit, as in `500 ms` or `refresh_secs`. */
export function secondsIn(amount: number, words: string[]): number | undefined {
  if (words.some((word) => PER_SECOND.test(word))) return 1 / amount;
  const [, seconds] = SECONDS_IN.find(([unit]) => words.some((word) => unit.test(word))) ?? [];
  return seconds === undefined ? undefined : amount * seconds;
}

/** `1,5 s` gives 1.5 and `s`. */
export function amountIn(typed: string): { amount: number; unit: string } | undefined {
  const [, digits, unit = ""] = /^=*([-+]?\d*[.,]?\d+) ?([a-z]*)[;,]?$/i.exec(typed) ?? [];
  return digits === undefined
    ? undefined
    : { amount: Number(digits.replace(",", ".")), unit: unit.toLowerCase() };
}

function amountsMeant(amount: number, unit: string, range: ValueRange): number[] {
  const seconds = secondsIn(amount, [unit]) ?? (Number.isInteger(amount) ? undefined : amount);
  if (!range.unit || seconds === undefined) return [Math.trunc(amount)];
  const number = Math.round(seconds * range.unit.perSecond);
  // A delay of 1.5 is in seconds, but 12.5 may as well be in htop's tenths.
  return unit === "" && amount > range.unit.perSecond ? [...new Set([Math.trunc(amount), number])] : [number];
}

/** The likeliest first. Several where it is unclear, as the colour scheme `dark` is. */
export function numbersMeant(key: KeyInfo, typed: string, catalog: Catalog): number[] {
  const range = rangeOf(key, catalog);
  const { amount, unit = "" } = amountIn(typed) ?? (/^\d/.test(typed) ? { amount: parseInt(typed) } : {});
  if (amount !== undefined)
    return amountsMeant(amount, unit, range).filter(
      (number) => Number.isSafeInteger(number) && (!range.choices || isInRange(number, range)),
    );
  const [named] = topicsNamed(typed, valuesIn(catalog, key));
  const isOn = truthOf(typed);
  // `hide_function_bar=hidden` says the same twice.
  const isInverted = key.name.startsWith("hide_") && /^(hid|show|visib)/i.test(typed);
  const switched = isOn === undefined ? undefined : switchedTo(isOn !== isInverted, key, range);
  if (switched !== undefined) return [switched];
  if (named) return named.map(({ number }) => number);
  const misspelt = range.isFlag ? TRUTH_NUMBERS.get(misspeltIn(TRUTH_NUMBERS, typed) ?? "") : undefined;
  return misspelt === undefined ? [] : [misspelt];
}

export const clamp = (number: number, { min, max }: ValueRange): number =>
  Math.min(Math.max(Math.round(number), min), max);

export function changeNumberFix(value: Span, meant: number, range: ValueRange, isSure = false): Fix {
  const number = clamp(meant, range);
  const title = `Change to ${describeNumber(number, range)}`;
  const edit = replace(value, bytes`${number}`);
  return number === meant
    ? quickFix(title, edit, { isSure })
    : quickFix(`${title} (the nearest that htop allows)`, edit, { givesUp: true });
}
