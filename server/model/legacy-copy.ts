// Since 3.2, htop writes the first screen a second time in legacy keys, for older releases, and never reads that copy.
import type { Target } from "../htop/machine/target";
import { DYNAMIC_COLUMN, findColumn, PID } from "../htop/resolver/columns";
import { isDirection, readOption, type Screen } from "../htop/resolver/screen";
import type { KnownEntry } from "../htop/syntax/entry";
import { typedValue } from "../htop/syntax/parse";
import { splitList } from "../htop/syntax/primitives";
import { meantValue } from "../htop/syntax/value";
import { bytes, joinBytes, type ByteString } from "../text/bytes";
import type { Context } from "./context";

/** People write a few of these keys too, but hardly this many in htop's order. */
const MIN_KEYS_IN_ORDER = 4;
/** A setting that was typed into the block doesn't end it. */
const MAX_LINES_BETWEEN = 1;

export interface LegacyLine {
  entry: KnownEntry;
  /** As it was meant. Columns are numbers or names, as they are typed. */
  value: ByteString;
  /** As htop would write that. */
  normalised: ByteString;
  /** It names no column, or is no number for its key. */
  isUnusable?: boolean;
}

/** As htop would write a value after this legacy key. */
export function asLegacyValue({ keyInfo }: KnownEntry, value: ByteString, target: Target): ByteString {
  if (keyInfo.valueKind === "number") return bytes`${readOption(keyInfo, value, target)}`;
  const numbers = splitList(value).flatMap((word) => findColumn(word, target.catalog)?.number ?? []);
  return keyInfo.valueKind === "column" ? bytes`${numbers[0] ?? PID}` : joinBytes(numbers, " ");
}

/** The legacy lines that htop ignores, and whose value no tag hides. */
export function ignoredLines({ file, reader, target }: Context): LegacyLine[] {
  const entries = reader.ignoredLegacyLines.filter(({ isOpaque }) => !isOpaque);
  return entries.map((entry) => {
    // No other rule looks at the value of a line that htop ignores, so its slips are forgiven here.
    const { valueKind } = entry.keyInfo;
    const meant = meantValue(typedValue(file, entry).text, valueKind);
    const value = valueKind === "column" ? (splitList(meant)[0] ?? meant) : meant;
    return { entry, value, normalised: asLegacyValue(entry, value, target) };
  });
}

/** What htop would write for the key, or undefined where a fault or a tag on the screen's lines hides that. */
export function valueFromScreen(
  { keyInfo }: KnownEntry,
  screen: Screen<KnownEntry>,
  target: Target,
): ByteString | undefined {
  const source = screen.setBy.get(keyInfo.option);
  if (source && !source.isCanonical && (source.isOpaque || source.value === "")) return undefined;
  if (keyInfo.valueKind === "columns") {
    const { numbers, dynamicColumns, isComplete } = screen.columns;
    return isComplete && dynamicColumns.length === 0 ? joinBytes(numbers, " ") : undefined;
  }
  const number = screen.options[keyInfo.option];
  if (number === undefined || number === DYNAMIC_COLUMN) return undefined;
  if (source && keyInfo.valueKind === "column" && !findColumn(source.value, target.catalog)) return undefined;
  if (source && keyInfo.valueKind === "number" && !/^-?[01]$/.test(source.value)) return undefined;
  return bytes`${number}`;
}

/** The value that does on a screen what the line says. htop takes any direction but 1 for descending. */
export function valueForScreen({ entry, normalised }: LegacyLine): ByteString {
  return isDirection(entry.keyInfo.option) && normalised !== "1" ? bytes`-1` : normalised;
}

/** The runs of legacy lines other than `fields`, which htop writes far above the rest. */
function runsOf({ entries, reader }: Context): KnownEntry[][] {
  const runs: KnownEntry[][] = [];
  let previousPlace = 0;
  for (const entry of reader.ignoredLegacyLines) {
    if (entry.keyInfo.name === "fields") continue;
    const place = entries.indexOf(entry, previousPlace);
    const linesBetween = place - previousPlace - 1;
    if (runs.length === 0 || linesBetween > MAX_LINES_BETWEEN) runs.push([]);
    runs.at(-1)?.push(entry);
    previousPlace = place;
  }
  return runs;
}

/** How many keys of a list come after the one before them in the files that htop saves, with the first. */
function countInOrder(lines: KnownEntry[], { catalog }: Target): number {
  const saved = catalog.format.saves.split(" ");
  const keys = new Set(lines.map(({ keyInfo }) => keyInfo.name));
  const ranks = Array.from(keys, (key) => saved.indexOf(key));
  return ranks.filter((rank, index) => rank > (ranks[index - 1] ?? -1)).length;
}

/** The lines that stand where htop writes its copy. None in a file that has no such block. */
export function findBlock(context: Context): Set<KnownEntry> {
  const { reader, target } = context;
  const fieldLines = reader.ignoredLegacyLines.filter(({ keyInfo }) => keyInfo.name === "fields");
  const [run = []] = runsOf(context).sort((a, b) => b.length - a.length);
  const block = [...fieldLines.filter(({ start }) => start < (run[0]?.start ?? 0)), ...run];
  return new Set(countInOrder(block, target) >= MIN_KEYS_IN_ORDER ? block : []);
}
