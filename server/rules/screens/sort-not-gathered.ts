import { showColumn } from "../../edit/screen";
import type { Catalog } from "../../htop/catalog/catalog";
import type { Column } from "../../htop/catalog/types";
import { findColumn } from "../../htop/resolver/columns";
import { flagsGatheredAnyway, isGatheredFor } from "../../htop/resolver/gathering";
import { activeSortKey, SORT_KEYS, type Screen } from "../../htop/resolver/screen";
import { valueSpan, type KnownEntry } from "../../htop/syntax/entry";
import { startsWithDigit } from "../../htop/syntax/primitives";
import type { Context } from "../../model/context";
import { bytes } from "../../text/bytes";
import { quickFix } from "../support/fix";
import type { Report, Rule } from "../support/rule";

interface UngatheredSort {
  line: KnownEntry;
  column: Column;
  flag: string;
}

/** A sort key whose values none of the screen's columns gathers. */
function ungatheredSort(
  screen: Screen<KnownEntry>,
  option: string,
  catalog: Catalog,
): UngatheredSort | undefined {
  const line = screen.setBy.get(option);
  const column = line && !line.isOpaque ? findColumn(line.value, catalog) : undefined;
  if (!line || !column?.flag || isGatheredFor(screen.columns, column.flag, catalog)) return undefined;
  const isRead = column.number === screen.options[option];
  const dependsOnPlatform = startsWithDigit(line.value) && catalog.columnsNumbered(column.number).length > 1;
  const isNeverUsed = option === "tree_sort_key" && screen.options.tree_view_always_by_pid === 1;
  return isRead && !dependsOnPlatform && !isNeverUsed ? { line, column, flag: column.flag } : undefined;
}

function reportSort(
  context: Context,
  screen: Screen<KnownEntry>,
  { line, column }: UngatheredSort,
  report: Report,
): void {
  const list = screen.setBy.get("fields");
  if (list?.value === "") return;
  const isActive = activeSortKey(screen) === line.keyInfo.option;
  const view = line.keyInfo.option === "sort_key" ? "the flat list" : "the tree";
  const edits = showColumn(context, screen, column);
  report(
    valueSpan(line),
    `Sorting ${isActive ? "" : `${view} `}by ${column.name} has no effect unless this screen shows ${column.name}`,
    edits ? [quickFix(`Show ${column.name} on this screen`, edits)] : [],
    isActive ? undefined : "info",
  );
}

export const sortNotGathered: Rule = {
  code: "sort-not-gathered",
  severity: "warning",
  summary: "A screen is sorted by a value that htop doesn't gather for it.",
  explanation:
    "Costly values, such as `M_PSS`, `IO_RATE` and `OOM`, are gathered only for a screen that shows them, or shows another value from the same source. Sorting by one isn't enough, so every process has the same value. Show the column.",
  example: bytes`screen:Main=PID M_RESIDENT Command\n.sort_key=M_PSS\n`,
  comparesLines: true,
  check(context, report) {
    const { file, reader, target } = context;
    if (file.hasHiddenLines) return;
    let gatheredAnyway: string[] | undefined;
    for (const screen of reader.screens) {
      // A column that htop drops may be meant for the very one.
      if (!screen.columns.isComplete || screen.dynamic !== undefined) continue;
      for (const option of SORT_KEYS) {
        const sort = ungatheredSort(screen, option, target.catalog);
        if (!sort) continue;
        gatheredAnyway ??= flagsGatheredAnyway(reader);
        if (!gatheredAnyway.includes(sort.flag)) reportSort(context, screen, sort, report);
      }
    }
  },
};
