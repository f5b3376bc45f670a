import type { Arguments } from "../host/arguments";
import type { Flag, Flags } from "../host/flags";
import type { Io } from "./io";

export const EXIT = { clean: 0, findings: 1, failure: 2 } as const;
export type ExitStatus = (typeof EXIT)[keyof typeof EXIT];

/** A word that a shell may complete, and what it means. */
export type Candidate = [word: string, meaning?: string];

/** All that the help, the man page and the shells' completions say of a command. */
export interface Command {
  /** What follows its name, such as `[FILE]`. */
  operands: string;
  /** A phrase for the list of commands. */
  summary: string;
  details: string;
  /** Each is what follows its name. */
  examples: string[];
  /** Besides the common ones. */
  flags: Flags;
  statuses: string;
  /** The operands for a shell to offer, for a word that starts so. By default it offers files. */
  suggest?(typed: string): Candidate[];
  run(args: Arguments, io: Io): ExitStatus | Promise<ExitStatus>;
}

export type Commands = ReadonlyMap<string, Command>;

/** For every command, and not for the language server. */
export const TERMINAL_FLAGS: Flags = {
  color: {
    value: "WHEN",
    help: "when to use colour",
    choices: ["auto", "always", "never"],
    usual: "auto",
    bare: "always",
  },
  help: { short: "h", help: "print this help" },
  version: { short: "V", help: "print the version" },
};

/** Flags may come before the command, where it is not yet known whose they are. */
export const everyFlagOf = (commands: Commands): Flags =>
  Object.assign({}, ...Array.from(commands.values(), ({ flags }) => flags), TERMINAL_FLAGS) as Flags;

/** For a command that has a report for people and one for programs. */
export const FORMAT_FLAG: Flag = {
  value: "FORMAT",
  help: "the report's form",
  choices: ["pretty", "json"],
  usual: "pretty",
};
