import { removeLine } from "../../edit/lines";
import { setOptions, unchosenColumns, withColumnNames, type OptionValues } from "../../edit/screen";
import type { Target } from "../../htop/machine/target";
import { findColumn } from "../../htop/resolver/columns";
import { LAST_FORMAT_WITH_LEGACY_KEYS } from "../../htop/resolver/reader";
import { defaultScreens, setOption, type Screen } from "../../htop/resolver/screen";
import { writerDefaults } from "../../htop/resolver/writer-defaults";
import { keySpan, valueSpan, type KnownEntry } from "../../htop/syntax/entry";
import { splitList } from "../../htop/syntax/primitives";
import type { Context } from "../../model/context";
import {
  asLegacyValue,
  findBlock,
  ignoredLines,
  valueForScreen,
  valueFromScreen,
  type LegacyLine,
} from "../../model/legacy-copy";
import { bytes, joinBytes, utf8Bytes, type ByteString } from "../../text/bytes";
import { abbreviate, listOf } from "../../text/display";
import { byPosition, replace, type Edit } from "../../text/edits";
import { quickFix, type Fix } from "../support/fix";
import { numbersMeant } from "../support/meant-number";
import type { Report, Rule } from "../support/rule";
import { meantName } from "../support/unknown-name";
import { treeLacksSortKey, undirectedSort } from "./sorting";

/** The ignored lines of one key. */
interface LegacyKey {
  /** What htop would write for it. */
  current: ByteString;
  /** The line that htop wrote, though it may have been edited since. */
  copy: LegacyLine | undefined;
  /** Those that a person added. */
  added: LegacyLine[];
}

type OutdatedKey = LegacyKey & { copy: LegacyLine };

const isOutdated = (key: LegacyKey): key is OutdatedKey =>
  key.copy !== undefined && key.copy.normalised !== key.current;

const isOutdatedColumns = (key: LegacyKey): key is OutdatedKey =>
  isOutdated(key) && key.copy.entry.keyInfo.valueKind === "columns";

/** With its columns as htop spells them. Undefined if htop couldn't use its value on a screen either. */
function usable(line: LegacyLine, target: Target): LegacyLine | undefined {
  const { entry, value } = line;
  if (entry.keyInfo.valueKind === "number") {
    if (/^(-1|0|1)$/.test(value)) return line;
    const [meant] = numbersMeant(entry.keyInfo, value, target.catalog);
    return meant === undefined ? undefined : { entry, value, normalised: bytes`${meant}` };
  }
  const words = splitList(value);
  const names = words.flatMap((word) =>
    findColumn(word, target.catalog) ? word : utf8Bytes(meantName("columns", word, target) ?? "") || [],
  );
  if (words.length === 0 || names.length < words.length) return undefined;
  return { entry, value, normalised: asLegacyValue(entry, joinBytes(names, " "), target) };
}

/** home-manager always writes such a line. */
const hasDefaultColumns = ({ file }: Context, { entry }: LegacyLine): boolean =>
  entry.keyInfo.name === "fields" && writerDefaults(file).repeatsDefault(entry);

function legacyKeys(context: Context, screen: Screen<KnownEntry>): LegacyKey[] {
  const { target } = context;
  const block = findBlock(context);
  const lines = ignoredLines(context).map((line) => usable(line, target) ?? { ...line, isUnusable: true });
  const oneOfEachKey = new Map(lines.map(({ entry }) => [entry.keyInfo.name, entry]));
  return [...oneOfEachKey].flatMap(([name, entry]) => {
    const current = valueFromScreen(entry, screen, target);
    if (current === undefined) return [];
    const ofKey = lines.filter((line) => line.entry.keyInfo.name === name);
    const inBlock = ofKey.filter((line) => block.has(line.entry));
    const copy = inBlock.find(({ normalised }) => normalised === current) ?? inBlock[0];
    return {
      current,
      copy,
      added: ofKey.filter((line) => line !== copy && !hasDefaultColumns(context, line)),
    };
  });
}

/** A list of columns that the person chose is not among what an old key may replace. */
function aimOf({ target }: Context, screen: Screen<KnownEntry>, lines: LegacyLine[]): Fix["changes"] {
  return [...lines.map(({ entry }) => entry.keyInfo.option), ...unchosenColumns(screen, target)];
}

