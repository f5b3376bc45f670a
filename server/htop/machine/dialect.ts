import { releaseNamed, type Release } from "../catalog/releases";

/** How a release's reader behaves, where the catalog's tables can't say. */
export interface Dialect {
  hasScreens: boolean;
  /** A file without `fields=` counts as unreadable. */
  needsFields: boolean;
  /** `sort_direction=1` puts the highest first on usage columns. */
  sortsUsageBackwards: boolean;
  /** What it does when a header column has more or fewer modes than meters. */
  onMeterMismatch: "unchecked" | "resets-header" | "empties-column";
  rejectsEmptyMeterColumn: boolean;
  /** Falling back to the default meters also resets the layout. */
  resetsLayout: boolean;
  /** The default header puts more than two CPUs in a row where there are more than 16. */
  packsManyCpus: boolean;
  writesEmptyColumnMark: boolean;
  crashesOnBadMode: boolean;
  /** Otherwise a column past the layout overwrites the last one. */
  ignoresExtraMeterColumn: boolean;
  /** An unknown column ends its list, and an unknown sort key is kept. */
  stopsAtUnknownColumn: boolean;
  /** What it does with a screen that has more columns than its table of columns has rows. */
  onTooManyColumns: "drops" | "overruns";
  /** How much of a screen's name is left after renaming it in Setup. */
  editableNameBytes: number;
  /** `hide_running_in_container` gathers the values that have this flag, whether they are shown or not. */
  containerFlag: string;
  legacySortKeyTakesName: boolean;
  /** Puts sort keys, directions and three-way settings back in range after reading. */
  repairsValues: boolean;
  savesModesUnsigned: boolean;
}

export function dialectOf(release: Release): Dialect {
  const since = (name: string): boolean => release >= releaseNamed(name);
  return {
    hasScreens: since("3.2.0"),
    needsFields: !since("3.1.0"),
    sortsUsageBackwards: !since("3.1.0"),
    onMeterMismatch: since("3.5.3") ? "empties-column" : since("3.1.1") ? "resets-header" : "unchecked",
    rejectsEmptyMeterColumn: since("3.1.1") && !since("3.2.0"),
    resetsLayout: since("3.1.1"),
    packsManyCpus: since("3.1.0"),
    writesEmptyColumnMark: since("3.3.0"),
    crashesOnBadMode: !since("3.4.0"),
    ignoresExtraMeterColumn: since("3.5.3"),
    stopsAtUnknownColumn: since("3.2.0") && !since("3.2.2"),
    onTooManyColumns: since("3.1.0") ? "overruns" : "drops",
    editableNameBytes: since("3.5.0") ? 19 : 20,
    containerFlag: since("3.3.0") ? "container" : "cgroup",
    legacySortKeyTakesName: since("3.5.3"),
    repairsValues: since("3.5.3"),
    savesModesUnsigned: since("3.4.0"),
  };
}
