import { lstatSync } from "node:fs";
import { resolve } from "node:path";
import { COMMON_FLAGS, endOfFlags, tokensOf, type FlagKinds } from "./flags";
import { choiceProblem, describeUnknown } from "../settings/setting-kinds";
import { checkSettings, type Settings } from "../settings/settings";
import { UserError } from "./user-error";

export interface Arguments {
  positionals: string[];
  /** A switch that is given has the empty string. */
  flags: Map<string, string>;
  /** What the common flags set. They override every other source. */
  settings: Settings;
  /** From each `--machine`. They replace the `machines` setting. */
  machineNames: string[];
  /** Absolute. */
  configPath: string | undefined;
}

const SETTING_FLAGS = { htopVersion: "htop-version", platform: "platform", charset: "charset" };

export const flagFor = (key: string): string => `--${SETTING_FLAGS[key as keyof typeof SETTING_FLAGS]}`;

function settingsFrom(flags: Map<string, string>): Settings {
  const given = Object.entries(SETTING_FLAGS).filter(([, flag]) => flags.has(flag));
  const { settings, problems } = checkSettings(
    Object.fromEntries(given.map(([key, flag]) => [key, flags.get(flag)?.toLowerCase()])),
    flagFor,
  );
  if (problems.length > 0) throw new UserError(problems.map(({ message }) => message).join("\n"));
  return settings;
}

function exists(path: string): boolean {
  try {
    return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
  } catch {
    return false;
  }
}

/** pre-commit puts no `--` before its paths, so an argument such as `-old/htoprc` counts as a path if it exists. */
function markPaths(args: string[], flagNames: string[]): string[] {
  const end = endOfFlags(args);
  return args.map((argument, index) => {
    const isFlag = flagNames.some((name) => argument.split("=")[0] === `--${name}`);
    const isPath = index < end && /^-./s.test(argument) && !isFlag && exists(argument);
    return isPath ? `./${argument}` : argument;
  });
}

function readFlags(
  args: string[],
  kinds: FlagKinds,
): Pick<Arguments, "positionals" | "flags" | "machineNames"> {
  const flags = new Map<string, string>();
  const machineNames: string[] = [];
  const names = Object.keys(kinds);
  const positionals: string[] = [];
  for (const token of tokensOf(markPaths(args, names), kinds)) {
    if (token.kind === "positional") positionals.push(token.value);
    if (token.kind !== "option") continue;
    const { name, rawName, value, inlineValue } = token;
    const kind = names.includes(name) ? kinds[name] : undefined;
    if (!kind)
      throw new UserError(
        describeUnknown(
          "flag",
          rawName,
          names.map((known) => `--${known}`),
        ),
      );
    if (kind === "switch" && value !== undefined) throw new UserError(`${rawName} takes no value`);
    if (kind !== "switch" && (!value || (!inlineValue && value.startsWith("--")))) {
      throw new UserError(`${rawName} needs a value`);
    }
    const problem = typeof kind === "string" ? undefined : choiceProblem(value, rawName, kind);
    if (problem) throw new UserError(problem);
    flags.set(name, value ?? "");
    if (name === "machine" && value && !machineNames.includes(value)) machineNames.push(value);
  }
  return { positionals, flags, machineNames };
}

export function parseArguments(args: string[], ownFlags: FlagKinds): Arguments {
  const { positionals, flags, machineNames } = readFlags(args, { ...ownFlags, ...COMMON_FLAGS });
  const config = flags.get("config");
  return {
    positionals,
    flags,
    machineNames,
    settings: settingsFrom(flags),
    configPath: config && resolve(config),
  };
}
