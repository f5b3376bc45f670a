// A screen's row of column titles.
import type { Column } from "../catalog/types";
import type { Target } from "../machine/target";
import type { HtopState } from "../resolver/resolve";
import { Row } from "./row";
import type { Sorting } from "./sorting";

/** htop widens it when it meets a longer one. */
const UID_DIGITS = 5;

function paddedTitle({ name, title = "- ", width }: Column, pidDigits: number): string {
  if (width === "pid") return `${title.padStart(pidDigits)} `;
  if (name === "ST_UID") return `${title.trim().padStart(UID_DIGITS)} `;
  return width === "auto" ? `${title} ` : title;
}

function sortMark({ direction }: Sorting, target: Target): string {
  if (!target.dialect.marksSortColumn) return " ";
  const pointsUp = (direction === 1) !== target.dialect.sortsUsageBackwards;
  if (target.machine.locale === "c") return pointsUp ? "+" : "-";
  return pointsUp ? "△" : "▽";
}

export interface TitleSizes {
  columns: number;
  pidDigits: number;
}

export function drawTitles(
  shown: Column[],
  sorting: Sorting,
  { target, values }: HtopState,
  sizes: TitleSizes,
): Row {
  const row = new Row(sizes.columns, shown.length > 0 ? "title" : "blank");
  let x = 0;
  for (const column of shown) {
    if (x >= row.width) break;
    const isKey = column.name === sorting.column?.name;
    const role = isKey && !sorting.isAlwaysByPid ? "sortedTitle" : "title";
    const title = paddedTitle(column, sizes.pidDigits);
    row.write(x, title, role);
    x += title.length;
    if (isKey && title.endsWith(" ")) row.write(x - 1, sortMark(sorting, target), "sortedTitle");
    if (column.name === "Command" && values.get("show_merged_command")) {
      row.write(x, "(merged)", role);
      x += "(merged)".length;
    }
  }
  return row;
}
