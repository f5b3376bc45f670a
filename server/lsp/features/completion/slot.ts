// What a completion replaces: the word that is being typed, and never its neighbour.
import { EVERYTHING } from "../../../htop/catalog/catalog";
import { findColumn } from "../../../htop/resolver/columns";
import { meterName } from "../../../htop/resolver/header";
import type { KnownEntry } from "../../../htop/syntax/entry";
import { isMeterKey } from "../../../htop/syntax/keys";
import { holds } from "../../../htop/syntax/lookup";
import { textOf, typedValue, wordsOf, type ParsedFile } from "../../../htop/syntax/parse";
import { startsWithDigit } from "../../../htop/syntax/primitives";
import { isHidden, isList } from "../../../htop/syntax/value";
import { itemsOn, partnerOf } from "../../../edit/header";
import type { Context } from "../../../model/context";
import { isAllowed } from "../../../model/options";
import type { ByteString, Span, Word } from "../../../text/bytes";
import { misspeltIn } from "../../../text/nearest";

/** An empty column's mark, perhaps with the start of the word that is to take its place. */
const MARK = /^(! *[\w()]*|[\w()]* *!)$/;

/** Whether a word is a name in some letter case, or the start of one, or a misspelling. */
export function resemblesName(word: string, names: Map<string, unknown>): boolean {
  const isBegun = (name: string): boolean => name.toLowerCase().startsWith(word.toLowerCase());
  return [...names.keys()].some(isBegun) || misspeltIn(names, word) !== undefined;
}

/** Whether the two sides of the cursor are one name. Otherwise a new word was begun right before another. */
function isOneName({ options }: Context, { keyInfo }: KnownEntry, word: Word, rest: ByteString): boolean {
  if (keyInfo.role === "meters") {
    const isMeter = EVERYTHING.meters.has(meterName(rest)) || isAllowed(meterName(rest), options.allowMeters);
    return !isMeter && resemblesName(meterName(word.text), EVERYTHING.meters);
  }
  if (startsWithDigit(word.text)) return /^\d+$/.test(word.text) && !!findColumn(word.text, EVERYTHING);
  const isColumn = findColumn(rest, EVERYTHING) !== undefined || isAllowed(rest, options.allowColumns);
  return !isColumn && resemblesName(word.text, EVERYTHING.columns);
}

/** Whether one more mode would be more than the column has meters. */
function hasAllModes(file: ParsedFile, modes: KnownEntry): boolean {
  const meters = partnerOf(file, modes);
  return !!meters && !meters.isOpaque && itemsOn(file, modes).length >= itemsOn(file, meters).length;
}

function listSlot(context: Context, entry: KnownEntry, offset: number): Span | undefined {
  const { file } = context;
  const word = wordsOf(file, entry).find((item) => holds(item, offset));
  if (word && isHidden(word.text)) return undefined;
  const isModes = entry.keyInfo.role === "modes";
  if (isModes && hasAllModes(file, entry)) return word;
  if (!word || word.start === offset) return { start: offset, end: offset };
  const rest = textOf(file, { start: offset, end: word.end });
  return !isModes && isOneName(context, entry, word, rest) ? word : { start: word.start, end: offset };
}

/** Undefined where nothing may be put. */
export function valueSlot(context: Context, entry: KnownEntry, offset: number): Span | undefined {
  const { file } = context;
  const { keyInfo, separatorAt, valueStart, valueEnd, commentAt } = entry;
  const value = typedValue(file, entry);
  const isOutsideQuotes = entry.isQuoted && !holds(value, offset);
  if (offset <= separatorAt || (commentAt >= 0 && offset > commentAt) || isOutsideQuotes) return undefined;
  if (file.tags.some(({ start, end }) => start < offset && offset < end)) return undefined;

  // With the blanks before it, which htop would take for part of a name.
  const start = entry.isQuoted ? valueStart : separatorAt + 1;
  const whole = { start, end: value.text === "" ? offset : Math.max(valueEnd, offset) };
  if (isList(keyInfo.valueKind))
    return isMeterKey(keyInfo) && MARK.test(value.text) ? whole : listSlot(context, entry, offset);
  return entry.isOpaque || (value.text !== "" && offset > valueEnd) ? undefined : whole;
}

/** The items of a list that stay on either side of a slot. */
export function itemsAround(file: ParsedFile, entry: KnownEntry, slot: Span): [ByteString[], ByteString[]] {
  const words = wordsOf(file, entry);
  const after = words.filter(({ end }) => end > slot.end);
  return [
    words.filter(({ end }) => end <= slot.start).map(({ text }) => text),
    after.map(({ start, end }) => textOf(file, { start: Math.max(start, slot.end), end })),
  ];
}
