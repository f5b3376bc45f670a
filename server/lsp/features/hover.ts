import type { Hover } from "vscode-languageserver";
import {
  describePlatforms,
  describeReleases,
  lifetimeOf,
  type NamedTable,
} from "../../htop/catalog/availability";
import { EVERYTHING } from "../../htop/catalog/catalog";
import type { Column, Meter } from "../../htop/catalog/types";
import { describeColumn } from "../../htop/descriptions/columns";
import { describeLayout, describeMeter, describeMode } from "../../htop/descriptions/header";
import { describeKey } from "../../htop/descriptions/keys";
import { meaningOf } from "../../htop/descriptions/meanings";
import { describeRange, rangeOf } from "../../htop/descriptions/ranges";
import { defaultOf, describeModes, keyLabel } from "../../htop/descriptions/reference";
import { effectOf } from "../../htop/resolver/effect";
import {
  EMPTY_COLUMN,
  findLayout,
  findMeter,
  isMode,
  meterName,
  MODE_NAMES,
  usualMode,
} from "../../htop/resolver/header";
import { isKnown, keySpan, nameOf, type KnownEntry } from "../../htop/syntax/entry";
import { isMeterKey, SCREEN_KEY } from "../../htop/syntax/keys";
import { entryAt, holds } from "../../htop/syntax/lookup";
import { typedValue, wordsOf } from "../../htop/syntax/parse";
import { atoi, startsWithDigit } from "../../htop/syntax/primitives";
import { MASK } from "../../htop/syntax/template";
import { isHidden, isList } from "../../htop/syntax/value";
import { itemsOn, partnerOf } from "../../edit/header";
import type { Context } from "../../model/context";
import type { Span, Word } from "../../text/bytes";
import { abbreviate } from "../../text/display";
import type { Snapshot } from "../documents/buffer/snapshot";
import { MARKDOWN, paragraphs, PLAIN_TEXT, type Markup } from "./markup";
import { nameHover } from "./name-details";

function availability(table: NamedTable, name: string): string {
  const lifetime = lifetimeOf(table, name);
  return `In ${describeReleases(lifetime)}, on ${describePlatforms(lifetime)}.`;
}

function keyHover(entry: KnownEntry, { target, reader }: Context, { bold, code }: Markup): string {
  const { keyInfo } = entry;
  const isNumber = keyInfo.valueKind === "number";
  const now = isNumber && entry.value !== "" && !entry.isOpaque ? Number(effectOf(entry, target)) : undefined;
  const meaning = now === undefined ? undefined : meaningOf(keyInfo, now, reader);
  const fallback = defaultOf(keyInfo, target);
  const catalog = target.catalog.keys.has(keyInfo.name) ? target.catalog : EVERYTHING;
  const range = isNumber && describeRange(rangeOf(keyInfo, catalog));
  const isLegacy = keyInfo.role === "legacy" && target.dialect.hasScreens;
  return paragraphs(
    `${bold(code(keyLabel(keyInfo)))}${meaning ? `: ${now} is ${meaning}` : ""}`,
    describeKey(keyInfo.name),
    isLegacy &&
      `A legacy key, for the first screen. htop still writes it, but ignores it after the line ${code("config_reader_min_version=3")}.`,
    [range && `Takes ${range}.`, fallback && `The default is ${fallback}.`].filter(Boolean).join(" "),
    availability("keys", keyInfo.name),
  );
}

function columnCard({ name, number, title, descending }: Column, { bold, code }: Markup): string {
  return paragraphs(
    `${bold(code(name))}: column ${number}${title?.trim() ? `, titled ${code(title.trim())}` : ""}`,
    `${describeColumn(name)}${descending ? " Usually sorted highest first." : ""}`,
    availability("columns", name),
  );
}

