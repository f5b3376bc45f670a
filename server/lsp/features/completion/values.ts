import type { Word } from "../../../text/bytes";
import { releaseName } from "../../../htop/catalog/releases";
import { describeLayout, describeMeter, describeMode } from "../../../htop/descriptions/header";
import { meaningOf } from "../../../htop/descriptions/meanings";
import { rangeOf } from "../../../htop/descriptions/ranges";
import { ALL_MODES, MODE_NAMES } from "../../../htop/resolver/header";
import type { KnownEntry } from "../../../htop/syntax/entry";
import { meterFor } from "../../../htop/resolver/meter-for";
import { wordsOf } from "../../../htop/syntax/parse";
import type { Context } from "../../../rules/support/context";
import { columnSuggestions } from "./columns";
import { modeEditor } from "./meter-modes";
import { value, type Suggestion } from "./suggestion";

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
      return columnSuggestions(context, entry, typed);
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
