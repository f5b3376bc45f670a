import type { Catalog } from "../../../htop/catalog/catalog";
import type { Column } from "../../../htop/catalog/types";
import { describeColumn } from "../../../htop/descriptions/columns";
import { findColumn } from "../../../htop/resolver/columns";
import type { KnownEntry } from "../../../htop/syntax/entry";
import { knownEntries } from "../../../htop/syntax/lookup";
import { wordsOf, type ParsedFile } from "../../../htop/syntax/parse";
import { startsWithDigit } from "../../../htop/syntax/primitives";
import type { Context } from "../../../rules/support/context";
import type { Word } from "../../../text/bytes";
import { value, type Suggestion } from "./suggestion";

const namesOf = (words: Word[], catalog: Catalog): string[] =>
  words.flatMap(({ text }) => findColumn(text, catalog)?.name ?? []);

/** Every column, with those of htop's own screens first. */
function commonFirst(catalog: Catalog): string[] {
  const numbers = catalog.defaultScreens.flatMap((screen) => screen.numbers);
  const common = numbers.flatMap((number) => catalog.columnsByNumber.get(number) ?? []);
  return [...common, ...catalog.columns.values()].map(({ name }) => name);
}

/** The line that lists the columns of the screen which a sort key is for. A legacy key is for the first screen. */
function columnsLineOf(file: ParsedFile, sortKey: KnownEntry): KnownEntry | undefined {
  const lines = knownEntries(file).filter(({ keyInfo }) => keyInfo.valueKind === "columns");
  if (sortKey.keyInfo.role === "legacy") return lines[0];
  return lines.findLast(({ keyInfo, start }) => keyInfo.role === "screen" && start < sortKey.start);
}

/** The likeliest first: among equally good matches, editors keep this order. */
function offeredColumns({ file, target }: Context, entry: KnownEntry, typed: Word): Column[] {
  const { catalog } = target;
  let names = commonFirst(catalog);
  if (entry.keyInfo.valueKind === "columns") {
    const others = wordsOf(file, entry).filter(({ start }) => start !== typed.start);
    const listed = new Set(namesOf(others, catalog));
    names = names.filter((name) => !listed.has(name));
  } else {
    const line = columnsLineOf(file, entry);
    if (line) names = [...namesOf(wordsOf(file, line), catalog), ...names];
  }
  return [...new Set(names)].flatMap((name) => catalog.columns.get(name) ?? []);
}

export function columnSuggestions(context: Context, entry: KnownEntry, typed: Word): Suggestion[] {
  return offeredColumns(context, entry, typed).map(({ name, title, number }) => {
    const detail = describeColumn(name);
    const alias = title?.trim();
    if (entry.keyInfo.role !== "legacy") return { ...value(name, detail, alias), alias };
    // Legacy keys take numbers, but names are what people know.
    if (startsWithDigit(typed.text)) return value(`${number}`, detail, name);
    return { ...value(name, detail, `${number}`), alias, text: `${number}` };
  });
}
