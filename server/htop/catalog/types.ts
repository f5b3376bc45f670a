export const PLATFORMS = [
  "linux",
  "macos",
  "freebsd",
  "netbsd",
  "openbsd",
  "dragonflybsd",
  "solaris",
  "pcp",
] as const;
export type Platform = (typeof PLATFORMS)[number];

/** Who built an htop, if their builds differ from the release. Ubuntu takes Debian's packages. */
export type Packager = "debian" | "arch" | "homebrew";

/** `last` is null while htop still has it. `platforms` is "all", or names with spaces between. */
export type Availability = [first: string, last: string | null, platforms: string];

export type Fact<T> = T & { in: Availability[] };

export interface Key {
  /** Ends in `_` or `:` where a number or a name follows. */
  name: string;
  /** For plain numeric settings only: a flag is stored as 0 or 1. */
  type?: "flag" | "number";
  /** The key that htop saves this setting under, where that is another one. */
  savedAs?: string;
  inverted?: boolean;
  clamp?: number[];
  default?: number;
  /** The value that htop forces when it finds no usable file. */
  fallback?: number;
}

export interface Column {
  name: string;
  /** As `fields=` writes it. */
  number: number;
  /** With htop's padding, where the width is fixed. */
  title?: string;
  width?: "pid" | "auto";
  descending?: boolean;
  /** htop gathers the value only for a screen that shows a column with this flag, such as `io` or `smaps`. */
  flag?: string;
}

export interface Meter {
  name: string;
  defaultMode?: number;
  modes?: number[];
}

export interface Layout {
  name: string;
  number: number;
  /** In percent. */
  widths: number[];
}

export interface ColorScheme {
  name: string;
  number: number;
}

export interface DefaultScreen {
  position: number;
  name: string;
  columns: string;
  sortKey: string;
}

export interface Format {
  /** The newest `config_reader_min_version` that it reads; 0 before there was one. */
  version: number;
  /** The keys that it saves, in order, with spaces between. */
  saves: string;
}

export interface Tables {
  formats: Format[];
  keys: Key[];
  columns: Column[];
  meters: Meter[];
  layouts: Layout[];
  colorSchemes: ColorScheme[];
  defaultScreens: DefaultScreen[];
}

/** The last of `releases` may be htop's development version, such as `3.6.0-dev`. */
export type Facts = { releases: string[] } & { [Table in keyof Tables]: Fact<Tables[Table][number]>[] };
