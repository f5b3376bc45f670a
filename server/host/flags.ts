// Tells flags from their values and from the command. The launcher needs this much, and nothing else of ours.
import { parseArgs } from "node:util";

/** For each flag: "switch", "value" for any value, or the values that it takes. */
export type FlagKinds = Record<string, "switch" | "value" | readonly string[]>;

export const COMMON_FLAGS: FlagKinds = {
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

type Token = NonNullable<ReturnType<typeof parseArgs>["tokens"]>[number];

export function tokensOf(args: string[], kinds: FlagKinds): Token[] {
  const options = Object.fromEntries(
    Object.entries(kinds).map(([name, kind]) => [
      name,
      { type: kind === "switch" ? "boolean" : "string" } as const,
    ]),
  );
  // Not strict, because its own messages don't name the choices.
  return parseArgs({ args, options, strict: false, tokens: true }).tokens;
}

/** The index of the first argument that is neither a flag nor a flag's value, or -1. */
export function indexOfCommand(args: string[], ownFlags: FlagKinds): number {
  const tokens = tokensOf(args, { ...ownFlags, ...COMMON_FLAGS });
  return tokens.find(({ kind }) => kind === "positional")?.index ?? -1;
}

export const endOfFlags = (args: string[]): number =>
  args.includes("--") ? args.indexOf("--") : args.length;

/** Whether one of these stands before any `--`, as it is or with `=VALUE`. */
export function hasFlag(args: string[], ...flags: string[]): boolean {
  return args.slice(0, endOfFlags(args)).some((argument) => flags.includes(argument.split("=", 1)[0] ?? ""));
}

/** Whether the command line has a channel's flag before any command, and asks for no help or version. */
export function asksForServer(args: string[]): boolean {
  if (hasFlag(args, "--help", "-h", "--version", "-V")) return false;
  const command = indexOfCommand(args, CHANNEL_FLAGS);
  const leading = command < 0 ? args : args.slice(0, command);
  return hasFlag(leading, ...Object.keys(CHANNEL_FLAGS).map((name) => `--${name}`));
}
