// What the numbers in a file stand for.
import { lifetimeOf } from "../catalog/availability";
import { EVERYTHING } from "../catalog/catalog";
import { PLATFORMS, type Column } from "../catalog/types";
import type { KeyInfo } from "../syntax/keys";
import { meaningIn, rangeOf } from "./ranges";
import type { Assignment, Reader } from "../resolver/reader";
import { isDirection, sortKeyOption } from "../resolver/screen";
import { dialectOf } from "../machine/dialect";
import type { Target } from "../machine/target";

/** From here on each platform numbers its own columns. */
const FIRST_PLATFORM_NUMBER = 99;

/** Undefined where the number means nothing, or depends on a platform that is not known. */
export function columnNumbered(number: number, { catalog, platform }: Target): Column | undefined {
  const [column, other] = catalog.columnsNumbered(number);
  if (!column || other) return undefined;
  const isShared = number < FIRST_PLATFORM_NUMBER || platform !== "any";
  return isShared || lifetimeOf("columns", column.name).platforms.length > PLATFORMS.length / 2
    ? column
    : undefined;
}

/** Later releases sort these from the highest by default, but earlier ones didn't. */
const NEVER_BACKWARDS = ["NLWP", "CMINFLT", "CMAJFLT"];

/** Whether a direction of 1 put this column's highest value first, before 3.1. */
export function wasSortedBackwards({ name }: Column): boolean {
  if (!EVERYTHING.columns.get(name)?.descending || NEVER_BACKWARDS.includes(name)) return false;
  return dialectOf(lifetimeOf("columns", name).first).sortsUsageBackwards;
}

/** Turns a direction round where the first screen's sort goes backwards: to the number that htop needs, and back. */
export function asRead<Line extends Assignment>(
  keyInfo: KeyInfo,
  number: number,
  reader: Reader<Line>,
): number {
  const { catalog, dialect } = reader.target;
  const sortKey = reader.screens[0]?.options[sortKeyOption(keyInfo.option)] ?? 0;
  const column = isDirection(keyInfo.option) ? catalog.columnsByNumber.get(sortKey) : undefined;
  return column && dialect.sortsUsageBackwards && wasSortedBackwards(column) ? -number : number;
}

/** `1.5 s` for a delay of 15, `descending` for a direction of -1. */
export const meaningOf = <Line extends Assignment>(
  keyInfo: KeyInfo,
  number: number,
  reader: Reader<Line>,
): string | undefined => meaningIn(asRead(keyInfo, number, reader), rangeOf(keyInfo, reader.target.catalog));
