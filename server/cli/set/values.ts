// Reads the names and values that `set` is given. Nothing is guessed: what the release wouldn't take is an error.
import { describePlatforms, describeReleases, lifetimeOf } from "../../htop/catalog/availability";
import type { Layout } from "../../htop/catalog/types";
import { describeRange, isInRange, rangeOf, type ValueRange } from "../../htop/descriptions/ranges";
import { search } from "../../htop/descriptions/search";
import { isIn, NAMED } from "../../htop/descriptions/topics";
import { statusOf, type Target } from "../../htop/machine/target";
import { findColumn } from "../../htop/resolver/columns";
import { findLayout, findMeter, meterName, MODE_NAMES } from "../../htop/resolver/header";
import { type KeyInfo } from "../../htop/syntax/keys";
import { isInteger } from "../../htop/syntax/primitives";
import { quote } from "../../htop/syntax/quote";
import { UserError } from "../../host/user-error";
import { utf8Bytes, utf8Text, type ByteString } from "../../text/bytes";
import { nearestIn, Speller } from "../../text/nearest";

const hint = (nearest: string | undefined): string => (nearest ? ` (did you mean "${nearest}"?)` : "");

/** Says who has a name that the target lacks, or else which name is nearest. */
export function lacking(
  table: "keys" | "columns" | "meters" | "layouts",
  name: ByteString,
  target: Target,
): UserError {
  const noun = table.slice(0, -1);
  const typed = utf8Text(name);
  const status = statusOf(target, (catalog) => catalog[table].has(typed));
  if (status === "other-platform")
    return new UserError(
      `the ${noun} ${quote(name)} is only on ${describePlatforms(lifetimeOf(table, typed))}`,
    );
  if (status !== "unknown" && status !== "known")
    return new UserError(
      `${target.label} has no ${noun} ${quote(name)}: it is in ${describeReleases(lifetimeOf(table, typed))}`,
    );
  const topics = NAMED.filter((topic) => topic.kind === table && isIn(target.catalog, topic));
  const nearest = nearestIn(target.catalog[table], typed) ?? search(typed, topics)[0]?.name;
  return new UserError(
    `there is no ${noun} ${quote(name)}${hint(nearest)}. "htoprc-lsp explain ${table}" lists them`,
  );
}

export const itemsIn = (list: ByteString): ByteString[] => list.split(" ").filter(Boolean);

/** `black_night` for "Black Night", which needs no quotes. */
export const plainName = (name: string): string => name.toLowerCase().replace(/[ -]/g, "_");

const numberNamed = (
  value: ByteString,
  { choices = new Map<number, string>() }: ValueRange,
): number | undefined => [...choices].find(([, name]) => plainName(name) === plainName(value))?.[0];

function numberIn(range: ValueRange, subject: string, value: ByteString): number {
  const number = isInteger(value) ? Number(value) : numberNamed(value, range);
  if (number !== undefined && isInRange(number, range)) return number;
  const nearest = new Speller(range.choices?.values() ?? []).nearest(utf8Text(value));
  throw new UserError(`${subject} takes ${describeRange(range)}, not ${quote(value)}${hint(nearest)}`);
}

export const numberFor = (key: KeyInfo, value: ByteString, { catalog, label }: Target): number =>
  numberIn(rangeOf(key, catalog), `in ${label}, ${key.option}`, value);

export function modeFor(meter: ByteString, value: ByteString, target: Target): number {
  const modes = findMeter(meter, target)?.modes ?? [];
  const choices = new Map(modes.map((mode) => [mode, MODE_NAMES[mode] ?? ""]));
  return numberIn({ min: 1, max: MODE_NAMES.length - 1, choices }, `the mode of ${quote(meter)}`, value);
}

/** htop would read `47x` as 47. */
const isExact = (word: ByteString): boolean => !/^\d/.test(word) || isInteger(word);

/** Its name. */
export function columnFor(word: ByteString, target: Target): ByteString {
  const column = isExact(word) && findColumn(word, target.catalog);
  if (!column) throw lacking("columns", word, target);
  return utf8Bytes(column.name);
}

export function layoutFor(word: ByteString, target: Target): Layout {
  const layout = isExact(word) && findLayout(word, target.catalog);
  if (!layout) throw lacking("layouts", word, target);
  return layout;
}

export function meterFor(word: ByteString, target: Target): ByteString {
  const isWellFormed = /^(\w+|CPU\(\d+\)|Dynamic\([\w:]+\))$/.test(word);
  if (isWellFormed && findMeter(word, target)) return word;
  throw lacking("meters", isWellFormed ? meterName(word) : word, target);
}
