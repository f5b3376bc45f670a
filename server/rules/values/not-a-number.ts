import { quote } from "../../htop/syntax/quote";
import { bytes, NO_BYTES, type ByteString, type Word } from "../../text/bytes";
import { replace } from "../../text/edits";
import { isInteger } from "../../htop/syntax/primitives";
import { describeRange, isInRange, rangeOf, type ValueRange } from "../../htop/descriptions/ranges";
import type { KnownEntry } from "../../htop/syntax/entry";
import { typedValue } from "../../htop/syntax/parse";
import { truthValue } from "../../htop/syntax/value";
import { effectAsTyped } from "../support/consequence";
import { guess, safeFix, type Fix } from "../support/finding";
import type { Rule } from "../support/rule";

const lettersOf = (text: string): string => text.toLowerCase().replace(/[^a-z]/g, "");

/** The choice that a word names, such as `nord` or `true`. */
function namedChoice(typed: string, { choices }: ValueRange): number | undefined {
  if (!choices) return undefined;
  const word = lettersOf(typed);
  for (const [number, meaning] of choices) {
    if (word.length > 1 && lettersOf(meaning).startsWith(word)) return number;
  }
  const truth = truthValue(typed);
  return truth === undefined ? undefined : Number(truth);
}

/** `delay` is in tenths of a second, which few expect. */
function inTenths(number: number, unit: string): number {
  if (unit === "ms") return number / 100;
  const isSeconds = unit.startsWith("s") || !Number.isInteger(number);
  return isSeconds ? number * 10 : number;
}

function intendedNumber({ keyInfo }: KnownEntry, typed: string, range: ValueRange): number | undefined {
  const [, digits, unit = ""] = /^=*(-?\d*[.,]?\d+) ?([a-z]*)[;,]?$/.exec(typed) ?? [];
  if (digits === undefined) return namedChoice(typed, range);
  const number = Number(digits.replace(",", "."));
  return Math.round(keyInfo.name === "delay" ? inTenths(number, unit) : number);
}

function fixesFor(word: Word, intended: number | undefined, range: ValueRange): Fix[] {
  if (intended === undefined || !isInRange(intended, range)) return [];
  const makeFix = range.isFlag && truthValue(word.text) ? safeFix : guess;
  return [makeFix(`Change to ${intended}`, replace(word, bytes`${intended}`))];
}

export const notANumber: Rule = {
  code: "not-a-number",
  severity: "warning",
  summary: "A value is not a whole number.",
  explanation:
    "htop reads the digits that a value starts with, and 0 if there are none: `true` is off, and `1.5` is 1. Where that happens to be what was meant, as with `false`, it is only an info. The fix turns `true`, `yes`, `on` and their opposites into 1 and 0; the editor offers the rest.",
  example: bytes`highlight_base_name=true\n`,
  check({ file, nonCanonicalValues, target }, report) {
    for (const entry of nonCanonicalValues) {
      const word = typedValue(file, entry);
      if (entry.keyInfo.valueKind !== "number" || isInteger(word.text)) continue;
      const range = rangeOf(entry.keyInfo, target.catalog);
      const effect = (value: ByteString): ByteString => effectAsTyped(entry, value, target);
      const read = effect(entry.isQuoted ? NO_BYTES : word.text);
      const intended = intendedNumber(entry, word.text, range);
      const isRightByLuck =
        intended !== undefined && isInRange(intended, range) && effect(bytes`${intended}`) === read;
      const message = `htop reads ${quote(word.text)} as ${read}: it takes ${describeRange(range)}`;
      report(word, message, fixesFor(word, intended, range), isRightByLuck ? "info" : undefined);
    }
  },
};
