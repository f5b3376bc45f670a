import type { Arguments } from "../host/arguments";
import type { FlagKinds } from "../host/flags";
import type { Io } from "./io";

export const EXIT = { clean: 0, findings: 1, failure: 2 } as const;
export type ExitStatus = (typeof EXIT)[keyof typeof EXIT];

export interface Command {
  /** What follows its name, such as `[FILE]`. */
  operands: string;
  /** A phrase for the list of commands. */
  summary: string;
  /** For its own `--help`: an example, its flags and its exit status, in lines of at most 80 columns. */
  help: string;
  /** Besides the common ones. */
  flags: FlagKinds;
  run(args: Arguments, io: Io): ExitStatus | Promise<ExitStatus>;
}
