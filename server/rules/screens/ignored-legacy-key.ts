import { bytes, joinBytes, utf8Bytes, type ByteString } from "../../text/bytes";
import { replace } from "../../text/edits";
import { atoi, splitList } from "../../htop/syntax/primitives";
import { DYNAMIC_COLUMN, findColumn } from "../../htop/resolver/columns";
import { defaultScreens, readOption, type Screen } from "../../htop/resolver/screen";
import { keySpan, valueSpan, type KnownEntry } from "../../htop/syntax/entry";
import type { Target } from "../../htop/machine/target";
import type { Context } from "../context";
import { guess, type Fix } from "../finding";
import { insertLineAfter } from "../line-edits";
import type { Rule } from "../rule";

/** What htop would write for the key, or undefined where a fault or a tag on the screen's lines hides that. */
function mirrored({ use }: KnownEntry, screen: Screen<KnownEntry>, target: Target): string | undefined {
  const source = screen.setBy.get(use.option);
  if (source && !source.isPlain && (source.isOpaque || source.value === "")) return undefined;
  if (use.valueKind === "columns")
    return screen.columns.isComplete && screen.columns.dynamicColumns.length === 0
      ? screen.columns.numbers.join(" ")
      : undefined;
  if (screen.options[use.option] === DYNAMIC_COLUMN) return undefined;
  if (source && use.valueKind === "column" && !findColumn(source.value, target.catalog)) return undefined;
  if (source && use.valueKind === "number" && !/^-?[01]$/.test(source.value)) return undefined;
  return `${screen.options[use.option]}`;
}

/** The line's value as htop would write it. */
function normalised({ use, value }: KnownEntry, target: Target): string {
  if (use.valueKind === "number") return `${readOption(use, value, target)}`;
  const numberOf = (word: ByteString): number => findColumn(word, target.catalog)?.number ?? atoi(word);
  return splitList(value).map(numberOf).join(" ");
}

function applyToScreen({ file, target }: Context, entry: KnownEntry, screen: Screen<KnownEntry>): Fix[] {
  const { use } = entry;
  if (!screen.line) return [];
  const nameOf = (word: ByteString): ByteString => {
    const column = findColumn(word, target.catalog);
    return column ? utf8Bytes(column.name) : word;
  };
  const value = use.valueKind === "number" ? entry.value : joinBytes(splitList(entry.value).map(nameOf), " ");
  const source = screen.setBy.get(use.option);
  const edit = source
    ? replace(valueSpan(source), value)
    : insertLineAfter(file, screen.line, bytes`.${utf8Bytes(use.option)}=${value}`);
  return [guess("Apply it to the first screen", edit)];
}

export const ignoredLegacyKey: Rule = {
  code: "ignored-legacy-key",
  severity: "warning",
  summary: "A legacy key differs from the first screen, and has no effect.",
  explanation:
    "In format 3, htop ignores `fields`, `sort_key`, `tree_view` and their kin. It still writes them for older releases, as a copy of the first screen, so one that differs means that someone edited one of the two. The editor offers to apply the value to the screen, or to bring the copy up to date.",
  example: bytes`config_reader_min_version=3\ntree_view=1\nscreen:Main=PID Command\n`,
  comparesLines: true,
  check(context, report) {
    const { file, reading, target } = context;
    if (reading.ignoredLegacyLines.length === 0 || file.hasHiddenLines) return;
    const screen = reading.screens[0] ?? defaultScreens<KnownEntry>(target)[0];
    if (!screen || screen.dynamic !== undefined) return;
    for (const entry of reading.ignoredLegacyLines) {
      const { use, value, isOpaque } = entry;
      if (isOpaque || (use.valueKind !== "columns" && value === `${screen.options[use.option]}`)) continue;
      const copy = mirrored(entry, screen, target);
      if (copy === undefined || copy === value || copy === normalised(entry, target)) continue;
      const instead =
        use.valueKind === "columns"
          ? 'the columns of a "screen:" line count'
          : `".${use.option}" under a screen counts`;
      report(
        keySpan(entry),
        `htop ignores this line, which differs from the first screen: in format 3 only ${instead}`,
        [
          ...applyToScreen(context, entry, screen),
          guess("Make it match the first screen", replace(valueSpan(entry), utf8Bytes(copy))),
        ],
      );
    }
  },
};
