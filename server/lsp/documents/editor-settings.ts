import { isObject } from "../../settings/setting-kinds";
import { checkSettings, type Settings } from "../../settings/settings";

export const HINT_KINDS = ["widths", "columns", "modes", "colorSchemes", "directions", "delay"] as const;
export type HintKind = (typeof HINT_KINDS)[number];

export interface EditorSettings {
  settings: Settings;
  hints: Set<HintKind>;
  problems: string[];
}

// `trace` is the client's, and `ignore` needs a folder to be relative to.
const NOT_FOR_ANALYSIS = ["inlayHints", "trace", "ignore"];

/** The `htoprc` section of some settings, or these themselves if they have none. */
export function sectionOf(settings: unknown): Record<string, unknown> {
  if (!isObject(settings)) return {};
  return isObject(settings.htoprc) ? settings.htoprc : settings;
}

/** Lua has one empty table, which arrives as a list even where it stands for an object. */
const isUnset = (value: unknown): boolean =>
  value === null || value === "" || (Array.isArray(value) && value.length === 0);

export function readEditorSettings(section: Record<string, unknown>): EditorSettings {
  const given = Object.entries(section).filter(
    ([key, value]) => !NOT_FOR_ANALYSIS.includes(key) && !isUnset(value),
  );
  const { settings, problems } = checkSettings(Object.fromEntries(given), (key) => `htoprc.${key}`);
  const { inlayHints } = section;
  const switches = isObject(inlayHints) ? inlayHints : { enabled: inlayHints };
  return {
    settings,
    hints: new Set(HINT_KINDS.filter((kind) => switches.enabled !== false && switches[kind] !== false)),
    problems: problems.map(({ message }) => message),
  };
}
