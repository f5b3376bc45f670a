// Some values are costly to gather, so htop does that only for a screen that needs them. Its sort key doesn't count.
import type { Column } from "../catalog/types";
import { columnsIn } from "./columns";
import { meterName } from "./header";
import type { Assignment, Reading } from "./reading";
import type { Screen } from "./screen";

function flagsNeeded<Line extends Assignment>(
  screen: Screen<Line>,
  reading: Reading<Line>,
): Set<string | undefined> {
  const { catalog, dialect } = reading.target;
  const flags = new Set(columnsIn(screen.columns, catalog).map(({ flag }) => flag));
  const meters = reading.header.columns.flatMap(({ names }) => names);
  if (meters.some((word) => meterName(word) === "GPU")) flags.add("gpu");
  if (reading.setting("hide_running_in_container")) flags.add(dialect.containerFlag);
  // Both come from one file in /proc.
  if (flags.has("ctxt")) flags.add("container");
  return flags;
}

/** Whether htop has a column's values while it shows a screen. */
export function isGathered<Line extends Assignment>(
  { flag }: Column,
  screen: Screen<Line>,
  reading: Reading<Line>,
): boolean {
  return flag === undefined || flagsNeeded(screen, reading).has(flag);
}
