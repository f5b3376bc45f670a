import { utf8Bytes, type ByteString } from "../../text/bytes";
import { FACTS } from "../catalog/releases";
import { atoi } from "./primitives";

export type KeyRole =
  | "setting"
  | "version"
  | "format"
  | "screen"
  /** A key under a screen, which starts with a dot. */
  | "option"
  /** From before there were screens: it sets the first one. */
  | "legacy"
  | "layout"
  | "meters"
  | "modes";

export type ValueKind = "number" | "columns" | "column" | "layout" | "meters" | "modes" | "text";

/** What a key stands for, in whichever release knows it. */
export interface KeyInfo {
  /** As in the catalog: `screen:` and `column_meters_` without what follows. */
  name: string;
  role: KeyRole;
  valueKind: ValueKind;
  /** A screen's name, or a header column's number as typed. */
  suffix: ByteString;
  /** What it sets on a screen, under the legacy name: `sort_key` for `.sort_key`, `fields` for `screen:`. */
  option: string;
  /** The header column. */
  column: number;
}

export const SCREEN_KEY = "screen:";
export const METERS_KEY = "column_meters_";
export const MODES_KEY = "column_meter_modes_";

export interface ScreenOption {
  kind: "column" | "direction" | "flag" | "number" | "text";
  /** What a new screen has. For a sort key, 0 is PID. */
  initial?: number;
  /** It is also a key without the dot, from before there were screens. */
  hasLegacyKey?: boolean;
}

/** A screen's options, without the dot. */
export const SCREEN_OPTIONS = new Map<string, ScreenOption>([
  ["sort_key", { kind: "column", initial: 0, hasLegacyKey: true }],
  ["tree_sort_key", { kind: "column", initial: 0, hasLegacyKey: true }],
  ["sort_direction", { kind: "direction", initial: 1, hasLegacyKey: true }],
  ["tree_sort_direction", { kind: "direction", initial: 1, hasLegacyKey: true }],
  ["tree_view", { kind: "flag", initial: 0, hasLegacyKey: true }],
  ["tree_view_always_by_pid", { kind: "flag", initial: 0, hasLegacyKey: true }],
  ["all_branches_collapsed", { kind: "flag", initial: 0, hasLegacyKey: true }],
  ["stable_tree_view", { kind: "number", initial: 0 }],
  ["dynamic", { kind: "text" }],
]);

function classify(name: string): [KeyRole, ValueKind] {
  if (name === "htop_version") return ["version", "text"];
  if (name === "config_reader_min_version") return ["format", "number"];
  if (name === SCREEN_KEY) return ["screen", "columns"];
  if (name === "header_layout") return ["layout", "layout"];
  if (name.includes("_meter_modes")) return ["modes", "modes"];
  if (name.includes("_meters")) return ["meters", "meters"];
  if (name === "fields") return ["legacy", "columns"];
  const { kind, hasLegacyKey } = SCREEN_OPTIONS.get(name.replace(/^\./, "")) ?? {};
  const valueKind = kind === "column" || kind === "text" ? kind : "number";
  return [name.startsWith(".") ? "option" : hasLegacyKey ? "legacy" : "setting", valueKind];
}

function keyInfoOf(name: string, suffix: ByteString): KeyInfo {
  const [role, valueKind] = classify(name);
  const column = name.startsWith("right_") ? 1 : role === "screen" ? 0 : atoi(suffix);
  return { name, role, valueKind, suffix, option: role === "option" ? name.slice(1) : name, column };
}

/** Every whole key that any release has read, with the header's for each column that a layout can have. */
export const KNOWN_KEYS = new Map<string, KeyInfo>();
for (const { name } of FACTS.keys) {
  if (name === SCREEN_KEY) continue;
  const suffixes = name.endsWith("_") ? ["0", "1", "2", "3"] : [""];
  for (const suffix of suffixes) KNOWN_KEYS.set(name + suffix, keyInfoOf(name, utf8Bytes(suffix)));
}

export function screenKeyInfo(name: ByteString): KeyInfo {
  return {
    name: SCREEN_KEY,
    role: "screen",
    valueKind: "columns",
    suffix: name,
    option: "fields",
    column: 0,
  };
}

/** Compares exactly, as htop does. */
export function identifyKey(key: ByteString): KeyInfo | undefined {
  const known = KNOWN_KEYS.get(key);
  if (known) return known;
  if (key.startsWith(SCREEN_KEY)) return screenKeyInfo(key.slice(SCREEN_KEY.length));
  const prefix = [METERS_KEY, MODES_KEY].find((numbered) => key.startsWith(numbered));
  return prefix === undefined ? undefined : keyInfoOf(prefix, key.slice(prefix.length));
}

/** `left_meters` and the like, from before there were header layouts. */
export const isSideKey = ({ name }: KeyInfo): boolean => /^(left|right)_/.test(name);

/** A header column's meters, or their modes. */
export const isMeterKey = ({ role }: KeyInfo): boolean => role === "meters" || role === "modes";
