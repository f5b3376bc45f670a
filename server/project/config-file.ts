import { dirname, join } from "node:path";
import { utf8Text } from "../text/bytes";
import { sourceOf } from "../text/source";
import { pathMatcher, type PathMatcher } from "./path-patterns";
import { readFile, stampOf } from "./read-file";
import { isObject } from "./setting-kinds";
import { checkSettings, type CheckedSettings } from "./settings";
import { describeError } from "./user-error";

export const CONFIG_NAME = ".htoprc-lsp.json";

export interface Config extends CheckedSettings {
  /** Absolute. */
  path: string;
  text: string;
  isIgnored: PathMatcher;
}

interface Loaded {
  stamp: string | undefined;
  config: Config;
}

function parseJson(text: string): unknown {
  try {
    return text.trim() === "" ? {} : JSON.parse(text);
  } catch (error) {
    const position = /position (\d+)/.exec(describeError(error))?.[1];
    const line = position ? ` on line ${text.slice(0, Number(position)).split("\n").length}` : "";
    throw new Error(`it is not valid JSON${line}: ${(error as Error).message.replace(/\s+/g, " ")}`, {
      cause: error,
    });
  }
}

/** Never throws: what is wrong is in `problems`. */
export function loadConfig(path: string): Config {
  let text = "";
  try {
    // Windows tools write a byte order mark, or UTF-16.
    text = utf8Text(sourceOf(readFile(path)).text).replace(/^\uFEFF/, "");
    const json = parseJson(text);
    if (!isObject(json)) throw new Error('it must hold an object, such as {"htopVersion": "3.2"}');
    delete json.$schema;
    const { settings, problems } = checkSettings(json);
    return { path, text, settings, problems, isIgnored: pathMatcher(dirname(path), settings.ignore ?? []) };
  } catch (error) {
    return {
      path,
      text,
      settings: {},
      problems: [{ key: "", message: describeError(error) }],
      isIgnored: () => false,
    };
  }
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