/** Also spells out what the screen would then leave unsaid, so that no other rule asks about it. */
function applyToScreen(context: Context, screen: Screen<KnownEntry>, lines: LegacyLine[]): Edit[] {
  const { reader, target } = context;
  const values: OptionValues = new Map();
  const after = { ...screen, options: { ...screen.options }, setBy: new Map(screen.setBy) };
  for (const line of lines) {
    const { keyInfo } = line.entry;
    const value = valueForScreen(line);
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
  return setOptions(context, screen, values, { below: screen.line }) ?? [];
}

const nameOf = ({ name }: Screen<KnownEntry>): string => abbreviate(name) || "the first screen";

/** How a screen looks when a legacy key has this value, as in "Show Main as a tree". */
function describeLook({ keyInfo }: KnownEntry, value: ByteString, target: Target): string {
  const column = findColumn(value, target.catalog)?.name ?? value;
  const looks: Record<string, string> = {
    fields: `with the columns ${abbreviate(withColumnNames(value, target))}`,
    tree_view: value === "1" ? "as a tree" : "as a list",
    sort_key: `sorted by ${column}`,
    tree_sort_key: `with its tree sorted by ${column}`,
    sort_direction: value === "1" ? "in ascending order" : "in descending order",
  };
  return looks[keyInfo.option] ?? `with .${keyInfo.option}=${value}`;
}

/** For a line that asks for something: a person added it, or edited htop's own. */
function reportMeant(
  context: Context,
  screen: Screen<KnownEntry>,
  key: LegacyKey,
  meant: LegacyLine,
  report: Report,
): void {
  const { entry } = meant;
  const value = valueForScreen(meant);
  // At most one line is left for the key.
  const kept = key.copy ?? meant;
  const tidying = key.added.filter((line) => line !== kept).map((line) => removeLine(line.entry));
  if (kept.value !== value) tidying.push(replace(valueSpan(kept.entry), value));
  const undoing = meant === key.copy ? replace(valueSpan(entry), key.current) : removeLine(entry);

  const { option } = entry.keyInfo;
  const source =
    option === "fields" ? 'the columns from each "screen:" line' : `this from ".${option}" under each screen`;
  const applying = quickFix(
    `Show ${nameOf(screen)} ${describeLook(entry, value, context.target)}`,
    [...applyToScreen(context, screen, [meant]), ...tidying],
    { changes: aimOf(context, screen, [meant]) },
  );
  const look = describeLook(entry, key.current, context.target);
  const keeping = quickFix(`Keep ${nameOf(screen)} ${look}`, undoing, { givesUp: true });
  const message = `This line has no effect. Since 3.2, htop takes ${source}`;
  report(keySpan(entry), message, meant.isUnusable ? [keeping] : [applying, keeping]);
}

/** With no screen to apply them to, the lines share one cause: the version line that makes htop ignore them. */
function reportWithoutScreen({ usedLines }: Context, keys: LegacyKey[], report: Report): void {
  const linesOf = ({ copy, added }: LegacyKey): LegacyLine[] => (copy ? [copy, ...added] : added);
  const lines = keys.flatMap((key) => linesOf(key).filter(({ normalised }) => normalised !== key.current));
  const entries = lines.map(({ entry }) => entry).sort(byPosition);
  if (!entries[0]) return;

  const version = bytes`${LAST_FORMAT_WITH_LEGACY_KEYS}`;
  const formats = usedLines.filter(({ keyInfo }) => keyInfo.role === "format");
  const edits = [
    ...formats.map((line) => replace(valueSpan(line), version)),
    ...lines
      .filter((line) => !line.isUnusable && line.value !== valueForScreen(line))
      .map((line) => replace(valueSpan(line.entry), valueForScreen(line))),
  ];
  const [subject, object] =
    entries.length > 1 ? [`This line and ${entries.length - 1} more have`, "them"] : ["This line has", "it"];
  report(
    keySpan(entries[0]),
    `${subject} no effect. With config_reader_min_version=3, htop takes the columns, the sort and the tree only from screens`,
    [
      quickFix(`Make htop read ${object}, with config_reader_min_version=${version}`, edits),
      quickFix(`Remove ${object}, and keep the default screens`, entries.map(removeLine)),
    ],
  );
}

/** Whether the copy fits a screen that is no longer the first. Its columns tell most, if they are out of date. */
function matchesAnotherScreen({ reader, target }: Context, keys: LegacyKey[]): boolean {
  const columns = keys.find(isOutdatedColumns);
  const copies = columns ? [columns.copy] : keys.flatMap(({ copy }) => copy ?? []);
  const matches = (screen: Screen<KnownEntry>): boolean =>
    copies.every(({ entry, normalised }) => valueFromScreen(entry, screen, target) === normalised);
  return reader.screens.slice(1).some(matches);
}

/** Whether a person has typed the same option on a screen: it has a slip, or comes twice. */
function isTypedOnScreen({ reader, nonCanonical }: Context, { entry }: LegacyLine): boolean {
  const typed = [...nonCanonical, ...reader.overrides.map(([, later]) => later)];
  return typed.some(({ keyInfo }) => keyInfo?.option === entry.keyInfo.option && keyInfo.role !== "legacy");
}

/** People edit away from htop's default, and htop writes only numbers here. */
function looksEdited(context: Context, { copy, current }: OutdatedKey, keys: LegacyKey[]): boolean {
  const { reader, target } = context;
  if (hasDefaultColumns(context, copy)) return false;
  if (!copy.entry.isCanonical || /[a-z]/i.test(copy.value)) return true;
  const [usual] = defaultScreens<KnownEntry>(target);
  const [first = usual] = reader.screens;
  // With other columns and another name, it may have taken the place of a screen that is gone.
  if (!usual || (first?.name !== usual.name && keys.some(isOutdatedColumns))) return false;
  return valueFromScreen(copy.entry, usual, target) === current && !isTypedOnScreen(context, copy);
}

/** For a copy that seems to be left behind by an edit to the screens. */
function reportStale(
  context: Context,
  screen: Screen<KnownEntry>,
  stale: OutdatedKey[],
  isOfAnother: boolean,
  report: Report,
): void {
  const copies = stale.map(({ copy }) => copy).sort((a, b) => byPosition(a.entry, b.entry));
  if (!copies[0]) return;
  const update = (keys: OutdatedKey[]): Edit[] =>
    keys.map(({ copy, current }) => replace(valueSpan(copy.entry), current));
  const applying = (keys: OutdatedKey[]): Fix[] => {
    const lines = keys.map(({ copy }) => copy);
    const looks = lines.map((line) => describeLook(line.entry, valueForScreen(line), context.target));
    const edits = [
      ...applyToScreen(context, screen, lines),
      ...update(stale.filter((key) => !keys.includes(key))),
    ];
    const changes = aimOf(context, screen, lines);
    return keys.length > 0
      ? [quickFix(`Show ${nameOf(screen)} ${listOf(looks, "and")}`, edits, { changes })]
      : [];
  };
  const keeping = quickFix(`Keep ${nameOf(screen)} as it is`, update(stale));
  // Where no screen has an option, the copy is all that the file says about it.
  const asking = stale.filter(({ copy }) => !copy.isUnusable && !hasDefaultColumns(context, copy));
  const unsaid = asking.filter(
    ({ copy }) => !context.reader.screens.some(({ setBy }) => setBy.has(copy.entry.keyInfo.option)),
  );
  const fixes = unsaid.length > 0 ? [...applying(unsaid), keeping] : [keeping, ...applying(asking)];

  const names = listOf(
    copies.map(({ entry }) => `"${entry.keyInfo.name}"`),
    "and",
  );
  const [differs, lines] = copies.length > 1 ? ["differ", "these lines"] : ["differs", "this line"];
  report(
    keySpan(copies[0].entry),
    `${names} ${differs} from the first screen. htop writes ${lines} for older releases, and goes by the screen`,
    isOfAnother ? [keeping] : fixes,
    "info",
  );
}

export const ignoredLegacyKey: Rule = {
  code: "ignored-legacy-key",
  severity: "warning",
  summary: "An old key differs from the first screen, and has no effect.",
  explanation:
    "With `config_reader_min_version=3`, which htop writes since 3.2, it ignores `fields`, `sort_key`, `tree_view` and the like, and takes all that from each screen. It still writes those keys for older releases, as a copy of the first screen, so they are easy to edit by mistake. Make the change under the `screen:` line. If you did, and the old keys are only out of date, htop updates them when it next saves.",
  example: bytes`config_reader_min_version=3\ntree_view=1\nscreen:Main=PID Command\n`,
  comparesLines: true,
  check(context, report) {
    const { file, reader, lostScreens, target } = context;
    const isFirstScreenLost =
      reader.optionsWithoutScreen.length > 0 || lostScreens.some(({ above }) => !above);
    if (file.hasHiddenLines || isFirstScreenLost) return;
    const screen = reader.screens[0] ?? defaultScreens<KnownEntry>(target)[0];
    if (!screen || screen.dynamic !== undefined) return;
    const keys = legacyKeys(context, screen);
    if (!screen.line) return reportWithoutScreen(context, keys, report);

    const isOfAnother = matchesAnotherScreen(context, keys);
    const stale: OutdatedKey[] = [];
    for (const key of keys) {
      const added = key.added.findLast(({ normalised }) => normalised !== key.current);
      if (added) reportMeant(context, screen, key, added, report);
      else if (!isOutdated(key)) continue;
      else if (isOfAnother || !looksEdited(context, key, keys)) stale.push(key);
      else reportMeant(context, screen, key, key.copy, report);
    }
    reportStale(context, screen, stale, isOfAnother, report);
  },
};
