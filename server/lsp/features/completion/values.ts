import { CompletionItemKind } from "vscode-languageserver/node";
import type { Word } from "../../../text/bytes";
import { releaseName } from "../../../htop/catalog/releases";
import { describeColumn } from "../../../htop/descriptions/columns";
import { describeLayout, describeMeter, describeMode } from "../../../htop/descriptions/header";
import { meaningOf } from "../../../htop/descriptions/meanings";
import { startsWithDigit } from "../../../htop/syntax/primitives";
import { rangeOf } from "../../../htop/descriptions/ranges";
import { findColumn } from "../../../htop/resolver/columns";
import { ALL_MODES, MODE_NAMES } from "../../../htop/resolver/header";
import type { KnownEntry } from "../../../htop/syntax/entry";
import { meterFor } from "../../../htop/syntax/lookup";
import { wordsOf } from "../../../htop/syntax/parse";
import type { Context } from "../../../rules/context";
import type { Suggestion } from "./index";

const value = (label: string, detail: string, note?: string): Suggestion => ({
  label,
  detail,
  note,
  kind: CompletionItemKind.EnumMember,
  text: label,
});

function columns({ file, target }: Context, entry: KnownEntry, typed: Word): Suggestion[] {
  const { catalog } = target;
  const others =
    entry.use.valueKind === "columns"
      ? wordsOf(file, entry).filter(({ start }) => start !== typed.start)
      : [];
  const listed = new Set(others.map(({ text }) => findColumn(text, catalog)?.name));
  return [...catalog.columns.values()]
    .filter(({ name }) => !listed.has(name))
    .map(({ name, number, title }) => {
      if (entry.use.role !== "legacy") return value(name, describeColumn(name), title?.trim());
      // Legacy keys take numbers, but names are what people know.
      const byNumber = startsWithDigit(typed.text);
      return {
        ...value(byNumber ? `${number}` : name, describeColumn(name), byNumber ? name : `${number}`),
        text: `${number}`,
      };
    });
}

function modes({ file, target }: Context, entry: KnownEntry, typed: Word): Suggestion[] {
  const index = wordsOf(file, entry).filter(({ end }) => end < typed.start).length;
  const meter = meterFor(file, entry, index, target);
  return (meter?.modes ?? ALL_MODES).map((mode) => {
    const detail = `${meter ? `${meter.name} as ` : ""}${MODE_NAMES[mode]}. ${describeMode(mode)}`;
    return value(`${mode}`, detail, MODE_NAMES[mode]);
  });
}

function numbers({ target, reading }: Context, { use }: KnownEntry): Suggestion[] {
  const usual = target.catalog.keys.get(use.name)?.default;
  if (use.role === "format")
    return [value(`${target.catalog.format.version}`, `The format of ${target.label}.`)];
  const choices = rangeOf(use, target.catalog).choices?.keys() ?? (usual === undefined ? [] : [usual]);
  return Array.from(choices, (number) => {
    const meaning = meaningOf(use, number, reading) ?? `${number}`;
    return value(`${number}`, number === usual ? `${meaning} (the default)` : meaning, meaning);
  });
}

export function valueSuggestions(context: Context, entry: KnownEntry, typed: Word): Suggestion[] {
  const { catalog, release, platform } = context.target;
  switch (entry.use.valueKind) {
    case "columns":
    case "column":
      return columns(context, entry, typed);
    case "meters":
      return [...catalog.meters.keys()]
        .filter((name) => name !== "Dynamic" || platform === "pcp")
        .map((name) => value(name, describeMeter(name)));
    case "modes":
      return modes(context, entry, typed);
    case "layout":
      return Array.from(catalog.layouts.values(), (layout) => value(layout.name, describeLayout(layout)));
    case "number":
      return numbers(context, entry);
    case "text":
      return entry.use.role === "version"
        ? [value(releaseName(release), "The release that this file is judged for.")]
        : [];
  }
}
