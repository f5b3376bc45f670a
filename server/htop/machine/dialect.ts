// What changed in which release, where the catalog's tables can't say. Other code asks for a switch, not for a release.
import { releaseNamed, type Release } from "../catalog/releases";
import type { Packager } from "../catalog/types";

/** How a release reads and saves its file. */
interface FileDialect {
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
  /** `fields=` may name a column of pcp-htop's as `Dynamic(name)`. */
  readsDynamicColumns: boolean;
  /** A meter's parameter that is no number must name a meter of pcp-htop's. */
  readsDynamicMeters: boolean;
  legacySortKeyTakesName: boolean;
  /** Puts sort keys, directions and three-way settings back in range after reading. */
  repairsValues: boolean;
  savesModesUnsigned: boolean;
}

/** Where a release puts things on the screen, and how it draws them. */
interface DrawingDialect {
  /** Otherwise the header is two equal halves. */
  hasHeaderLayouts: boolean;
  /** Otherwise each meter leaves its own last column empty. */
  hasGapBetweenMeters: boolean;
  /** A header without meters has no margin either. */
  hidesEmptyHeader: boolean;
  /** `RightCPUs` takes a row on a machine with one CPU. */
  emptyCpuGroupTakesRow: boolean;
  /** The meters below an unknown one are drawn in their default modes. */
  losesModesAfterUnknownMeter: boolean;
  /** A caption, or a bar's bracket, keeps to its meter's box. */
  clipsCaptions: boolean;
  clipsLedDigits: boolean;
  /** The widest graph that it remembers enough values for. */
  maxGraphWidth: number;
  marksSortColumn: boolean;
  hasBoldBlue: boolean;
  hasNewMemoryColours: boolean;
}

/** What a release's meters show. */
interface MeterDialect {
  /** The setting is `cpu_count_from_one`, not `cpu_count_from_zero`. */
  hasCpuCountFromOne: boolean;
  showsFrequencyInCpuText: boolean;
  padsGpuPercent: boolean;
  /** The Tasks meter dims the count of hidden threads, and doesn't leave it out. */
  countsHiddenThreads: boolean;
  /** A load bar is full at the number of CPUs, not at 1. */
  scalesLoadByCpus: boolean;
  sharedMemory: "not-shown" | "after-buffers" | "part-of-used";
  showsAvailableMemory: boolean;
  /** In the Memory and Zram meters. */
  showsCompressedMemory: boolean;
  canHideCachedMemory: boolean;
  showsSwapCache: boolean;
  showsFrontswap: boolean;
  /** The disk and network meters write `/s` after each rate. */
  showsRatesPerSecond: boolean;
  /** DiskIO is DiskIORate and DiskIOTime together. */
  splitsDiskMeter: boolean;
  /** `Net:` and `pps`. */
  hasShortNetworkLabels: boolean;
}

export type Dialect = FileDialect & DrawingDialect & MeterDialect;

const dialects = new Map<string, Dialect>();

export function dialectOf(release: Release, packager?: Packager): Dialect {
  const id = `${release} ${packager}`;
  const dialect = dialects.get(id) ?? workOutDialect(release, packager);
  dialects.set(id, dialect);
  return dialect;
}

function workOutDialect(release: Release, packager?: Packager): Dialect {
  const since = (name: string): boolean => release >= releaseNamed(name);
  // Debian 11's package has some of the changes of 3.1.
  const hasBackports = packager === "debian" && release === releaseNamed("3.0.5");
  return {
    hasScreens: since("3.2.0"),
    needsFields: !since("3.1.0"),
    sortsUsageBackwards: !since("3.1.0") && !hasBackports,
    onMeterMismatch: since("3.5.3") ? "empties-column" : since("3.1.1") ? "resets-header" : "unchecked",
    rejectsEmptyMeterColumn: since("3.1.1") && !since("3.2.0"),
    resetsLayout: since("3.1.1"),
    packsManyCpus: since("3.1.0") || hasBackports,
    writesEmptyColumnMark: since("3.3.0"),
    crashesOnBadMode: !since("3.4.0"),
    ignoresExtraMeterColumn: since("3.5.3"),
    stopsAtUnknownColumn: since("3.2.0") && !since("3.2.2"),
    onTooManyColumns: since("3.1.0") ? "overruns" : "drops",
    editableNameBytes: since("3.5.0") ? 19 : 20,
    containerFlag: since("3.3.0") ? "container" : "cgroup",
    readsDynamicColumns: since("3.1.0"),
    readsDynamicMeters: since("3.1.0"),
    legacySortKeyTakesName: since("3.5.3"),
    repairsValues: since("3.5.3"),
    savesModesUnsigned: since("3.4.0"),

    hasHeaderLayouts: since("3.1.0"),
    hasGapBetweenMeters: since("3.2.0"),
    hidesEmptyHeader: since("3.2.2"),
    emptyCpuGroupTakesRow: since("3.4.0"),
    losesModesAfterUnknownMeter: !since("3.1.0"),
    clipsCaptions: since("3.5.0"),
    clipsLedDigits: since("3.1.0"),
    maxGraphWidth: since("3.3.0") ? Infinity : 128,
    marksSortColumn: since("3.0.5"),
    hasBoldBlue: since("3.2.2"),
    hasNewMemoryColours: since("3.5.0"),

    hasCpuCountFromOne: since("3.0.3"),
    showsFrequencyInCpuText: since("3.2.2"),
    padsGpuPercent: since("3.5.0"),
    countsHiddenThreads: since("3.1.0"),
    scalesLoadByCpus: since("3.5.0"),
    sharedMemory: since("3.3.0") ? "part-of-used" : since("3.1.0") ? "after-buffers" : "not-shown",
    showsAvailableMemory: since("3.1.0"),
    showsCompressedMemory: since("3.3.0"),
    canHideCachedMemory: since("3.4.0"),
    showsSwapCache: since("3.1.0"),
    showsFrontswap: since("3.3.0"),
    showsRatesPerSecond: since("3.2.2"),
    splitsDiskMeter: since("3.5.0"),
    hasShortNetworkLabels: since("3.5.0"),
  };
}
