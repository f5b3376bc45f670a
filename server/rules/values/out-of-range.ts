import {
  describeNumber,
  describeRange,
  isInRange,
  rangeOf,
  type ValueRange,
} from "../../htop/descriptions/ranges";
import type { Target } from "../../htop/machine/target";
import { effectOf } from "../../htop/resolver/effect";
import { isDirection } from "../../htop/resolver/screen";
import { valueSpan, type KnownEntry } from "../../htop/syntax/entry";
import { isInteger } from "../../htop/syntax/primitives";
import { bytes } from "../../text/bytes";
import { abbreviate } from "../../text/display";
import { changeNumberFix, clamp } from "../support/meant-number";
import { isChosen, type Rule } from "../support/rule";

function describeOutcome(entry: KnownEntry, range: ValueRange, target: Target): string {
  const { repairsValues } = target.dialect;
  if (isDirection(entry.keyInfo.option))
    return repairsValues ? "uses the column's usual direction" : "treats it as -1";
  const stored = Number(effectOf(entry, target));
  if (isInRange(stored, range)) return `uses ${describeNumber(stored, range)}`;
  return repairsValues ? `uses ${describeNumber(0, range)}` : "has no meaning for it";
}

function likeliestNumbers({ keyInfo, value }: KnownEntry, range: ValueRange): number[] {
  // Schemes are in no order, so the one that htop falls back to is as good as any.
  if (keyInfo.name === "color_scheme") return [0];
  if (range.isFlag) return [1];
  const number = Number(value);
  const clamped = clamp(number, range);
  // People take the delay for milliseconds.
  if (keyInfo.name === "delay" && number > range.max)
    return [...new Set([clamp(number / 100, range), clamped])];
  // A direction has a gap at 0.
  return [isInRange(clamped, range) ? clamped : range.min];
}

function messageFor(entry: KnownEntry, range: ValueRange, target: Target): string {
  const number = abbreviate(entry.value);
  if (entry.keyInfo.name === "color_scheme")
    return `There is no colour scheme ${number}, so ${target.label} uses the default. Choose from 0 to ${range.max}`;
  return `${number} is out of range, so ${target.label} ${describeOutcome(entry, range, target)}. Use ${describeRange(range)}`;
}

function isOnlyAnInfo({ keyInfo, value }: KnownEntry, range: ValueRange, target: Target): boolean {
  // People write 0 for descending, and on usage columns that is what they get.
  if (isDirection(keyInfo.name)) return Number(value) === 0;
  const mayBeNewChoice = range.choices !== undefined && !range.isFlag && Number(value) > range.max;
  if (target.isBeyondCatalog && mayBeNewChoice) return true;
  // htop saves what its -H option was given, and limits it only when it reads it back.
  return keyInfo.name === "highlight_changes_delay_secs" && Number(value) > range.max;
}

export const outOfRange: Rule = {
  code: "out-of-range",
  severity: "warning",
  summary: "A number is outside its key's range.",
  explanation:
    "htop moves such a number to the nearest limit, or uses the default. `delay` is in tenths of a second, so for `1000` the first suggestion is `10`, which is 1000 milliseconds.",
  example: bytes`delay=1000\n`,
  isChosen,
  check({ usedLines, target }, report) {
    for (const entry of usedLines) {
      const { keyInfo, value } = entry;
      if (keyInfo.valueKind !== "number" || entry.isOpaque) continue;
      const range = rangeOf(keyInfo, target.catalog);
      const number = Number(value);
      if (isInRange(number, range) || !isInteger(value)) continue;

      const span = valueSpan(entry);
      const fixes = likeliestNumbers(entry, range).map((meant) => changeNumberFix(span, meant, range));
      report(
        span,
        messageFor(entry, range, target),
        // The default scheme is not the one that was asked for.
        fixes.map((fix) => ({ ...fix, givesUp: keyInfo.name === "color_scheme" })),
        isOnlyAnInfo(entry, range, target) ? "info" : undefined,
      );
    }
  },
};
