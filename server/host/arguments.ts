import { lstatSync } from "node:fs";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { endOfFlags } from "./channels";
import { COMMON_FLAGS, type Flags } from "./flags";
import { choiceProblem, describeUnknown } from "../settings/setting-kinds";
import { checkSettings, type Settings } from "../settings/settings";
import { UserError } from "./user-error";

export interface Arguments {
  positionals: string[];
  /** The last value of each. A switch that is given has the empty string. */
  flags: Map<string, string>;
  /** Every flag as it was given, for those that may be repeated. */
  given: [name: string, value: string][];
  /** What the common flags set. They override every other source. */
  settings: Settings;
  /** From each `--machine`. They replace the `machines` setting. */
  machineNames: string[];
  /** Absolute. */
  configPath: string | undefined;
}

export const flagFor = (key: string): string =>
  `--${Object.keys(COMMON_FLAGS).find((name) => COMMON_FLAGS[name]?.setting === key)}`;

function settingsFrom(given: Arguments["given"]): Settings {
  const typed = given.flatMap(([name, value]) => {
    const key = COMMON_FLAGS[name]?.setting;
    return key ? [[key, value.toLowerCase()]] : [];
  });
  const { settings, problems } = checkSettings(Object.fromEntries(typed), flagFor);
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

type Token = NonNullable<ReturnType<typeof parseArgs>["tokens"]>[number];

function tokensOf(typed: string[], flags: Flags): Token[] {
  const end = endOfFlags(typed);
  const args = typed.map((argument, index) => {
    const { bare, choices } = (index < end && argument.startsWith("--") && flags[argument.slice(2)]) || {};
    return bare && !choices?.includes(typed[index + 1] ?? "") ? `${argument}=${bare}` : argument;
  });
  const options = Object.fromEntries(
    Object.entries(flags).map(([name, { value }]) => [name, { type: value ? "string" : "boolean" } as const]),
  );
  // Not strict, because its own messages don't name the choices.
  return parseArgs({ args, options, strict: false, tokens: true }).tokens;
}

/** The index of the first argument that is neither a flag nor a flag's value, or -1. */
export function indexOfCommand(args: string[], ownFlags: Flags): number {
  const tokens = tokensOf(args, { ...ownFlags, ...COMMON_FLAGS });
  return tokens.find(({ kind }) => kind === "positional")?.index ?? -1;
}

function checkedValue(
  { name, rawName, value, inlineValue }: Token & { kind: "option" },
  flags: Flags,
): string {
  const flag = Object.hasOwn(flags, name) ? flags[name] : undefined;
  if (!flag) {
    const known = Object.keys(flags).map((other) => `--${other}`);
    throw new UserError(describeUnknown("flag", rawName, known));
  }
  if (!flag.value && value !== undefined) throw new UserError(`${rawName} takes no value`);
  if (flag.value && (!value || (!inlineValue && value.startsWith("--"))))
    throw new UserError(`${rawName} needs a value`);
  const problem = flag.choices && choiceProblem(value, rawName, flag.choices);
  if (problem) throw new UserError(problem);
  return value ?? "";
}

export function parseArguments(args: string[], ownFlags: Flags): Arguments {
  const declared = { ...ownFlags, ...COMMON_FLAGS };
  const positionals: string[] = [];
  const given: Arguments["given"] = [];
  for (const token of tokensOf(markPaths(args, Object.keys(declared)), declared)) {
    if (token.kind === "positional") positionals.push(token.value);
    if (token.kind === "option") given.push([token.name, checkedValue(token, declared)]);
  }
  const flags = new Map(given);
  for (const [name, { usual }] of Object.entries(declared))
    if (usual && !flags.has(name)) flags.set(name, usual);
  const config = flags.get("config");
  return {
    positionals,
    flags,
    given,
    machineNames: [...new Set(given.flatMap(([name, value]) => (name === "machine" ? value : [])))],
    settings: settingsFrom(given),
    configPath: config && resolve(config),
  };
}
