import { dirname, relative, resolve } from "node:path";
import { escapeText, listOf } from "../text/display";
import { sourceOf, type Source } from "../text/source";
import type { Arguments } from "../project/arguments";
import { ConfigFinder, type Config } from "../project/config-file";
import { optionsFor } from "../project/options";
import { readFile } from "../project/read-file";
import { describeProblems } from "../project/settings";
import { aboutPath, UserError } from "../project/user-error";
import { findUserFile, type UserFile } from "../project/user-file";
import type { Options } from "../rules/support/options";
import type { Io } from "./io";

export interface Input {
  /** `-` is standard input. */
  path: string;
  config: Config | undefined;
  /** The user asked for this very file, and not a scan or the hook. */
  isNamed: boolean;
  /** Its real path, where a link has led out of the folder that was scanned. */
  outsidePath?: string;
}

function rejectIfFaulty(config: Config | undefined): void {
  if (config?.problems.length)
    throw aboutPath(relative(".", config.path), new UserError(describeProblems(config)));
}

export async function readInput({ path, config }: Input, io: Io): Promise<Source> {
  rejectIfFaulty(config);
  try {
    return sourceOf(path === "-" ? await io.readStdin() : readFile(path));
  } catch (error) {
    throw aboutPath(path === "-" ? "standard input" : path, error);
  }
}

/** Finds the settings for each input of one run. */
export class Inputs {
  private readonly finder = new ConfigFinder();
  private readonly chosenConfig: Config | undefined;

  constructor(private readonly args: Arguments) {
    this.chosenConfig = args.configPath ? this.finder.load(args.configPath) : undefined;
    rejectIfFaulty(this.chosenConfig);
  }

  /** Whether a file that is named must also be one that a folder scan would find. */
  get takesOnlyHtoprc(): boolean {
    return this.args.flags.has("only-htoprc");
  }

  /** Settings that are found by folder are about the files there, so they have no say in this. */
  userFile(): UserFile {
    return findUserFile({ ...this.chosenConfig?.settings, ...this.args.settings });
  }

  configFor(absoluteFolder: string): Config | undefined {
    return this.chosenConfig ?? this.finder.find(absoluteFolder);
  }

  named(path: string): Input {
    return { path, config: this.configFor(dirname(resolve(path))), isNamed: true };
  }

  settingsFor({ path, config, isNamed }: Input): Options {
    const { args } = this;
    const { options, problem } = optionsFor(
      path === "-" ? undefined : resolve(path),
      { args, config },
      isNamed,
    );
    if (problem) throw new UserError(problem);
    return options;
  }
}

export function nothingFound(paths: string[], inputs: Inputs): UserError {
  const where = paths.map((path) => (path === "." ? "the current folder" : escapeText(path)));
  const { path } = inputs.userFile();
  const hint = path === undefined ? "" : `; the one that htop reads is ${escapeText(path)}`;
  return new UserError(`found no htoprc file in ${listOf(where, "or")}${hint}`);
}

function defaultPath(command: string, inputs: Inputs, io: Io): string {
  const { path, savePath } = inputs.userFile();
  if (path === undefined) {
    const place = savePath === "" ? "" : ` at ${escapeText(savePath)}`;
    throw new UserError(`${command} takes one file: htop has none to read${place}`);
  }
  io.tell(`reading ${escapeText(path)}`);
  // $HTOPRC may be relative, and even "-".
  return resolve(path);
}

/** For a command that takes one file: by default, the one that htop reads. */
export async function readOnlyInput(
  command: string,
  args: Arguments,
  io: Io,
): Promise<{ path: string; source: Source; settings: Options }> {
  if (args.positionals.length > 1) throw new UserError(`${command} takes one file, or - for standard input`);
  const inputs = new Inputs(args);
  const path = args.positionals[0] ?? defaultPath(command, inputs, io);
  const input = inputs.named(path);
  return { path, source: await readInput(input, io), settings: inputs.settingsFor(input) };
}
