// The settings that flags, `.htoprc-lsp.json` and editors share, with their readers and their JSON schema.
import { PLATFORMS } from "../htop/catalog/types";
import { presetNamed } from "../htop/machine/presets";
import {
  DEFAULT_TERMINAL_HEIGHT,
  DEFAULT_TERMINAL_WIDTH,
  SEVERITIES,
  type Options,
  type Services,
} from "../model/options";
import { ALL_RULES, RULE_CODES } from "./editor-rules";
import { MACHINES, type MachineSetting } from "./machine-setting";
import { describeMismatch } from "./mismatch";
import {
  choice,
  describeUnknown,
  isObject,
  list,
  mustBe,
  readChoice,
  readFields,
  release,
  size,
  type Fields,
} from "./setting-kinds";
import { SettingPlace, type Pass, type SettingProblem } from "./setting-place";

export interface Settings extends Omit<
  Options,
  "targetMachines" | "namesFrom" | "isSystemWide" | "fileName" | keyof Services
> {
  ignore?: string[];
  machines?: MachineSetting[];
}

export const LEVELS = [...SEVERITIES, "off"] as const;

export const describeUnknownRule = (code: string): string =>
  describeUnknown("rule", code, RULE_CODES, 'Run "htoprc-lsp explain" for the list');

function readRules(value: unknown, place: SettingPlace): Settings["rules"] {
  if (!isObject(value))
    return place.reject(mustBe(place.name, 'an object such as {"tab-padding": "off"}', value));
  const rules: Settings["rules"] = {};
  for (const [code, typed] of Object.entries(value)) {
    const entry = place.at(code, `"${code}" in ${place.name}`);
    const level = RULE_CODES.includes(code)
      ? readChoice(typed, entry, LEVELS)
      : entry.rejectKey(`in ${place.name}, ${describeUnknownRule(code)}`);
    if (level) rules[code] = level;
  }
  return rules;
}

export const SETTINGS: Fields<Settings> = {
  htopVersion: release(
    'The htop release to judge files for, such as "3.2", "3.4.1" or "latest". By default, the one that wrote each file.',
  ),
  platform: choice("The system that htop runs on. Some columns and meters exist on only one.", [
    "any",
    ...PLATFORMS,
  ]),
  charset: choice('What fixes put in the place of bad characters: U+FFFD for "utf-8", "?" for "ascii".', [
    "utf-8",
    "ascii",
  ]),
  terminalWidth: size(
    "The width in columns that the tab bar should fit, and that the editor's preview has.",
    DEFAULT_TERMINAL_WIDTH,
  ),
  terminalHeight: size("The height in rows that the header must leave room in.", DEFAULT_TERMINAL_HEIGHT),
  machines: MACHINES,
  rules: {
    description: 'A severity for each rule, or "off".',
    schema: () => ({
      type: "object",
      additionalProperties: false,
      properties: Object.fromEntries(
        ALL_RULES.map(({ code, summary }) => [code, { description: summary, enum: LEVELS }]),
      ),
    }),
    read: readRules,
  },
  ignore: list("Files and folders to leave alone: patterns as in .gitignore, relative to this file."),
  allowKeys: list("Keys that your fork of htop reads, or that a machine may lack."),
  allowMeters: list("Meters that your fork of htop has, or that a machine may lack."),
  allowColumns: list(
    "Process columns that your fork of htop has, or that a machine may lack, by name or number.",
  ),
};

export interface CheckedSettings {
  /** The valid ones. */
  settings: Settings;
  problems: SettingProblem[];
  /** By name, the machines whose version and platform can't go together. Only the files that run on such a machine are refused. */
  mismatches: Map<string, SettingProblem>;
}

type NameOf = (key: string) => string;

/** `typedMachines` is the list as it was given, with the machines that were left out. */
function machineMismatches(
  settings: Settings,
  typedMachines: unknown[],
  nameOf: NameOf,
): Map<string, SettingProblem> {
  const mismatches = new Map<string, SettingProblem>();
  for (const machine of settings.machines ?? []) {
    if (typeof machine === "string") continue;
    const { name, from } = machine;
    const originOf = (key: string): string =>
      key in machine ? `its "${key}"` : from ? `the htop of ${from}` : nameOf(key);
    const mismatch = describeMismatch({ ...settings, ...presetNamed(from), ...machine }, originOf);
    if (!mismatch) continue;
    const index = typedMachines.findIndex((typed) => isObject(typed) && typed.name === name);
    const path = ["machines", index, machine.platform ? "platform" : "htopVersion"];
    mismatches.set(name, { path, isInKey: false, message: `on ${name}, ${mismatch}` });
  }
  return mismatches;
}

/** `nameOf` gives a key as the user typed it. */
export function checkSettings(
  given: Record<string, unknown>,
  nameOf: NameOf = (key) => `"${key}"`,
  textAt?: Pass["textAt"],
): CheckedSettings {
  const problems: SettingProblem[] = [];
  const top = new SettingPlace({ problems, textAt });
  const settings = readFields(given, SETTINGS, top, nameOf);
  const mismatch = describeMismatch(settings, nameOf);
  if (mismatch) {
    top.at("platform").reject(mismatch);
    delete settings.platform;
  }
  const typedMachines = Array.isArray(given.machines) ? given.machines : [];
  return { settings, problems, mismatches: machineMismatches(settings, typedMachines, nameOf) };
}
