import { existsSync } from "node:fs";
import { parseArguments } from "../project/arguments";
import { classifyFileName } from "../project/file-names";
import { hasFlag, indexOfCommand } from "../project/flags";
import { describeUnknown } from "../project/settings/setting-kinds";
import { UserError } from "../project/user-error";
import { VERSION } from "../project/version";
import { escapeText } from "../text/display";
import { shellWord } from "../text/shell";
import { EXIT, type Command, type ExitStatus } from "./command";
import { commandHelp, generalHelp } from "./help";
import type { Io } from "./io";

const looksLikePath = (word: string): boolean =>
  word === "-" || /[\\/]/.test(word) || classifyFileName(word) === "sure" || existsSync(word);

/** `index` is where the command should stand. */
function unknownCommand(args: string[], index: number, commands: Map<string, Command>): UserError {
  const word = args[index] ?? args[0] ?? "";
  const pointTo = (...meant: string[]): UserError =>
    new UserError(
      `there is no command "${escapeText(word)}": try htoprc-lsp check ${meant.map(shellWord).join(" ")}`,
    );
  if (word === "fix") return pointTo("--fix", ...args.toSpliced(index, 1));
  if (looksLikePath(word) || word === "--fix") return pointTo(...args);
  return new UserError(describeUnknown("command", word, [...commands.keys(), "--stdio"]));
}

export async function dispatch(commands: Map<string, Command>, args: string[], io: Io): Promise<ExitStatus> {
  if (args[0] === "help") return dispatch(commands, ["--help", ...args.slice(1)], io);
  if (args.length === 0) {
    io.stderr.write(generalHelp(commands));
    return EXIT.failure;
  }
  // Flags may come before the command.
  const everyFlag = Object.fromEntries([...commands.values()].flatMap(({ flags }) => Object.entries(flags)));
  const index = indexOfCommand(args, everyFlag);
  const name = args[index] ?? "";
  const command = commands.get(name);

  if (hasFlag(args, "--help", "-h")) {
    io.stdout.write(command ? commandHelp(name, command) : generalHelp(commands));
    return EXIT.clean;
  }
  if (hasFlag(args, "--version", "-V")) {
    io.stdout.write(`${VERSION}\n`);
    return EXIT.clean;
  }
  if (!command) throw unknownCommand(args, index, commands);
  return command.run(parseArguments(args.toSpliced(index, 1), command.flags), io);
}
