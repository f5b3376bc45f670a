// Tells a start of the language server from a command. The launcher needs this much, and nothing else of ours.
import type { Flags } from "./flags";

/** Each starts the language server, and says how it reaches the editor. */
export const CHANNEL_FLAGS: Flags = {
  stdio: {},
  "node-ipc": {},
  pipe: { value: "NAME" },
  socket: { value: "PORT" },
  port: { value: "PORT" },
};

export const endOfFlags = (args: string[]): number =>
  args.includes("--") ? args.indexOf("--") : args.length;

/** Whether one of these stands before any `--`, as it is or with `=VALUE`. */
export function hasFlag(args: string[], ...flags: string[]): boolean {
  return args.slice(0, endOfFlags(args)).some((argument) => flags.includes(argument.split("=", 1)[0] ?? ""));
}

/** Whether the command line has a channel's flag before any command, and asks for no help or version. */
export function asksForServer(args: string[]): boolean {
  if (hasFlag(args, "--help", "-h", "--version", "-V")) return false;
  const mayBeValue = (index: number): boolean => /^--[^=]+$/.test(args[index - 1] ?? "");
  const command = args.findIndex((argument, index) => !argument.startsWith("-") && !mayBeValue(index));
  const leading = command < 0 ? args : args.slice(0, command);
  return hasFlag(leading, ...Object.keys(CHANNEL_FLAGS).map((name) => `--${name}`));
}
