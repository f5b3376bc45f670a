// The fixes that make the first screen do what an ignored legacy line says.
import { screenLines } from "../../htop/resolver/save";
import { defaultScreens, setOption, type Screen } from "../../htop/resolver/screen";
import type { KnownEntry } from "../../htop/syntax/entry";
import { bytes, joinBytes } from "../../text/bytes";
import type { Edit } from "../../text/edits";
import type { Context } from "../support/context";
import { insertLineAfter, lineEndOf, removeLine } from "../support/line-edits";
import { valueForScreen, type LegacyLine } from "./legacy-copy";
import { setOptions, withColumnNames, type OptionValues } from "./option-edits";
import { undirectedSort, treeLacksSortKey } from "./sorting";

/** Also spells out what a screen would leave unsaid by then, and another rule ask about. */
function valuesFor(
  { reader, target }: Context,
  screen: Screen<KnownEntry>,
  lines: LegacyLine[],
): OptionValues {
  const values: OptionValues = new Map();
  const after = { ...screen, options: { ...screen.options }, setBy: new Map(screen.setBy) };
  for (const line of lines) {
    const { keyInfo } = line.entry;
    const value = keyInfo.valueKind === "number" ? valueForScreen(line) : withColumnNames(line.value, target);
    values.set(keyInfo.option, value);
    setOption(after, { ...keyInfo, role: "option" }, value, target);
    after.setBy.set(keyInfo.option, line.entry);
  }

  const isToCome = (option: string): boolean =>
    reader.ignoredLegacyLines.some(({ keyInfo }) => keyInfo.option === option);
  const direction = undirectedSort(screen, target) ? undefined : undirectedSort(after, target)?.direction;
  if (direction && !isToCome(direction)) values.set(direction, bytes`-1`);
  const becomesTree = treeLacksSortKey(after, target) && !treeLacksSortKey(screen, target);
  if (becomesTree && !isToCome("tree_sort_key")) values.set("tree_sort_key", bytes`PID`);
  return values;
}

/** In no set order. */
export function applyToScreen(context: Context, screenLine: KnownEntry, lines: LegacyLine[]): Edit[] {
  const [screen] = context.reader.screens;
  return screen ? setOptions(context.file, screen, valuesFor(context, screen, lines), screenLine) : [];
}

/** Writes out the default screens, which any `screen:` line replaces, with the legacy lines applied to the first. */
export function addScreens({ file, entries, reader, target }: Context, lines: LegacyLine[]): Edit[] {
  const screens = defaultScreens<KnownEntry>(target);
  const [first] = screens;
  const last = entries.at(-1);
  if (!first || !last) return [];
  const lastOfEachKey = new Map(lines.map((line) => [line.entry.keyInfo.name, line]));
  for (const line of lastOfEachKey.values()) setOption(first, line.entry.keyInfo, line.normalised, target);
  const overridden = lines.filter((line) => lastOfEachKey.get(line.entry.keyInfo.name) !== line);

  const tabs = reader.settings.has("screen_tabs") ? [] : [bytes`screen_tabs=0`];
  const added = [...tabs, ...screens.flatMap((screen) => screenLines(screen, target))];
  const text = joinBytes(added, "\n").replaceAll("\n", lineEndOf(file, last));
  return [...overridden.map(({ entry }) => removeLine(entry)), insertLineAfter(file, last, text)];
}
