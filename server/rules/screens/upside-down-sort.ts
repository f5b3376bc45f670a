import { bytes } from "../../text/bytes";
import { replace } from "../../text/edits";
import { wasSortedBackwards } from "../../htop/descriptions/meanings";
import { activeSortKey, sortColumn, sortKeyOption } from "../../htop/resolver/screen";
import { valueSpan, type Entry } from "../../htop/syntax/entry";
import { METERS_KEY } from "../../htop/syntax/keys";
import { guess } from "../support/finding";
import type { Rule } from "../support/rule";

const DIRECTIONS = ["sort_direction", "tree_sort_direction"];
const VERSION_BEFORE_3_1 = /^v?(?:[0-2]\.|3\.0\b)/;

/** htop 3.1 changed the directions, and was the first to write these keys. */
function showsHtop31OrLater({ keyInfo, value }: Entry): boolean {
  if (keyInfo?.role === "version") return !VERSION_BEFORE_3_1.test(value);
  return keyInfo?.role === "format" || keyInfo?.role === "layout" || keyInfo?.name === METERS_KEY;
}

export const upsideDownSort: Rule = {
  code: "upside-down-sort",
  severity: "info",
  summary: "A file from before htop 3.1 now sorts the idlest process first.",
  explanation:
    "Before 3.1, `sort_direction=1` put the highest value of a usage column first. Since then it means ascending. A file that a newer htop wrote draws nothing, and neither does one that is checked for 3.0. The editor offers `-1`, which 3.0 in turn reads as lowest first.",
  example: bytes`fields=0 48 46 1\nsort_key=46\nsort_direction=1\n`,
  comparesLines: true,
  check({ file, entries, reader, target }, report) {
    const [screen] = reader.screens;
    if (!screen || reader.ignoresLegacyKeys || target.dialect.sortsUsageBackwards || file.hasHiddenLines)
      return;
    for (const direction of DIRECTIONS) {
      const line = screen.setBy.get(direction);
      if (line?.keyInfo.role !== "legacy" || line.value !== "1") continue;
      const option = sortKeyOption(direction);
      const column = sortColumn(screen, option, target.catalog);
      if (!column || !wasSortedBackwards(column) || entries.some(showsHtop31OrLater)) continue;
      const view = option === "sort_key" ? " in the flat list" : " in the tree";
      report(
        valueSpan(line),
        `${target.label} puts the lowest ${column.name} first${activeSortKey(screen) === option ? "" : view}: 1 meant highest first before 3.1, and means ascending since`,
        [guess("Change to -1, for the highest first", replace(valueSpan(line), bytes`-1`))],
      );
    }
  },
};
