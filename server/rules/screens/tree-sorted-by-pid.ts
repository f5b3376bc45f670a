import { sortColumn } from "../../htop/resolver/screen";
import { keySpan } from "../../htop/syntax/entry";
import { bytes } from "../../text/bytes";
import { guess } from "../support/finding";
import type { Rule } from "../support/rule";
import { keyBeside, setOptions } from "./option-edits";
import { treeLacksSortKey } from "./sorting";

export const treeSortedByPid: Rule = {
  code: "tree-sorted-by-pid",
  severity: "info",
  summary: "A screen starts as a tree, and has a sort key only for the flat list.",
  explanation:
    "A tree has its own key, `tree_sort_key`, which is PID unless it is set. A file from a release that couldn't sort a tree draws nothing. The editor offers to sort the tree like the list, or to say that PID is meant.",
  example: bytes`screen:Main=PID USER Command\n.tree_view=1\n.sort_key=USER\n`,
  comparesLines: true,
  check({ file, entries, reader, target }, report) {
    if (file.hasHiddenLines) return;
    const hasKey = (name: string): boolean => entries.some(({ keyInfo }) => keyInfo?.name === name);
    for (const screen of reader.screens) {
      const line = screen.setBy.get("sort_key");
      const column = sortColumn(screen, "sort_key", target.catalog);
      if (!line || !column || !treeLacksSortKey(screen, target)) continue;
      const isLegacy = line.keyInfo.role === "legacy";
      // Only the releases that wrote the first key had no sorted trees. The second may be there, misspelt.
      if (isLegacy && (hasKey("hide_threads") || hasKey("tree_sort_key"))) continue;

      const likeList = new Map([["tree_sort_key", line.value]]);
      if (!screen.setBy.has("tree_sort_direction")) {
        const stated = screen.setBy.get("sort_direction");
        // A legacy 1 may be from when it meant highest first.
        const isAscending = stated && !isLegacy ? stated.value === "1" : !column.descending;
        likeList.set("tree_sort_direction", bytes`${isAscending ? 1 : -1}`);
      }
      const byPid = new Map([["tree_sort_key", isLegacy ? bytes`0` : bytes`PID`]]);
      report(
        keySpan(line),
        `htop sorts this tree by PID, not by ${column.name}: a tree goes by "${keyBeside(line, "tree_sort_key")}", and none is given`,
        [
          guess(`Sort the tree by ${column.name} too`, ...setOptions(file, screen, likeList, line)),
          guess("Keep the tree by PID", ...setOptions(file, screen, byPid, line)),
        ],
      );
    }
  },
};
