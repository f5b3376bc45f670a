import { showColumn } from "../../../edit/screen";
import type { Catalog } from "../../../htop/catalog/catalog";
import type { Column } from "../../../htop/catalog/types";
import { describeColumn } from "../../../htop/descriptions/columns";
import { findColumn } from "../../../htop/resolver/columns";
import { flagsGatheredAnyway, isGatheredFor } from "../../../htop/resolver/gathering";
import type { Screen } from "../../../htop/resolver/screen";
import type { KnownEntry } from "../../../htop/syntax/entry";
import { textOf, wordsOf } from "../../../htop/syntax/parse";
import { startsWithDigit } from "../../../htop/syntax/primitives";
import type { Context } from "../../../model/context";
import type { Span } from "../../../text/bytes";
import { usualFirst } from "./ranking";
import { itemsAround } from "./slot";
import { value, type Suggestion } from "./suggestion";

const namesOf = (numbers: number[], catalog: Catalog): string[] =>
  numbers.flatMap((number) => catalog.columnsByNumber.get(number)?.name ?? []);

/** `first` come before the columns of htop's own screens. */
function rankedColumns(context: Context, first: string[] = []): Column[] {
  const { catalog } = context.target;
  const usual = catalog.defaultScreens.flatMap(({ numbers }) => namesOf(numbers, catalog));
  return usualFirst(context, "columns", [...first, ...usual]).flatMap(
    (name) => catalog.columns.get(name) ?? [],
  );
}

function suggestionFor({ file }: Context, entry: KnownEntry, slot: Span, column: Column): Suggestion {
  const { name, number } = column;
  const detail = describeColumn(name);
  const alias = column.title?.trim();
  if (entry.keyInfo.role !== "legacy") return { ...value(name, detail, alias), alias };
  // Legacy keys take numbers, but names are what people know.
  if (startsWithDigit(textOf(file, slot).trim())) return value(`${number}`, detail, name);
  return { ...value(name, detail, `${number}`), alias, text: `${number}` };
}

export function columnSuggestions(context: Context, entry: KnownEntry, slot: Span): Suggestion[] {
  const others = itemsAround(context.file, entry, slot).flat();
  const listed = new Set(others.map((word) => findColumn(word, context.target.catalog)?.name));
  return rankedColumns(context)
    .filter(({ name }) => !listed.has(name))
    .map((column) => suggestionFor(context, entry, slot, column));
}

/** A legacy key is for the first screen. */
function screenOf({ reader: { screens } }: Context, sortKey: KnownEntry): Screen<KnownEntry> | undefined {
  if (sortKey.keyInfo.role === "legacy") return screens[0];
  return screens.findLast(({ line }) => line && line.start < sortKey.start) ?? screens[0];
}

export function sortKeySuggestions(context: Context, entry: KnownEntry, slot: Span): Suggestion[] {
  const { file, reader, target } = context;
  const { catalog } = target;
  const screen = screenOf(context, entry);
  const list = screen?.setBy.get("fields");
  const shown = (list ? wordsOf(file, list) : []).flatMap(
    ({ text }) => findColumn(text, catalog)?.name ?? [],
  );
  const gatheredAnyway = flagsGatheredAnyway(reader);

  return rankedColumns(context, shown).map((column) => {
    const suggestion = suggestionFor(context, entry, slot, column);
    const { flag } = column;
    if (!flag || !screen || !list || list.isOpaque || shown.length === 0) return suggestion;
    if (gatheredAnyway.includes(flag) || isGatheredFor(screen.columns, flag, catalog)) return suggestion;
    // htop can sort by a costly value only on a screen that shows it.
    const otherEdits = showColumn(context, screen, column);
    return { ...suggestion, detail: `${suggestion.detail} Adds the column too.`, otherEdits };
  });
}
