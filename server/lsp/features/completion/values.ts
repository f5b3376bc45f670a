import { CompletionItemKind } from "vscode-languageserver";
import type { Word } from "../../../text/bytes";
import { releaseName } from "../../../htop/catalog/releases";
import type { Catalog } from "../../../htop/catalog/catalog";
import type { Column } from "../../../htop/catalog/types";
import { describeColumn } from "../../../htop/descriptions/columns";
import { describeLayout, describeMeter, describeMode } from "../../../htop/descriptions/header";
import { meaningOf } from "../../../htop/descriptions/meanings";
import { startsWithDigit } from "../../../htop/syntax/primitives";
import { rangeOf } from "../../../htop/descriptions/ranges";
import { findColumn } from "../../../htop/resolver/columns";
import { ALL_MODES, MODE_NAMES } from "../../../htop/resolver/header";
import type { KnownEntry } from "../../../htop/syntax/entry";
import { meterFor } from "../../../htop/resolver/meter-for";
import { wordsOf } from "../../../htop/syntax/parse";
import type { Context } from "../../../rules/support/context";
import { modeEditor } from "./meter-modes";
import type { Suggestion } from "./suggestion";

const value = (label: string, detail: string, note?: string): Suggestion => ({
  label,
  detail,
  note,
  kind: CompletionItemKind.EnumMember,
  text: label,
});

/** The columns of htop's own screens come first: among equally good matches, editors keep this order. */
function commonFirst(catalog: Catalog): Column[] {
  const numbers = catalog.defaultScreens.flatMap((screen) => screen.numbers);
  const common = numbers.flatMap((number) => catalog.columnsByNumber.get(number) ?? []);
  const names = [...common, ...catalog.columns.values()].map(({ name }) => name);
  return [...new Set(names)].flatMap((name) => catalog.columns.get(name) ?? []);
}

/**
 * People know a column by its title. Editors that filter loosely find the name behind it too; for those
 * that compare only the start, whichever the typing has begun comes first.
 */
function filterTextOf({ name, title }: Column, typed: Word): string | undefined {
  const heading = title?.trim() ?? name;
  const begins = (text: string): boolean => text.toUpperCase().startsWith(typed.text.toUpperCase());
  if (heading === name) return undefined;
  return begins(name) && !begins(heading) ? `${name} ${heading}` : `${heading} ${name}`;
}

function columns({ file, target }: Context, entry: KnownEntry, typed: Word): Suggestion[] {
  const { catalog } = target;
  const others =
    entry.keyInfo.valueKind === "columns"
      ? wordsOf(file, entry).filter(({ start }) => start !== typed.start)
      : [];
  const listed = new Set(others.map(({ text }) => findColumn(text, catalog)?.name));
  const offered = commonFirst(catalog).filter(({ name }) => !listed.has(name));
  return offered.map((column) => {
    const { name, title } = column;
    const number = `${column.number}`;
    const detail = describeColumn(name);
    const filterText = filterTextOf(column, typed);
    if (entry.keyInfo.role !== "legacy") return { ...value(name, detail, title?.trim()), filterText };
    // Legacy keys take numbers, but names are what people know.
    if (startsWithDigit(typed.text)) return value(number, detail, name);
    return { ...value(name, detail, number), filterText, text: number };
  });
}

function meters(context: Context, entry: KnownEntry, typed: Word): Suggestion[] {
  const { catalog, platform } = context.target;
  const modeEditsFor = modeEditor(context, entry, typed);
  return [...catalog.meters.values()]
    .filter(({ name }) => name !== "Dynamic" || platform === "pcp")
    .map((meter) => ({ ...value(meter.name, describeMeter(meter.name)), otherEdits: modeEditsFor(meter) }));
}

function modes({ file, target }: Context, entry: KnownEntry, typed: Word): Suggestion[] {
  const index = wordsOf(file, entry).filter(({ end }) => end < typed.start).length;
  const meter = meterFor(file, entry, index, target);
  return (meter?.modes ?? ALL_MODES).map((mode) => {
    const detail = `${meter ? `${meter.name} as ` : ""}${MODE_NAMES[mode]}. ${describeMode(mode)}`;
    return value(`${mode}`, detail, MODE_NAMES[mode]);
  });
}

function numbers({ target, reader }: Context, { keyInfo }: KnownEntry): Suggestion[] {
  const usual = target.catalog.keys.get(keyInfo.name)?.default;
  if (keyInfo.role === "format")
    return [value(`${target.catalog.format.version}`, `The format of ${target.label}.`)];
  const choices = rangeOf(keyInfo, target.catalog).choices?.keys() ?? (usual === undefined ? [] : [usual]);
  return Array.from(choices, (number) => {
    const meaning = meaningOf(keyInfo, number, reader) ?? `${number}`;
    return value(`${number}`, number === usual ? `${meaning} (the default)` : meaning, meaning);
  });
}

export function valueSuggestions(context: Context, entry: KnownEntry, typed: Word): Suggestion[] {
  const { catalog, release } = context.target;
  switch (entry.keyInfo.valueKind) {
    case "columns":
    case "column":
      return columns(context, entry, typed);
    case "meters":
      return meters(context, entry, typed);
    case "modes":
      return modes(context, entry, typed);
    case "layout":
      return Array.from(catalog.layouts.values(), (layout) => value(layout.name, describeLayout(layout)));
    case "number":
      return numbers(context, entry);
    case "text":
      return entry.keyInfo.role === "version"
        ? [value(releaseName(release), "The release that this file is judged for.")]
        : [];
  }
}
