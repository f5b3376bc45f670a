import { toSideKeys } from "../../edit/header";
import { lifetimeOf } from "../../htop/catalog/availability";
import { releaseName } from "../../htop/catalog/releases";
import { statusOf } from "../../htop/machine/target";
import { isMode } from "../../htop/resolver/header";
import { keySpan, type KnownEntry } from "../../htop/syntax/entry";
import { isMeterKey } from "../../htop/syntax/keys";
import { textOf } from "../../htop/syntax/parse";
import { atoi, splitList } from "../../htop/syntax/primitives";
import { quote } from "../../htop/syntax/quote";
import { targetsOf, type Context } from "../../model/context";
import { bytes, NO_BYTES } from "../../text/bytes";
import { abbreviate, listOf } from "../../text/display";
import { byPosition } from "../../text/edits";
import { quickFix, removeLineFix, type Fix } from "../support/fix";
import { isChosen, type Rule } from "../support/rule";
import { linesByKey, linesWithUnsupportedKey, otherKeyFixes } from "./unsupported-keys";

/** Before 3.1 the header is two halves. Given only one of them, htop would leave the other empty. */
function sideKeyFixes(context: Context, tooNew: KnownEntry[]): Map<KnownEntry, Fix[]> {
  const lines: KnownEntry[] = [];
  for (const column of [0, 1]) {
    const own = tooNew.filter(({ keyInfo }) => isMeterKey(keyInfo) && keyInfo.column === column);
    if (own.length === 0 || context.meterLines.some(({ keyInfo }) => keyInfo.column === column)) continue;
    const [names, modes] = ["meters", "modes"].map((role) =>
      splitList(own.findLast(({ keyInfo }) => keyInfo.role === role)?.value ?? NO_BYTES),
    );
    if (names?.length !== modes?.length || !modes?.map(atoi).every(isMode)) return new Map();
    lines.push(...own);
  }
  if (lines.length === 0) return new Map();
  const sides = [
    ...new Set(lines.map(({ keyInfo }) => (keyInfo.column === 0 ? "left_meters" : "right_meters"))),
  ];
  const fix = quickFix(
    `Change to ${listOf([...sides, "their modes"], "and")}`,
    toSideKeys(context, lines.sort(byPosition)),
  );
  return new Map(lines.map((line) => [line, [fix]]));
}

/** What htop does without the line. */
function whatShows({ meterLines, usedLines, target }: Context, { keyInfo }: KnownEntry): string {
  if (keyInfo.role === "layout") return "splits its header into two halves";
  if (keyInfo.role !== "screen" && !isMeterKey(keyInfo)) return "ignores this line";
  const hasFields = usedLines.some((line) => line.keyInfo.name === "fields");
  if (keyInfo.role === "screen")
    return hasFields ? "shows only the columns of the fields line" : "shows only its default columns";
  const hasOwnHeader = meterLines.length > 0 && (hasFields || !target.dialect.needsFields);
  return hasOwnHeader ? "takes its header from left_meters and right_meters" : "shows its default header";
}

export const keyTooNew: Rule = {
  code: "key-too-new",
  severity: "warning",
  summary: "A key needs a newer htop.",
  explanation:
    "htop skips the line, and drops it when it next saves. If you have upgraded htop since it wrote the file, correct `htop_version`, or set `htopVersion`. Where the older release has another key for the same thing, such as `left_meters` for `column_meters_0`, that is the first suggestion.",
  example: bytes`htop_version=3.2.2\nshow_cached_memory=0\n`,
  isChosen,
  check(context, report) {
    const { file, target, tooNewFormat, screens } = context;
    const lines = linesByKey(context);
    const unsupported = linesWithUnsupportedKey(context);
    const headerFixes = sideKeyFixes(context, unsupported);
    for (const entry of unsupported) {
      // The lines that the target never reaches need no finding each.
      if (tooNewFormat && entry.start > tooNewFormat.start) return;
      const { name, role, option } = entry.keyInfo;
      const needsScreens = role === "option" && !target.dialect.hasScreens;
      const isCoveredByScreen = needsScreens && entry.start > (screens[0]?.start ?? Infinity);
      if (role === "version" || role === "format" || isCoveredByScreen) continue;
      if (statusOf(target, ({ keys }) => keys.has(name)) !== "too-new") continue;
      const since = releaseName(lifetimeOf("keys", name).first);
      const fixes = needsScreens
        ? otherKeyFixes(context, entry, option, lines.get(option))
        : (headerFixes.get(entry) ?? []);
      const what =
        role === "screen"
          ? `the screen ${quote(entry.keyInfo.suffix)}`
          : abbreviate(textOf(file, keySpan(entry)));
      const message = `${target.label} is too old for ${what}, and ${whatShows(context, entry)}. That needs ${since}`;
      const isReadElsewhere = targetsOf(context).some(({ catalog }) => catalog.keys.has(name));
      report(keySpan(entry), message, isReadElsewhere ? fixes : [...fixes, removeLineFix(entry)]);
    }
  },
};
