// The ways in which a screen is sorted otherwise than people expect.
import { insertLineBefore } from "../../edit/lines";
import type { Column } from "../../htop/catalog/types";
import type { Target } from "../../htop/machine/target";
import { PID } from "../../htop/resolver/columns";
import { isGatheredFor } from "../../htop/resolver/gathering";
import { activeSortKey, sortColumn, type Screen } from "../../htop/resolver/screen";
import type { KnownEntry, Line } from "../../htop/syntax/entry";
import type { Context } from "../../model/context";
import { isSavedByHtop } from "../../model/saved-by-htop";
import { bytes } from "../../text/bytes";
import type { Edit } from "../../text/edits";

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

const ASCENDING_IN_COMMENT = /^[^#\n]*#.*\b(asc|ascending|(lowest|idlest) first)\b/im;
const DESCENDING_IN_COMMENT = /^[^#\n]*#.*\b(desc|descending)\b/im;

/** What the comments say of the direction. "both" is a legend, such as `# 1 ascending, -1 descending`. */
export function directionInComments({ file: { text } }: Context): "ascending" | "both" | undefined {
  if (!ASCENDING_IN_COMMENT.test(text)) return undefined;
  return DESCENDING_IN_COMMENT.test(text) ? "both" : "ascending";
}

/** An old key's 1 looks like a slip, so a fix that writes it on purpose keeps the word, in a comment above this line. */
export function noteAscending(context: Context, line: Line): Edit[] {
  const isClear = context.reader.screens[0]?.line || isSavedByHtop(context) || directionInComments(context);
  return isClear ? [] : [insertLineBefore(context.file, line, bytes`# Ascending: the lowest first`)];
}
