import { dirname, join } from "node:path";
import { utf8Text } from "../text/bytes";
import { escapeText } from "../text/display";
import { sourceOf } from "../text/source";
import { lineAndColumn, readSettings, type ConfigContents } from "../settings/config-text";
import { pathMatcher, type PathMatcher } from "./path-patterns";
import { readFile, stampOf } from "./read-file";
import { describeError } from "./user-error";

export const CONFIG_NAME = ".htoprc-lsp.json";

export interface Config extends ConfigContents {
  /** Absolute. */
  path: string;
  text: string;
  isIgnored: PathMatcher;
}

interface Loaded {
  stamp: string | undefined;
  config: Config;
}

/** Never throws: mistakes are in `problems`. */
export function loadConfig(path: string): Config {
  try {
    // Windows tools write a byte order mark, or UTF-16.
    const text = utf8Text(sourceOf(readFile(path)).text).replace(/^\uFEFF/, "");
    const read = readSettings(text);
    return { path, text, ...read, isIgnored: pathMatcher(dirname(path), read.settings.ignore ?? []) };
  } catch (error) {
    const problems = [{ message: describeError(error) }];
    return { path, text: "", settings: {}, problems, mismatches: new Map(), isIgnored: () => false };
  }
}

/** A line for each, as `path:line:column: message`. */
export function describeConfigProblems(config: Pick<Config, "path" | "text" | "problems">): string {
  const path = escapeText(config.path);
  const described = config.problems.map(({ span, message }) => {
    if (!span) return `${path}: ${message}`;
    const { line, column } = lineAndColumn(config.text, span.start);
    return `${path}:${line}:${column}: ${message}`;
  });
  return described.join("\n");
}

/** Finds and loads settings files. It answers from memory until `refresh`, and parses a file only when it has changed. */
export class ConfigFinder {
  private readonly byFolder = new Map<string, Config | undefined>();
  private current = new Map<string, Loaded>();
  private previous = new Map<string, Loaded>();

  /** The nearest one at or above a folder. */
  find(folder: string): Config | undefined {
    if (!this.byFolder.has(folder)) this.byFolder.set(folder, this.search(folder));
    return this.byFolder.get(folder);
  }

  load(path: string): Config {
    let loaded = this.current.get(path);
    if (!loaded) {
      const stamp = stampOf(path);
      const old = this.previous.get(path);
      loaded = old && old.stamp === stamp ? old : { stamp, config: loadConfig(path) };
      this.current.set(path, loaded);
    }
    return loaded.config;
  }

  /** Makes the next answers look at the disk again. What nobody has asked for since the last call is forgotten. */
  refresh(): void {
    this.byFolder.clear();
    this.previous = this.current;
    this.current = new Map();
  }

  private search(folder: string): Config | undefined {
    const path = join(folder, CONFIG_NAME);
    if (stampOf(path) !== undefined) return this.load(path);
    const parent = dirname(folder);
    return parent === folder ? undefined : this.find(parent);
  }
}
