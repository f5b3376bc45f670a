import { parseArguments } from "../project/arguments";
import { indexOfCommand } from "../project/flags";
import { describeUnknown } from "../project/setting-kinds";
import { UserError } from "../project/user-error";
import { VERSION } from "../project/version";
import { EXIT, type Command, type ExitStatus } from "./command";
import { HELP } from "./help";
import type { Io } from "./io";

export async function dispatch(commands: Map<string, Command>, args: string[], io: Io): Promise<ExitStatus> {
  const flags = args.includes("--") ? args.slice(0, args.indexOf("--")) : args;
  const wantsHelp = args[0] === "help" || flags.includes("--help") || flags.includes("-h");
  if (wantsHelp || flags.includes("--version") || flags.includes("-V")) {
    io.stdout.write(wantsHelp ? HELP : `${VERSION}\n`);
    return EXIT.clean;
  }
  if (args[0] === undefined) {
    io.stderr.write(HELP);
    return EXIT.failure;
  }
  // Common flags may come before the command.
  const everyFlag = Object.fromEntries([...commands.values()].flatMap(({ flags }) => Object.entries(flags)));
  const index = indexOfCommand(args, everyFlag);
  const command = commands.get(args[index] ?? "");
  if (!command)
    throw new UserError(describeUnknown("command", args[index] ?? args[0], [...commands.keys(), "--stdio"]));
  return command.run(parseArguments(args.toSpliced(index, 1), command.flags), io);
}
