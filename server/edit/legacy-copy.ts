// Keeps the legacy keys in step that are a copy of the first screen. Older releases go by them.
import { defaultScreens, type Screen } from "../htop/resolver/screen";
import type { KnownEntry } from "../htop/syntax/entry";
import { parse } from "../htop/syntax/parse";
import { splitList } from "../htop/syntax/primitives";
import { Context } from "../model/context";
import { asLegacyValue, findBlock, ignoredLines, valueFromScreen } from "../model/legacy-copy";
import { overlaps, touches, type ByteString, type Span } from "../text/bytes";
import { applyEdits, composeEdits, offsetsBefore, type Edit } from "../text/edits";
import { narrowSource } from "../text/source";
import { setItems } from "./lines";

/** For an edit that gives the first screen these values, by option. */
export function updateCopy(
  context: Context,
  screen: Screen<KnownEntry>,
  values: Map<string, ByteString>,
): Edit[] {
  const { file, reader, target } = context;
  if (screen.name !== (reader.screens[0] ?? defaultScreens(target)[0])?.name) return [];
  if (screen.line && screen !== reader.screens[0]) return [];
  return ignoredLines(context).flatMap(({ entry, normalised }) => {
    const value = values.get(entry.keyInfo.option);
    const isInStep = normalised === valueFromScreen(entry, screen, target);
    const fresh = value === undefined ? normalised : asLegacyValue(entry, value, target);
    return isInStep && fresh !== normalised ? setItems(file, entry, splitList(fresh)) : [];
  });
}

/**
 * For any edits. Once `.sort_key=PERCENT_CPUU` is put right, a `sort_key=47` that was left behind looks like an edit, and
 * applying that would undo the first. The lines that have one of `faults` are the person's own, and stay.
 */
export function withCopyInStep(context: Context, edits: Edit[], faults: Span[]): Edit[] {
  const { file, target, options } = context;
  const block = findBlock(context);
  if (block.size === 0 || file.source.wide) return edits;
  const text = applyEdits(file.source.text, edits);
  const edited = parse(narrowSource(text));
  const after = new Context(edited, edited.entries, target, options);
  const [screen] = after.reader.screens;
  const [usual] = defaultScreens<KnownEntry>(target);
  if (!screen || !usual) return edits;

  const originalOffset = offsetsBefore(edits);
  const copies = new Set(
    [...block].filter((line) => !faults.some((fault) => overlaps(fault, line))).map(({ start }) => start),
  );
  const isEdited = (line: Span | undefined): boolean =>
    edits.some(
      (edit) =>
        line && touches(edit, { start: originalOffset(line.start) + 1, end: originalOffset(line.end) }),
    );
  const updates = ignoredLines(after).flatMap(({ entry, normalised }) => {
    const value = valueFromScreen(entry, screen, target);
    const looksEdited =
      value !== undefined && value !== normalised && value === valueFromScreen(entry, usual, target);
    const isLeftBehind =
      copies.has(originalOffset(entry.start)) && isEdited(screen.setBy.get(entry.keyInfo.option));
    return looksEdited && isLeftBehind ? setItems(edited, entry, splitList(value)) : [];
  });
  return composeEdits(edits, text, updates);
}
