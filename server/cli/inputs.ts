import { dirname, relative, resolve } from "node:path";
import { sourceOf, type Source } from "../text/source";
import type { Arguments } from "../project/arguments";
import { ConfigFinder, loadConfig, type Config } from "../project/config-file";
import { readFile, readRegularFile } from "../project/read-file";
import { describeProblems, type Settings } from "../project/settings";
import { aboutPath, UserError } from "../project/user-error";
import { stdin } from "./output";

export interface Input {
  /** `-` is standard input. */
  path: string;
  config: Config | undefined;
  /** A folder listing has shown it to be a regular file. */
  isRegular: boolean;
}

function rejectIfFaulty(config: Config | undefined): void {
  if (config?.problems.length)
    throw aboutPath(relative(".", config.path), new UserError(describeProblems(config)));
}

function readInput({ path, config, isRegular }: Input): Source {
  rejectIfFaulty(config);
  try {
    return sourceOf(path === "-" ? stdin.read() : isRegular ? readRegularFile(path) : readFile(path));
  } catch (error) {
    throw aboutPath(path === "-" ? "standard input" : path, error);
  }
}

const READ_AHEAD_BYTES = 256 * 1024;

/** Each input with its source, or with why it has none. Reading in batches keeps the processor's caches warm. */
export function* readAhead(inputs: Input[]): IterableIterator<[Input, Source | UserError]> {
  let batch: [Input, Source | UserError][] = [];
  let bytes = 0;
  for (const input of inputs) {
    try {
      const source = readInput(input);
      batch.push([input, source]);
      bytes += source.original.length;
    } catch (error) {
      batch.push([input, error as UserError]);
    }
    // A file that was named may be slow to come, or be named again through a link.
    if (bytes < READ_AHEAD_BYTES && input.isRegular) continue;
    yield* batch;
    [batch, bytes] = [[], 0];
  }
  yield* batch;
}

/** Finds the settings for each input of one run. */
export class Inputs {
  private readonly finder = new ConfigFinder();
  private readonly chosenConfig: Config | undefined;
  private readonly merged = new Map<Config | undefined, Settings>();

  constructor(private readonly args: Arguments) {
    this.chosenConfig = args.configPath ? loadConfig(args.configPath) : undefined;
    rejectIfFaulty(this.chosenConfig);
  }

  configFor(absoluteFolder: string, hasConfig?: boolean): Config | undefined {
    return this.chosenConfig ?? this.finder.find(absoluteFolder, hasConfig);
  }

  named(path: string): Input {
    return { path, config: this.configFor(dirname(resolve(path))), isRegular: false };
  }

  settingsFor({ config }: Input): Settings {
    let settings = this.merged.get(config);
    if (!settings) this.merged.set(config, (settings = { ...config?.settings, ...this.args.settings }));
    return settings;
  }
}

/** For a command that takes exactly one file. */
export function readOnlyInput(
  command: string,
  args: Arguments,
): { path: string; source: Source; settings: Settings } {
  const [path, extra] = args.positionals;
  if (path === undefined || extra !== undefined)
    throw new UserError(`${command} takes one file, or - for standard input`);
  const inputs = new Inputs(args);
  const input = inputs.named(path);
  return { path, source: readInput(input), settings: inputs.settingsFor(input) };
}
