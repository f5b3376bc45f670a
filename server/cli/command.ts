import type { Arguments } from "../project/arguments";
import type { FlagKinds } from "../project/flags";
import type { Io } from "./io";

export const EXIT = { clean: 0, findings: 1, failure: 2 } as const;
export type ExitStatus = (typeof EXIT)[keyof typeof EXIT];

export interface Command {
  /** Besides the common ones. */
  flags: FlagKinds;
  run(args: Arguments, io: Io): ExitStatus | Promise<ExitStatus>;
}
