// Some values are costly to gather, so htop does that only for a screen that needs them. Its sort key doesn't count.
import type { Catalog } from "../catalog/catalog";
import type { ColumnList } from "./columns";
import { meterName } from "./header";
import type { Assignment, Reader } from "./reader";

/** Whether showing some columns makes htop gather the values that have a flag. */
export function isGatheredFor({ numbers }: ColumnList, flag: string, catalog: Catalog): boolean {
  return numbers.some((number) => {
    const shown = catalog.columnsByNumber.get(number)?.flag;
    // These two come from one file in /proc.
    return shown === flag || (shown === "ctxt" && flag === "container");
  });
}

/** The flags whose values htop gathers for every screen, because a meter or a setting needs them. */
export function flagsGatheredAnyway<Line extends Assignment>(reader: Reader<Line>): string[] {
  const flags: string[] = [];
  const meters = reader.header.columns.flatMap(({ names }) => names);
  if (meters.some((word) => meterName(word) === "GPU")) flags.push("gpu");
  if (reader.setting("hide_running_in_container")) flags.push(reader.target.dialect.containerFlag);
  return flags;
}
