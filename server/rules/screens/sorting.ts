// Two ways in which a screen that leaves an option unsaid is sorted otherwise than people expect.
import type { Column } from "../../htop/catalog/types";
import type { Target } from "../../htop/machine/target";
import { PID } from "../../htop/resolver/columns";
import { isGatheredFor } from "../../htop/resolver/gathering";
import { activeSortKey, sortColumn, type Screen } from "../../htop/resolver/screen";
import type { KnownEntry } from "../../htop/syntax/entry";

export interface ActiveSort {
  column: Column;
  /** The options that hold its key and its direction. */
  key: string;
  direction: string;
}

const isTreeByPid = ({ options }: Screen<KnownEntry>): boolean =>
  options.tree_view === 1 && options.tree_view_always_by_pid === 1;

/** The order of the view that a screen starts in. */
export function activeSort(screen: Screen<KnownEntry>, { catalog }: Target): ActiveSort | undefined {
  const key = activeSortKey(screen);
  const column = sortColumn(screen, key, catalog);
  if (!column || isTreeByPid(screen) || screen.setBy.get("tree_view")?.isOpaque) return undefined;
  // A value that htop doesn't gather has no order, and a rule of its own.
  if (column.flag && !isGatheredFor(screen.columns, column.flag, catalog)) return undefined;
  return { column, key, direction: key.replace("key", "direction") };
}

/** That order, if it is by a usage column, and ascending only because no line gives its direction. */
export function undirectedSort(screen: Screen<KnownEntry>, target: Target): ActiveSort | undefined {
  const sort = activeSort(screen, target);
  if (!sort?.column.descending || screen.setBy.has(sort.direction)) return undefined;
  return screen.options[sort.direction] === 1 ? sort : undefined;
}

/** Whether a screen starts as a tree, and names a sort key only for its flat list. */
export function treeLacksSortKey(screen: Screen<KnownEntry>, { catalog }: Target): boolean {
  const { options, setBy } = screen;
  if (options.tree_view !== 1 || isTreeByPid(screen) || !catalog.keys.has("tree_sort_key")) return false;
  return setBy.has("sort_key") && options.sort_key !== PID && !setBy.has("tree_sort_key");
}
