import { lstatSync } from "node:fs";
import { parseArgs } from "node:util";
import { resolve } from "node:path";
import { choiceProblem, describeUnknown } from "./setting-kinds";
import { checkSettings, type Settings } from "./settings";
import { UserError } from "./user-error";

/** For each flag: "switch", "value" for any value, or the values that it takes. */
export type FlagKinds = Record<string, "switch" | "value" | readonly string[]>;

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
const COMMON_FLAGS: FlagKinds = {
  "htop-version": "value",
  platform: "value",
  charset: "value",
  config: "value",
  machine: "value",
};

/** Each starts the language server, and says how it reaches the editor. */
export const CHANNEL_FLAGS: FlagKinds = {
  stdio: "switch",
  "node-ipc": "switch",
  pipe: "value",
  socket: "value",
  port: "value",
};

function settingsFrom(flags: Map<string, string>): Settings {
  const given = Object.entries(SETTING_FLAGS).filter(([, flag]) => flags.has(flag));
  const { settings, problems } = checkSettings(
    Object.fromEntries(given.map(([key, flag]) => [key, flags.get(flag)?.toLowerCase()])),
    (key) => `--${SETTING_FLAGS[key as keyof typeof SETTING_FLAGS]}`,
  );
  if (problems[0]) throw new UserError(problems[0].message);
  return settings;
}

function exists(path: string): boolean {
  try {
    return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
  } catch {
    return false;
  }
}

/** pre-commit puts no `--` before its paths, so a file such as `-old/htoprc` is told from a flag by being there. */
function markPaths(args: string[], flagNames: string[]): string[] {
  const end = args.includes("--") ? args.indexOf("--") : args.length;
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
  if (!args.some((argument) => argument.startsWith("-"))) return { positionals: args, flags, machineNames };

  const names = Object.keys(kinds);
  const options = Object.fromEntries(
    names.map((name) => [name, { type: kinds[name] === "switch" ? "boolean" : "string" } as const]),
  );
  // Not strict, because its own messages don't name the choices.
  const { tokens, positionals } = parseArgs({
    args: markPaths(args, names),
    options,
    strict: false,
    tokens: true,
  });
  for (const token of tokens) {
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
