import { changeScreen, keyBeside } from "../../edit/screen";
import type { Column } from "../../htop/catalog/types";
import { wasSortedBackwards } from "../../htop/descriptions/meanings";
import type { Target } from "../../htop/machine/target";
import { sortColumn, type Screen } from "../../htop/resolver/screen";
import { keySpan, type KnownEntry } from "../../htop/syntax/entry";
import { isSavedByHtop } from "../../model/saved-by-htop";
import { bytes, type ByteString } from "../../text/bytes";
import { quickFix } from "../support/fix";
import type { Rule } from "../support/rule";
import { treeLacksSortKey } from "./sorting";

/** The list's own if it is dotted. An old key may have changed its meaning, so it gives way to the column's usual one. */
function directionFor(screen: Screen<KnownEntry>, column: Column, { dialect }: Target): ByteString {
  const stated = screen.setBy.get("sort_direction");
  if (stated?.keyInfo.role === "option") return bytes`${screen.options.sort_direction === 1 ? 1 : -1}`;
  const isBackwards = dialect.sortsUsageBackwards && wasSortedBackwards(column);
  return column.descending && !isBackwards ? bytes`-1` : bytes`1`;
}

export const treeSortedByPid: Rule = {
  code: "tree-sorted-by-pid",
  severity: "info",
  summary: "A screen starts as a tree, and has a sort key only for the flat list.",
  explanation:
    "A tree has a sort key of its own, `tree_sort_key`, which is PID unless you set it. Set it to the list's key, or to PID if that is what you want.",
  example: bytes`screen:Main=PID USER Command\n.tree_view=1\n.sort_key=USER\n`,
  comparesLines: true,
  check(context, report) {
    const { file, entries, reader, target } = context;
    if (file.hasHiddenLines) return;
    const hasKey = (name: string): boolean => entries.some(({ keyInfo }) => keyInfo?.name === name);
    for (const screen of reader.screens) {
      const line = screen.setBy.get("sort_key");
      const column = sortColumn(screen, "sort_key", target.catalog);
      if (!line || !column || !treeLacksSortKey(screen, target)) continue;
      const isLegacy = line.keyInfo.role === "legacy";
      // Only the releases that wrote the first key had no sorted trees. The second may be there, misspelt.
      if (isLegacy && ((hasKey("hide_threads") && isSavedByHtop(context)) || hasKey("tree_sort_key")))
        continue;

      const likeList = new Map([["tree_sort_key", line.value]]);
      if (!screen.setBy.has("tree_sort_direction"))
        likeList.set("tree_sort_direction", directionFor(screen, column, target));
      const byPid = new Map([["tree_sort_key", bytes`PID`]]);
      report(
        keySpan(line),
        `This tree has no "${keyBeside(line, "tree_sort_key")}", so htop sorts it by PID, not by ${column.name}`,
        [
          quickFix(
            `Sort the tree by ${column.name} too`,
            changeScreen(context, screen, likeList, { below: line }) ?? [],
          ),
          quickFix(
            "Keep the tree sorted by PID",
            changeScreen(context, screen, byPid, { below: line }) ?? [],
          ),
        ],
      );
    }
  },
};