function columnHover({ text }: Word, { target: { catalog } }: Context, markup: Markup): string | undefined {
  if (!startsWithDigit(text)) {
    const column = catalog.columns.get(text) ?? EVERYTHING.columns.get(text);
    return column && columnCard(column, markup);
  }
  const known = catalog.columnsNumbered(atoi(text));
  const columns = known.length > 0 ? known : EVERYTHING.columnsNumbered(atoi(text));
  return paragraphs(
    columns.length > 1 && "This number depends on the platform or the release.",
    ...columns.map((column) => columnCard(column, markup)),
  );
}

const modesOf = (meter: Meter): string | undefined =>
  meter.modes && `mode ${describeModes(meter)}. The default is ${MODE_NAMES[usualMode(meter)]}.`;

function meterHover({ text }: Word, { target }: Context, { bold, code }: Markup): string | undefined {
  const meter = target.catalog.meters.get(meterName(text)) ?? EVERYTHING.meters.get(meterName(text));
  if (!meter) return undefined;
  const modes = modesOf(meter);
  return paragraphs(
    `${bold(code(meter.name))}: meter`,
    describeMeter(meter.name),
    modes && `Takes ${modes}`,
    availability("meters", meter.name),
  );
}

function modeHover(
  entry: KnownEntry,
  index: number,
  { text }: Word,
  { file, target }: Context,
  { bold, code }: Markup,
): string | undefined {
  const mode = atoi(text);
  if (!startsWithDigit(text) || !isMode(mode)) return undefined;
  const meters = partnerOf(file, entry);
  const name = meters?.isOpaque || entry.isOpaque ? undefined : itemsOn(file, meters)[index];
  const meter = name && findMeter(name, target);
  const modes = meter && modesOf(meter);
  return paragraphs(
    `${bold(`Mode ${mode}`)}: ${MODE_NAMES[mode]}${name ? `, for ${code(abbreviate(name))}` : ""}`,
    describeMode(mode),
    modes && `${code(meter.name)} takes ${modes}`,
  );
}

function valueHover(
  entry: KnownEntry,
  index: number,
  word: Word,
  context: Context,
  markup: Markup,
): string | undefined {
  const { role, valueKind } = entry.keyInfo;
  if (word.text === EMPTY_COLUMN && isMeterKey(entry.keyInfo)) return "An empty header column.";
  if (valueKind === "column" || valueKind === "columns") return columnHover(word, context, markup);
  if (role === "meters") return meterHover(word, context, markup);
  if (role === "modes") return modeHover(entry, index, word, context, markup);
  const layout =
    role === "layout" && (findLayout(word.text, context.target.catalog) ?? findLayout(word.text, EVERYTHING));
  if (!layout) return keyHover(entry, context, markup);
  return paragraphs(
    `${markup.bold(markup.code(layout.name))}: header layout`,
    describeLayout(layout),
    availability("layouts", layout.name),
  );
}

function explainAt(context: Context, offset: number, markup: Markup): [Span, string | undefined] | undefined {
  const { file } = context;
  const entry = entryAt(file, offset);
  if (!entry || !isKnown(entry) || entry.spelling === "nearest") return undefined;
  if (entry.keyInfo.name === SCREEN_KEY) {
    const name = nameOf(entry);
    if (holds(name, offset))
      return [name, name.text.includes(MASK) ? undefined : nameHover(name, context, offset, markup)];
  }
  if (holds(keySpan(entry), offset)) return [keySpan(entry), keyHover(entry, context, markup)];
  const words = isList(entry.keyInfo.valueKind) ? wordsOf(file, entry) : [typedValue(file, entry)];
  const index = words.findIndex((word) => holds(word, offset));
  const word = words[index];
  return word && !isHidden(word.text) ? [word, valueHover(entry, index, word, context, markup)] : undefined;
}

export function hover(snapshot: Snapshot, offset: number): Hover | null {
  const markup = snapshot.client.hasMarkdown ? MARKDOWN : PLAIN_TEXT;
  const [span, value] = explainAt(snapshot.context, offset, markup) ?? [];
  if (!span || !value) return null;
  return {
    contents: { kind: markup.kind, value },
    range: snapshot.rangeOf(span),
  };
}
