// The settings that flags, `.htoprc-lsp.json` and editors share, with their checks and their JSON schema.
import { firstReleaseOn, releaseName } from "../htop/catalog/releases";
import { PLATFORMS } from "../htop/catalog/types";
import { SEVERITIES } from "../rules/support/finding";
import { DEFAULT_TERMINAL_HEIGHT, DEFAULT_TERMINAL_WIDTH, type Options } from "../rules/support/options";
import { parseVersion } from "../htop/machine/target";
import { RULES } from "../rules/all";
import { MACHINES, type MachineSetting } from "./machine-setting";
import {
  choice,
  choiceProblem,
  describeUnknown,
  isObject,
  list,
  mustBe,
  release,
  size,
  type Setting,
} from "./setting-kinds";

export interface Settings extends Omit<Options, "targetMachines" | "namesFrom" | "skipsReadings"> {
  ignore?: string[];
  machines?: MachineSetting[];
}

const LEVELS = [...SEVERITIES, "off"];

function rulesProblem(value: unknown, name: string): string | undefined {
  if (!isObject(value)) return mustBe(name, 'an object such as {"tab-padding": "off"}', value);
  const codes = RULES.map(({ code }) => code);
  for (const [code, level] of Object.entries(value)) {
    if (!codes.includes(code)) return `in ${name}, ${describeUnknown("rule", code, codes)}`;
    const problem = choiceProblem(level, `"${code}" in ${name}`, LEVELS);
    if (problem) return problem;
  }
  return undefined;
}

export const SETTINGS: Record<keyof Settings, Setting> = {
  htopVersion: release(
    'The htop release to judge files for, such as "3.2" or "3.4.1". Unset, each file tells.',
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
        RULES.map(({ code, summary }) => [code, { description: summary, enum: LEVELS }]),
      ),
    }),
    problem: rulesProblem,
  },
  ignore: list("Files and folders to leave alone: patterns as in .gitignore, relative to this file."),
  allowKeys: list("Keys that your fork of htop reads."),
  allowMeters: list("Meters that your fork of htop has."),
  allowColumns: list("Process columns that your fork of htop has, by name or number."),
};

export interface CheckedSettings {
  /** The valid ones. */
  settings: Settings;
  problems: { key: string; message: string }[];
}

export const describeProblems = ({ problems }: Pick<CheckedSettings, "problems">): string =>
  problems.map(({ message }) => message).join("; ");

/** `nameOf` gives a key as the user typed it. */
export function checkSettings(
  given: Record<string, unknown>,
  nameOf = (key: string): string => `"${key}"`,
): CheckedSettings {
  const settings: Settings = {};
  const problems: CheckedSettings["problems"] = [];
  for (const [key, value] of Object.entries(given)) {
    const message = Object.hasOwn(SETTINGS, key)
      ? SETTINGS[key as keyof Settings].problem(value, nameOf(key))
      : describeUnknown("setting", key, Object.keys(SETTINGS));
    if (message) problems.push({ key, message });
    else Object.assign(settings, { [key]: value });
  }
  const { htopVersion = "", platform = "any" } = settings;
  const first = firstReleaseOn(platform);
  if ((parseVersion(htopVersion)?.release ?? first) < first) {
    problems.push({
      key: "platform",
      message: `${nameOf("platform")} ${platform} needs htop ${releaseName(first)} or later`,
    });
  }
  return { settings, problems };
}
