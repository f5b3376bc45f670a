import { existsSync } from "node:fs";
import { indexOfCommand, parseArguments } from "../host/arguments";
import { classifyFileName } from "../host/file-names";
import { hasFlag } from "../host/channels";
import { describeUnknown } from "../settings/setting-kinds";
import { describeError, UserError } from "../host/user-error";
import { VERSION } from "../host/version";
import { escapeText } from "../text/display";
import { shellWord } from "../text/shell";
import { everyFlagOf, EXIT, TERMINAL_FLAGS, type ExitStatus } from "./command";
import { COMMANDS } from "./commands";
import { commandHelp, generalHelp } from "./help";
import { Io, type Streams } from "./io";

const looksLikePath = (word: string): boolean =>
  word === "-" || /[\\/]/.test(word) || classifyFileName(word) === "sure" || existsSync(word);

/** `index` is where the command should stand. */
function unknownCommand(args: string[], index: number): UserError {
  const word = args[index] ?? args[0] ?? "";
  const pointTo = (...meant: string[]): UserError =>
    new UserError(
      `there is no command "${escapeText(word)}": try htoprc-lsp check ${meant.map(shellWord).join(" ")}`,
    );
  if (word === "fix") return pointTo("--fix", ...args.toSpliced(index, 1));
  if (looksLikePath(word) || word === "--fix") return pointTo(...args);
  return new UserError(describeUnknown("command", word, [...COMMANDS.keys(), "--stdio"]));
}

async function dispatch(args: string[], io: Io): Promise<ExitStatus> {
  if (args[0] === "help") return dispatch(["--help", ...args.slice(1)], io);
  if (args.length === 0) {
    io.stderr.write(generalHelp(COMMANDS));
    return EXIT.failure;
  }
  const index = indexOfCommand(args, everyFlagOf(COMMANDS));
  const name = args[index] ?? "";
  const command = COMMANDS.get(name);

  if (hasFlag(args, "--help", "-h")) {
    io.stdout.write(command ? commandHelp(name, command) : generalHelp(COMMANDS));
    return EXIT.clean;
  }
  if (hasFlag(args, "--version", "-V")) {
    io.stdout.write(`${VERSION}\n`);
    return EXIT.clean;
  }
  if (!command) throw unknownCommand(args, index);
  const parsed = parseArguments(args.toSpliced(index, 1), { ...command.flags, ...TERMINAL_FLAGS });
  for (const output of [io.stdout, io.stderr]) output.chooseColour(parsed.flags.get("color"));
  return command.run(parsed, io);
}

export async function runCommandLine(args: string[], streams: Streams): Promise<ExitStatus> {
  const io = new Io(streams);
  try {
    const status = await dispatch(args, io);
    await io.flush();
    return status;
  } catch (error) {
    io.tell(describeError(error));
    return EXIT.failure;
  }
}

export async function main(args: string[]): Promise<void> {
  process.exitCode = await runCommandLine(args, process);
}
