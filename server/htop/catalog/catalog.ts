import { FACTS, firstIn, HEAD, lastIn, platformsIn, type PlatformChoice, type Release } from "./releases";
import type { Availability, ColorScheme, Column, Fact, Format, Key, Layout, Meter, Packager } from "./types";

/** The first row with a key is the one that counts. */
function indexBy<T, K>(rows: Iterable<T>, keyOf: (row: T) => K): Map<K, T> {
  const index = new Map<K, T>();
  for (const row of rows) if (!index.has(keyOf(row))) index.set(keyOf(row), row);
  return index;
}

const byName = <T extends { name: string }>(rows: T[]): Map<string, T> => indexBy(rows, (row) => row.name);

/** One row for each name. */
const inNumberOrder = <T extends { name: string; number: number }>(rows: T[]): T[] =>
  [...byName(rows).values()].sort((a, b) => a.number - b.number);

/** A default screen, with its columns as this release numbers them. */
interface NumberedScreen {
  name: string;
  numbers: number[];
  sortNumber: number;
}

/** What a range of releases knows on one platform, or on any. */
export class Catalog {
  readonly keys: Map<string, Key>;
  readonly columns: Map<string, Column>;
  readonly columnsByNumber: Map<number, Column>;
  readonly columnsByTitle: Map<string | undefined, Column>;
  /** The length of htop's table of columns, where a column's index is its number plus one. */
  readonly columnSlots: number;
  readonly meters: Map<string, Meter>;
  readonly layouts: Map<string, Layout>;
  readonly colorSchemes: ColorScheme[];
  readonly defaultScreens: NumberedScreen[];
  readonly format: Format;
  private readonly columnRows: Column[];

  constructor(
    readonly oldest: Release,
    readonly newest: Release,
    readonly platform: PlatformChoice,
    packager?: Packager,
  ) {
    this.keys = byName(this.select(FACTS.keys));
    // It needs hwloc, which none of these packagers builds with.
    if (packager) this.keys.delete("topology_affinity");
    this.columnRows = this.select(FACTS.columns);
    this.columns = byName(this.columnRows);
    this.columnsByNumber = indexBy(this.columnRows, (column) => column.number);
    this.columnsByTitle = indexBy(this.columns.values(), (column) => column.title?.trim());
    this.columnSlots = Math.max(...this.columnsByNumber.keys()) + 2;
    this.meters = byName(this.select(FACTS.meters));
    this.layouts = byName(inNumberOrder(this.select(FACTS.layouts)));
    this.colorSchemes = inNumberOrder(this.select(FACTS.colorSchemes));
    this.defaultScreens = this.numberDefaultScreens();
    this.format = this.select(FACTS.formats)[0] ?? { version: 0, saves: "" };
  }

  /** The rows that apply, those of the newest release first, and among them Linux's. */
  select<T>(rows: Fact<T>[]): Fact<T>[] {
    const applying = rows.flatMap((row) => {
      const span = row.in.findLast((candidate) => this.overlaps(candidate));
      if (!span) return [];
      const last = Math.min(lastIn(span), this.newest);
      return { row, last, isOnLinux: platformsIn(span).includes("linux") };
    });
    applying.sort((a, b) => b.last - a.last || Number(b.isOnLinux) - Number(a.isOnLinux));
    return applying.map(({ row }) => row);
  }

  /** More than one where the number depends on the platform or the release. */
  columnsNumbered(number: number): Column[] {
    const rows = this.columnRows.filter((row) => row.number === number);
    return [...byName(rows).values()];
  }

  private overlaps(span: Availability): boolean {
    if (firstIn(span) > this.newest || lastIn(span) < this.oldest) return false;
    return this.platform === "any" || platformsIn(span).includes(this.platform);
  }

  private numberDefaultScreens(): NumberedScreen[] {
    const byPosition = indexBy(this.select(FACTS.defaultScreens), (screen) => screen.position);
    const screens = [...byPosition.values()].sort((a, b) => a.position - b.position);
    return screens.map(({ name, columns, sortKey }) => ({
      name,
      numbers: columns.split(" ").flatMap((column) => this.columns.get(column)?.number ?? []),
      sortNumber: this.columns.get(sortKey)?.number ?? 0,
    }));
  }
}

/** Each takes about a millisecond to build, and every unknown name asks for three. */
const catalogs = new Map<string, Catalog>();

export function catalogOf(
  oldest: Release,
  newest: Release,
  platform: PlatformChoice,
  packager?: Packager,
): Catalog {
  const id = `${oldest} ${newest} ${platform} ${packager}`;
  const catalog = catalogs.get(id) ?? new Catalog(oldest, newest, platform, packager);
  catalogs.set(id, catalog);
  return catalog;
}

/** All that any release has known on any platform. */
export const EVERYTHING = catalogOf(0, HEAD, "any");
