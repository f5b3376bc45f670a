// htop drops a header whose lines don't agree, so each of these completions brings what the other lines need.
import {
  fitInto,
  headerIn,
  inUsualMode,
  isConditional,
  itemsOn,
  keyFor,
  partnerOf,
  setHeader,
} from "../../../edit/header";
import { insertLineBefore, lineEndOf, removeLine, setItems } from "../../../edit/lines";
import type { Layout, Meter } from "../../../htop/catalog/types";
import { describeLayout, describeMeter, describeMode } from "../../../htop/descriptions/header";
import { ALL_MODES, findMeter, MODE_NAMES, usualMode } from "../../../htop/resolver/header";
import type { KnownEntry } from "../../../htop/syntax/entry";
import type { Context } from "../../../model/context";
import { bytes, joinBytes, type ByteString, type Span } from "../../../text/bytes";
import { byPosition, insert, type Edit } from "../../../text/edits";
import { usualFirst } from "./ranking";
import { itemsAround } from "./slot";
import { namedNumber, value, type Suggestion } from "./suggestion";

/** The edit must not touch the completed word, so after a last line with no line end it goes above. */
function addModesLine(context: Context, meters: KnownEntry, modes: ByteString[]): Edit {
  const { file } = context;
  const line = bytes`${keyFor(context, meters.keyInfo.column, "modes")}=${joinBytes(modes, " ")}`;
  if (meters.next === meters.end) return insertLineBefore(file, meters, line);
  return insert(meters.next, bytes`${line}${lineEndOf(file, meters)}`);
}

export function meterSuggestions(context: Context, entry: KnownEntry, slot: Span): Suggestion[] {
  const { file, target } = context;
  const line = partnerOf(file, entry);
  const isHidden = entry.isOpaque || (line ? line.isOpaque : file.hasHiddenLines);
  const [before, after] = itemsAround(file, entry, slot);
  const index = before.length;
  const usualModes = [...before, ...after].map((name) => inUsualMode(name, target).mode);
  const present = itemsOn(file, line);

  function modeEdits(meter: Meter): Edit[] {
    const mode = bytes`${usualMode(meter)}`;
    if (present.length > usualModes.length) {
      // It takes another's place, and keeps that one's mode if it can. Mode 0 is any meter's usual one.
      const fits = [0, ...(meter.modes ?? ALL_MODES)].includes(Number(present[index]));
      return line && !fits ? setItems(file, line, present.with(index, mode)) : [];
    }
    const modes = [...present, ...usualModes.slice(present.length)].toSpliced(index, 0, mode);
    return line ? setItems(file, line, modes) : [addModesLine(context, entry, modes)];
  }

  return usualFirst(context, "meters")
    .filter((name) => name !== "Dynamic" || target.platform === "pcp")
    .flatMap((name) => target.catalog.meters.get(name) ?? [])
    .map((meter) => ({
      ...value(meter.name, describeMeter(meter.name)),
      otherEdits: isHidden ? [] : modeEdits(meter),
    }));
}

export function modeSuggestions({ file, target }: Context, entry: KnownEntry, slot: Span): Suggestion[] {
  const meters = partnerOf(file, entry);
  const name = itemsOn(file, meters)[itemsAround(file, entry, slot)[0].length];
  if (meters && !meters.isOpaque && name === undefined) return [];
  const meter = name && findMeter(name, target);
  return (meter?.modes ?? ALL_MODES).map((mode) => {
    const detail = `${meter ? `${meter.name} as ` : ""}${MODE_NAMES[mode]}. ${describeMode(mode)}`;
    return namedNumber(mode, MODE_NAMES[mode] ?? "", detail);
  });
}

/** The meters of the columns that the layout lacks go into its last one. */
function layoutSuggestion({ newest: context }: Context, entry: KnownEntry, layout: Layout): Suggestion {
  const { meterLines, target } = context;
  const suggestion = value(layout.name, describeLayout(layout));
  const count = layout.widths.length;
  const most = Math.max(...Array.from(target.catalog.layouts.values(), ({ widths }) => widths.length));
  const isPlain = meterLines.every(({ start, keyInfo }) => start > entry.start && keyInfo.column < most);
  const columns = isPlain && !isConditional(context) ? headerIn(context, most) : undefined;
  if (!columns || meterLines.length === 0) return suggestion;

  const removals = meterLines.filter(({ keyInfo }) => keyInfo.column >= count).map(removeLine);
  const movesMeters = columns.slice(count).some((meters) => meters.length > 0);
  return {
    ...suggestion,
    detail: suggestion.detail + (movesMeters ? " The last column takes the meters of those that go." : ""),
    otherEdits: [...setHeader(context, fitInto(count, columns)), ...removals].sort(byPosition),
  };
}

export const layoutSuggestions = (context: Context, entry: KnownEntry): Suggestion[] =>
  Array.from(context.target.catalog.layouts.values(), (layout) => layoutSuggestion(context, entry, layout));
