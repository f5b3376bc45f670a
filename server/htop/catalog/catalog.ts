import { FACTS, NEWEST, releaseNamed, type PlatformChoice, type Release } from "./releases";
import {
  PLATFORMS,
  type ColorScheme,
  type Column,
  type Fact,
  type Format,
  type Key,
  type Layout,
  type Meter,
  type Platform,
} from "./types";

function indexBy<T, K>(rows: T[], keyOf: (row: T) => K): Map<K, T> {
  const index = new Map<K, T>();
  for (const row of rows) if (!index.has(keyOf(row))) index.set(keyOf(row), row);
  return index;
}

const byName = <T extends { name: string }>(rows: T[]): Map<string, T> => indexBy(rows, (row) => row.name);
const byNumber = (a: { number: number }, b: { number: number }): number => a.number - b.number;

// The facts leave out what a row lacks. Rows that all have the same fields are faster to read.
function wholeKey({ name, type, savedAs, inverted, clamp, default: initial, fallback }: Key): Key {
  return { name, type, savedAs, inverted, clamp, default: initial, fallback };
}

function wholeColumn({ name, number, title, width, descending, flag }: Column): Column {
  return { name, number, title, width, descending, flag };
}

/** A default screen, with its columns as this release numbers them. */
interface NumberedScreen {
  name: string;
  numbers: number[];
  sortNumber: number;
}

/** What a range of releases knows on one platform, or on any. Each table is indexed on first use. */
export class Catalog {
  #keys?: Map<string, Key>;
  #columnRows?: Column[];
  #columns?: Map<string, Column>;
  #columnsByNumber?: Map<number, Column>;
  #columnSlots?: number;
  #namesakes?: Map<number, Column[]>;
  #columnsByTitle?: Map<string | undefined, Column>;
  #meters?: Map<string, Meter>;
  #layouts?: Map<string, Layout>;
  #colorSchemes?: ColorScheme[];
  #defaultScreens?: NumberedScreen[];
  #format?: Format;

  constructor(
    readonly oldest: Release,
    readonly newest: Release,
    readonly platform: PlatformChoice,
  ) {}

  /** The rows that apply, those of the newest release first, and among them Linux's. */
  select<T>(rows: Fact<T>[]): Fact<T>[] {
    const ranks: Fact<T>[][] = [];
    for (const row of rows) {
      let best = Infinity;
      for (const span of row.in) {
        const last = Math.min(releaseNamed(span[1]), this.newest);
        if (last < this.oldest || releaseNamed(span[0]) > last) continue;
        const platforms = span[2];
        const isEverywhere = platforms === "all";
        if (!isEverywhere && this.platform !== "any" && !platforms.includes(this.platform)) continue;
        best = (this.newest - last) * 2 + (isEverywhere || platforms.includes("linux") ? 0 : 1);
      }
      if (best === Infinity) continue;
      const rank = (ranks[best] ??= []);
      rank.push(row);
    }
    return ranks.flat();
  }

  get keys(): Map<string, Key> {
    return (this.#keys ??= byName(this.select(FACTS.keys).map(wholeKey)));
  }

  private get columnRows(): Column[] {
    return (this.#columnRows ??= this.select(FACTS.columns).map(wholeColumn));
  }

  get columns(): Map<string, Column> {
    return (this.#columns ??= byName(this.columnRows));
  }

  get columnsByNumber(): Map<number, Column> {
    return (this.#columnsByNumber ??= indexBy(this.columnRows, (column) => column.number));
  }

  /** The length of htop's table of columns, in which each stands one place after its number. */
  get columnSlots(): number {
    return (this.#columnSlots ??= Math.max(...this.columnsByNumber.keys()) + 2);
  }

  /** More than one where the number depends on the platform or the release. */
  columnsNumbered(number: number): Column[] {
    if (!this.#namesakes) {
      this.#namesakes = new Map();
      for (const row of this.columnRows) {
        const rows = this.#namesakes.get(row.number) ?? [];
        if (!rows.some(({ name }) => name === row.name)) this.#namesakes.set(row.number, [...rows, row]);
      }
    }
    return this.#namesakes.get(number) ?? [];
  }

  get columnsByTitle(): Map<string | undefined, Column> {
    return (this.#columnsByTitle ??= indexBy([...this.columns.values()], (column) => column.title?.trim()));
  }

  get meters(): Map<string, Meter> {
    return (this.#meters ??= byName(this.select(FACTS.meters)));
  }

  get layouts(): Map<string, Layout> {
    return (this.#layouts ??= byName([...byName(this.select(FACTS.layouts)).values()].sort(byNumber)));
  }

  get colorSchemes(): ColorScheme[] {
    return (this.#colorSchemes ??= [...byName(this.select(FACTS.colorSchemes)).values()].sort(byNumber));
  }

  get defaultScreens(): NumberedScreen[] {
    return (this.#defaultScreens ??= this.numberDefaultScreens());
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

  get format(): Format {
    return (this.#format ??= this.select(FACTS.formats)[0] ?? { version: 0, saves: "" });
  }
}

const catalogs = new Map<number, Catalog>();

export function catalogOf(oldest: Release, newest: Release, platform: PlatformChoice): Catalog {
  const id = (oldest * 1000 + newest) * 100 + PLATFORMS.indexOf(platform as Platform);
  const catalog = catalogs.get(id) ?? new Catalog(oldest, newest, platform);
  catalogs.set(id, catalog);
  return catalog;
}

/** All that any release has known on any platform. */
export const EVERYTHING = catalogOf(0, NEWEST, "any");
