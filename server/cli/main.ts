import { parseArguments } from "../project/arguments";
import { describeUnknown } from "../project/setting-kinds";
import { describeError, UserError } from "../project/user-error";
import { VERSION } from "../project/version";
import { check } from "./check";
import { EXIT, type Command, type ExitStatus } from "./command";
import { explain } from "./explain";
import { HELP } from "./help";
import { stderr, stdout, tell } from "./output";
import { preview } from "./preview";
import { resolve } from "./resolve";

const COMMANDS = new Map<string, Command>(Object.entries({ check, resolve, preview, explain }));

function dispatch(args: string[]): ExitStatus {
  const flags = args.includes("--") ? args.slice(0, args.indexOf("--")) : args;
  const wantsHelp = args[0] === "help" || flags.includes("--help") || flags.includes("-h");
  if (wantsHelp || flags.includes("--version") || flags.includes("-V")) {
    stdout.write(wantsHelp ? HELP : `${VERSION}\n`);
    return EXIT.clean;
  }
  if (args[0] === undefined) {
    stderr.write(HELP);
    return EXIT.failure;
  }
  // Common flags may come before the command.
  const index = args[0].startsWith("-") ? args.findIndex((argument) => COMMANDS.has(argument)) : 0;
  const command = COMMANDS.get(args[index] ?? "");
  if (!command) throw new UserError(describeUnknown("command", args[0], [...COMMANDS.keys(), "--stdio"]));
  return command.run(parseArguments(args.toSpliced(index, 1), command.flags));
}

export function main(args: string[]): void {
  try {
    process.exitCode = dispatch(args);
    stdout.flush();
    stderr.flush();
  } catch (error) {
    tell(describeError(error));
    process.exitCode = EXIT.failure;
  }
}
