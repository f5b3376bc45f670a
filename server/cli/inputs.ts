import { createReadStream } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import { analyze } from "../analysis/analyze";
import { count, escapeText, listOf } from "../text/display";
import { sourceOf, type Source } from "../text/source";
import type { Arguments } from "../host/arguments";
import { ConfigFinder, describeConfigProblems, type Config } from "../host/config-file";
import { optionsFor } from "../host/file-options";
import type { Flags } from "../host/flags";
import { readFile } from "../host/read-file";
import { aboutPath, UserError } from "../host/user-error";
import { findUserFile, ownFileOf, type UserFile } from "../host/user-file";
import { describePassing, passedOver } from "../host/user-file/passed-over";
import { statsOf } from "../host/user-file/place";
import type { Options } from "../model/options";
import { readStream, type Io } from "./io";

export interface Input {
  /** For standard input, `-` or what `--stdin-filename` calls it. */
  path: string;
  isStdin?: boolean;
  /** It is read even if that means waiting, as for the shell's `<(…)`. */
  mayBePipe?: boolean;
  config: Config | undefined;
  /** The user asked for this very file, and not a scan or the hook. */
  isNamed: boolean;
  /** Its real path, where a link has led out of the folder that was scanned. */
  outsidePath?: string;
}

export interface OpenFile {
  path: string;
  source: Source;
  settings: Options;
}

export const STDIN_FLAGS: Flags = {
  "stdin-filename": { value: "PATH", help: "read standard input as this file, with its name and settings" },
};

/** The paths that were given. `--stdin-filename` implies `-`. */
export function pathsIn({ flags, positionals }: Arguments): string[] {
  if (!flags.has("stdin-filename") || positionals.includes("-")) return positionals;
  if (positionals.length > 0) throw new UserError("--stdin-filename names standard input, so it goes with -");
  return ["-"];
}

export const faultIn = (config: Config | undefined): UserError | undefined =>
  config?.problems.length
    ? new UserError(describeConfigProblems({ ...config, path: relative(".", config.path) }))
    : undefined;

function rejectIfFaulty(config: Config | undefined): void {
  const fault = faultIn(config);
  if (fault) throw fault;
}

export async function readInput({ path, isStdin, mayBePipe, config }: Input, io: Io): Promise<Source> {
  rejectIfFaulty(config);
  try {
    if (isStdin) return sourceOf(await io.readStdin());
    return sourceOf(mayBePipe ? await readStream(createReadStream(path)) : readFile(path));
  } catch (error) {
    const problem = aboutPath(isStdin ? "standard input" : path, error);
    const isPipe = statsOf(path)?.isFIFO() || statsOf(path)?.isSocket();
    throw isPipe
      ? new UserError(`${problem.message}. To read a pipe, name - as the file and use standard input`)
      : problem;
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

  /** Those for finding the user's own file. Settings that are found by folder are about the files there. */
  ownSettings(): Options {
    return this.settingsFor({ path: "-", config: this.chosenConfig, isNamed: true });
  }

  configFor(absoluteFolder: string): Config | undefined {
    return this.chosenConfig ?? this.finder.find(absoluteFolder);
  }

  named(typed: string): Input {
    const isStdin = typed === "-";
    const path = (isStdin && this.args.flags.get("stdin-filename")) || typed;
    return { path, isStdin, config: this.configFor(dirname(resolve(path))), isNamed: true };
  }

  async open(input: Input, io: Io): Promise<OpenFile> {
    return { path: input.path, source: await readInput(input, io), settings: this.settingsFor(input) };
  }

  settingsFor({ path, config, isNamed }: Input): Options {
    const { args } = this;
    const absolutePath = path === "-" ? undefined : resolve(path);
    const { options, problem } = optionsFor(absolutePath, { args, config }, isNamed);
    if (problem) throw new UserError(problem);
    return options;
  }
}

/** Why htop reads no file of the user's, if there is one. */
function unreadHint(file: UserFile): string | undefined {
  const [passed] = ownFileOf(file) ? [] : passedOver(file);
  return passed && `${describePassing(passed, file)}; see htoprc-lsp doctor`;
}

export function nothingFound(paths: string[], inputs: Inputs): UserError {
  const where = paths.map((path) => (path === "." ? "the current folder" : escapeText(path)));
  const file = findUserFile(inputs.ownSettings());
  const parts = [
    `found no htoprc file in ${listOf(where, "or")}`,
    file.reads && `the one that htop reads is ${escapeText(file.reads.path)}`,
    unreadHint(file),
  ];
  return new UserError(parts.filter(Boolean).join("; "));
}

function defaultPath(command: string, inputs: Inputs, io: Io): string {
  const file = findUserFile(inputs.ownSettings());
  const { reads, usual } = file;
  const hint = unreadHint(file);
  if (!reads) {
    const place = usual.path === "" ? "" : ` at ${escapeText(usual.path)}`;
    throw new UserError(`${command} takes one file: ${hint ?? `htop has none to read${place}`}`);
  }
  if (hint) io.tell(hint);
  io.tell(`reading ${escapeText(reads.path)}`);
  return reads.path;
}

/** For a command that takes one file: by default, the one that htop reads. */
export async function readOnlyInput(command: string, args: Arguments, io: Io): Promise<OpenFile> {
  if (args.positionals.length > 1) throw new UserError(`${command} takes one file, or - for standard input`);
  const inputs = new Inputs(args);
  return inputs.open(inputs.named(pathsIn(args)[0] ?? defaultPath(command, inputs, io)), io);
}

export function countFaults(source: Source, settings: Options): number {
  const { counts } = analyze(source, settings);
  return counts.error + counts.warning;
}

/** For a command that shows only what htop reads, where a person may wonder what became of a line. */
export function tellOfFaults({ path, source, settings }: OpenFile, io: Io): void {
  const faults = countFaults(source, settings);
  if (faults > 0)
    io.tell(`${escapeText(path)}: the file has ${count(faults, "fault")}: see htoprc-lsp check`);
}
