import type { Catalog } from "../../../htop/catalog/catalog";
import { releaseName } from "../../../htop/catalog/releases";
import { meaningOf } from "../../../htop/descriptions/meanings";
import { rangeOf } from "../../../htop/descriptions/ranges";
import { namesOf, valuesIn, type Topic } from "../../../htop/descriptions/topics";
import { LAST_FORMAT_WITH_LEGACY_KEYS } from "../../../htop/resolver/reader";
import type { KnownEntry } from "../../../htop/syntax/entry";
import { targetsOf, type Context } from "../../../model/context";
import { numbersMeant } from "../../../rules/support/meant-number";
import type { Span } from "../../../text/bytes";
import { columnSuggestions, sortKeySuggestions } from "./columns";
import { layoutSuggestions, meterSuggestions, modeSuggestions } from "./header";
import { namedNumber, value, type Suggestion } from "./suggestion";

/** The newest format, unless that would make htop ignore the file's only screen. */
function format({ target, screens, entries }: Context): Suggestion {
  const { version } = target.catalog.format;
  const needsLegacyKeys = screens.length === 0 && entries.some(({ keyInfo }) => keyInfo?.role === "legacy");
  if (!needsLegacyKeys) return value(`${version}`, `The format of ${target.label}.`);
  return value(
    `${LAST_FORMAT_WITH_LEGACY_KEYS}`,
    "The last format in which htop reads this file's legacy keys.",
  );
}

/** The times that people choose, in seconds. */
const USUAL_SECONDS = [0.5, 1, 1.5, 2, 3, 5, 10];

/** The usual times, after what the typing says. A whole number that starts a usual one is being typed: 1 is 10, `1 s`. */
function times({ keyInfo, value: typed }: KnownEntry, catalog: Catalog, perSecond: number): number[] {
  const usual = USUAL_SECONDS.map((seconds) => seconds * perSecond).filter(Number.isInteger);
  const isBegun = typed.length === 1 && usual.some((number) => `${number}`.startsWith(typed));
  return [...(isBegun ? [] : numbersMeant(keyInfo, typed, catalog)), ...usual];
}

function numbers({ target: { catalog }, reader }: Context, entry: KnownEntry): Suggestion[] {
  const { keyInfo } = entry;
  const { choices, unit } = rangeOf(keyInfo, catalog);
  const usual = catalog.keys.get(keyInfo.name)?.default;
  const defaults = usual === undefined ? [] : [usual];
  const others = unit ? times(entry, catalog, unit.perSecond) : [];
  const ordered = entry.value === "" ? [...defaults, ...others] : [...others, ...defaults];
  return Array.from(choices?.keys() ?? new Set(ordered), (number) => {
    const meaning = meaningOf(keyInfo, number, reader) ?? `${number}`;
    return namedNumber(number, meaning, number === usual ? `${meaning} (the default)` : meaning);
  });
}

export function valueSuggestions(context: Context, entry: KnownEntry, slot: Span): Suggestion[] {
  const { role, valueKind } = entry.keyInfo;
  // Another value on a line that htop ignores would change nothing.
  const isIgnored = role === "legacy" && context.reader.ignoresLegacyKeys;
  if (isIgnored && targetsOf(context).every(({ dialect }) => dialect.hasScreens)) return [];
  switch (valueKind) {
    case "columns":
      return columnSuggestions(context, entry, slot);
    case "column":
      return sortKeySuggestions(context, entry, slot);
    case "meters":
      return meterSuggestions(context, entry, slot);
    case "modes":
      return modeSuggestions(context, entry, slot);
    case "layout":
      return layoutSuggestions(context, entry);
    case "number":
      return role === "format" ? [format(context)] : numbers(context, entry);
    case "text":
      if (role !== "version" || entry.value !== "") return [];
      return [value(releaseName(context.target.release), "The release that this file is judged for.")];
  }
}

/** What the search over meanings has for a key's values. */
export function valueTopics({ target: { catalog } }: Context, { keyInfo }: KnownEntry): Topic[] {
  const { valueKind } = keyInfo;
  if (valueKind === "columns" || valueKind === "column") return namesOf(catalog, "columns");
  if (valueKind === "meters") return namesOf(catalog, "meters");
  return valueKind === "layout" ? namesOf(catalog, "layouts") : valuesIn(catalog, keyInfo);
}
