import { bytes, joinBytes, NO_BYTES, utf8Bytes, type ByteString } from "../../text/bytes";
import { replace } from "../../text/edits";
import { atoi, splitList } from "../../htop/syntax/primitives";
import { DYNAMIC_COLUMN, findColumn } from "../../htop/resolver/columns";
import { screenLines } from "../../htop/resolver/save";
import { defaultScreens, newScreen, readOption, setOption, type Screen } from "../../htop/resolver/screen";
import { keySpan, valueSpan, type KnownEntry } from "../../htop/syntax/entry";
import { quote } from "../../htop/syntax/quote";
import type { Target } from "../../htop/machine/target";
import type { Context } from "../support/context";
import { guess, type Fix } from "../support/finding";
import { insertLineAfter, lineEndOf } from "../support/line-edits";
import type { Rule } from "../support/rule";

/** What htop would write for the key, or undefined where a fault or a tag on the screen's lines hides that. */
function valueFromScreen(
  { keyInfo }: KnownEntry,
  screen: Screen<KnownEntry>,
  target: Target,
): string | undefined {
  const source = screen.setBy.get(keyInfo.option);
  if (source && !source.isCanonical && (source.isOpaque || source.value === "")) return undefined;
  if (keyInfo.valueKind === "columns") {
    const { numbers, dynamicColumns, isComplete } = screen.columns;
    return isComplete && dynamicColumns.length === 0 ? numbers.join(" ") : undefined;
  }
  if (screen.options[keyInfo.option] === DYNAMIC_COLUMN) return undefined;
  if (source && keyInfo.valueKind === "column" && !findColumn(source.value, target.catalog)) return undefined;
  if (source && keyInfo.valueKind === "number" && !/^-?[01]$/.test(source.value)) return undefined;
  return `${screen.options[keyInfo.option]}`;
}

/** The line's value as htop would write it. */
function normalised({ keyInfo, value }: KnownEntry, target: Target): string {
  if (keyInfo.valueKind === "number") return `${readOption(keyInfo, value, target)}`;
  const numberOf = (word: ByteString): number => findColumn(word, target.catalog)?.number ?? atoi(word);
  return splitList(value).map(numberOf).join(" ");
}

function applyToScreen(
  { file, target }: Context,
  entry: KnownEntry,
  screen: Screen<KnownEntry>,
  line: KnownEntry,
): Fix {
  const { keyInfo } = entry;
  const nameOf = (word: ByteString): ByteString => {
    const column = findColumn(word, target.catalog);
    return column ? utf8Bytes(column.name) : word;
  };
  const value =
    keyInfo.valueKind === "number" ? entry.value : joinBytes(splitList(entry.value).map(nameOf), " ");
  const source = screen.setBy.get(keyInfo.option);
  const edit = source
    ? replace(valueSpan(source), value)
    : insertLineAfter(file, line, bytes`.${utf8Bytes(keyInfo.option)}=${value}`);
  return guess("Apply it to the first screen", edit);
}

/** Writes out the default screens, which any `screen:` line replaces, with the legacy lines applied to the first. */
function addScreens({ file, entries, reader, target }: Context): Fix[] {
  const screens = defaultScreens<KnownEntry>(target);
  const [first] = screens;
  const last = entries.at(-1);
  if (!first || !last) return [];
  for (const { keyInfo, value, isOpaque } of reader.ignoredLegacyLines) {
    if (!isOpaque) setOption(first, keyInfo, value, target);
  }
  const impliedLines = new Set(screenLines(newScreen(NO_BYTES), target));
  const lines = screens
    .flatMap((screen) => screenLines(screen, target))
    .filter((line) => !impliedLines.has(line));
  const block = joinBytes(lines, "\n").replaceAll("\n", lineEndOf(file, last));
  return [guess("Add the default screens, and apply it to the first", insertLineAfter(file, last, block))];
}

function describeWayOut({ keyInfo, value }: KnownEntry): string {
  if (keyInfo.valueKind === "columns") return 'list the columns on a "screen:Main=" line';
  const option = quote(bytes`.${utf8Bytes(keyInfo.option)}=${value}`);
  return `add a "screen:Main=" line with its columns, and ${option} under it`;
}

export const ignoredLegacyKey: Rule = {
  code: "ignored-legacy-key",
  severity: "warning",
  summary: "A legacy key differs from the first screen, and has no effect.",
  explanation:
    "In format 3, htop ignores `fields`, `sort_key`, `tree_view` and their kin. It still writes them for older releases, as a copy of the first screen, so one that differs means that someone edited one of the two. The editor offers to apply the value to the screen, or to bring the copy up to date. In a file with no screen, it offers to add the default ones.",
  example: bytes`config_reader_min_version=3\ntree_view=1\nscreen:Main=PID Command\n`,
  comparesLines: true,
  check(context, report) {
    const { file, reader, target } = context;
    if (file.hasHiddenLines) return;
    const screen = reader.screens[0] ?? defaultScreens<KnownEntry>(target)[0];
    if (!screen || screen.dynamic !== undefined) return;
    // One fix serves every line. Making it for each would take quadratic time.
    let screenFixes: Fix[] | undefined;
    for (const entry of reader.ignoredLegacyLines) {
      const { keyInfo, value, isOpaque } = entry;
      if (isOpaque) continue;
      const copy = valueFromScreen(entry, screen, target);
      if (copy === undefined || copy === value || copy === normalised(entry, target)) continue;
      if (!screen.line) {
        screenFixes ??= addScreens(context);
        const message = `htop ignores this line in format 3, where only screens count: ${describeWayOut(entry)}`;
        report(keySpan(entry), message, screenFixes);
        continue;
      }
      const instead =
        keyInfo.valueKind === "columns"
          ? 'the columns of a "screen:" line count'
          : `".${keyInfo.option}" under a screen counts`;
      report(
        keySpan(entry),
        `htop ignores this line, which differs from the first screen: in format 3 only ${instead}`,
        [
          applyToScreen(context, entry, screen, screen.line),
          guess("Make it match the first screen", replace(valueSpan(entry), utf8Bytes(copy))),
        ],
      );
    }
  },
};
