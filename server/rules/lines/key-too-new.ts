import { lifetimeOf } from "../../htop/catalog/availability";
import { releaseName } from "../../htop/catalog/releases";
import { statusOf } from "../../htop/machine/target";
import { isMode } from "../../htop/resolver/header";
import { defaultScreens } from "../../htop/resolver/screen";
import { keySpan, type KnownEntry } from "../../htop/syntax/entry";
import { atoi, splitList } from "../../htop/syntax/primitives";
import { bytes, joinBytes, utf8Bytes } from "../../text/bytes";
import { replace } from "../../text/edits";
import type { Context } from "../../model/context";
import { quickFix, type Fix } from "../support/finding";
import { insertLineBefore, removeLineFix } from "../support/line-edits";
import type { Rule } from "../support/rule";
import { linesByKey, linesWithUnsupportedKey, otherKeyFixes } from "./unsupported-keys";

/** Before 3.1 the header is two halves. A column's two lines only work together, and only in a file with `fields=`. */
function sideKeyFix(
  context: Context,
  side: string,
  column: number,
  tooNew: KnownEntry[],
): [KnownEntry, Fix[]][] {
  const { file, meterLines, target } = context;
  const [names, modes] = (["meters", "modes"] as const).map((role) =>
    tooNew.findLast(({ keyInfo }) => keyInfo.role === role && keyInfo.column === column),
  );
  if (!names || !modes || meterLines.some(({ keyInfo }) => keyInfo.column === column)) return [];
  const numbers = splitList(modes.value).map(atoi);
  if (numbers.length !== splitList(names.value).length || !numbers.every(isMode)) return [];

  const [namesKey, modesKey] = [`${side}_meters`, `${side}_meter_modes`];
  const edits = [replace(keySpan(names), utf8Bytes(namesKey)), replace(keySpan(modes), utf8Bytes(modesKey))];
  if (target.dialect.needsFields && !linesByKey(context).has("fields")) {
    const columns = joinBytes(defaultScreens(target)[0]?.columns.numbers ?? [], " ");
    edits.push(insertLineBefore(file, names, bytes`fields=${columns}`));
  }
  const fixes = [quickFix(`Change to ${namesKey} and ${modesKey}`, edits)];
  return [
    [names, fixes],
    [modes, fixes],
  ];
}

export const keyTooNew: Rule = {
  code: "key-too-new",
  severity: "warning",
  summary: "A key needs a newer htop.",
  explanation:
    "htop skips the line, and drops it when it next saves. If you have upgraded htop since it wrote the file, correct `htop_version`, or set `htopVersion`. Where the older release has another key for the same thing, such as `left_meters` for `column_meters_0`, that is the first suggestion.",
  example: bytes`htop_version=3.2.2\nshow_cached_memory=0\n`,
  check(context, report) {
    const { target, tooNewFormat, screens } = context;
    const lines = linesByKey(context);
    const unsupported = linesWithUnsupportedKey(context);
    const headerFixes = new Map(
      ["left", "right"].flatMap((side, column) => sideKeyFix(context, side, column, unsupported)),
    );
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
      const what = role === "screen" ? "Screens" : needsScreens ? "Keys with a dot" : "This key";
      const message = `${what} came in htop ${since}, so ${target.label} ignores this line`;
      report(keySpan(entry), message, [...fixes, removeLineFix(entry)]);
    }
  },
};
