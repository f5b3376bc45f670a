// The settings that flags, `.htoprc-lsp.json` and editors share, with their checks and their JSON schema.
import { firstReleaseOn, releaseName } from "../htop/catalog/releases";
import { PLATFORMS } from "../htop/catalog/types";
import { SEVERITIES } from "../rules/finding";
import { DEFAULT_TERMINAL_HEIGHT, DEFAULT_TERMINAL_WIDTH, type Options } from "../rules/options";
import { utf8Bytes } from "../text/bytes";
import { abbreviate, listOf } from "../text/display";
import { Speller } from "../text/nearest";
import { parseVersion } from "../htop/machine/target";
import { RULES } from "../rules/all";

export interface Settings extends Omit<Options, "judgedOn" | "skipsReadings"> {
  ignore?: string[];
}

interface Setting {
  description: string;
  schema(): object;
  /** What is wrong with a value, as a sentence about `name`. */
  problem(value: unknown, name: string): string | undefined;
}

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const show = (value: unknown): string => abbreviate(utf8Bytes(JSON.stringify(value)));
const mustBe = (name: string, wanted: string, value: unknown): string =>
  `${name} must be ${wanted}, not ${show(value)}`;

export function choiceProblem(value: unknown, name: string, choices: readonly string[]): string | undefined {
  return choices.includes(value as string) ? undefined : mustBe(name, listOf(choices, "or"), value);
}

/** Names the nearest match, if there is one, and then the choices or `where` to find them. */
export function describeUnknown(noun: string, typed: string, names: string[], where?: string): string {
  const nearest = new Speller(names).nearest(typed);
  const choices = where ?? `the choices are ${listOf(names, "and")}`;
  return `there is no ${noun} ${show(typed)}${nearest ? ` (did you mean "${nearest}"?)` : ""}: ${choices}`;
}

const choice = (description: string, choices: readonly string[]): Setting => ({
  description,
  schema: () => ({ type: "string", enum: choices, default: choices[0] }),
  problem: (value, name) => choiceProblem(value, name, choices),
});

const list = (description: string): Setting => ({
  description,
  schema: () => ({ type: "array", items: { type: "string", minLength: 1 } }),
  problem: (value, name) =>
    Array.isArray(value) && value.every((item) => typeof item === "string" && item !== "")
      ? undefined
      : mustBe(name, "a list of strings, none of them empty", value),
});

const countProblem = (value: unknown, name: string): string | undefined =>
  Number.isInteger(value) && (value as number) > 0
    ? undefined
    : mustBe(name, "a whole number above 0", value);

const size = (description: string, usual: number): Setting => ({
  description,
  schema: () => ({ type: "integer", minimum: 1, default: usual }),
  problem: countProblem,
});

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
  htopVersion: {
    description: 'The htop release to judge files for, such as "3.2" or "3.4.1". Unset, each file tells.',
    schema: () => ({ type: "string", pattern: "^v?([3-9]|[1-9][0-9]+)\\.[0-9]+" }),
    problem: (value, name) =>
      typeof value === "string" && parseVersion(value)
        ? undefined
        : mustBe(name, 'a release from 3.0 on, such as "3.2" or "3.4.1"', value),
  },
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
  ignore: list("Glob patterns of files and folders to leave alone, relative to this file."),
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
