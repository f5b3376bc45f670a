import { statSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import type picomatch from "picomatch";
import { toBuffer } from "../text/bytes";
import { sourceOf } from "../text/source";
import { readFile, systemPath } from "./read-file";
import { checkSettings, isObject, type CheckedSettings } from "./settings";
import { describeError } from "./user-error";

export const CONFIG_NAME = ".htoprc-lsp.json";

export interface Config extends CheckedSettings {
  /** Absolute. */
  path: string;
  text: string;
  isIgnored(absolutePath: string): boolean;
}

function ignoreMatcher(folder: string, patterns: string[]): Config["isIgnored"] {
  if (patterns.length === 0) return () => false;
  const compile = require("picomatch/posix") as typeof picomatch;
  // As in .gitignore: a pattern without an inner slash matches at any depth, a folder covers
  // what is in it, and "!" takes back what an earlier pattern matched.
  const matchers = patterns.map((pattern) => {
    const bare = pattern.replace(/^!/, "").replace(/\/+$/, "");
    const glob = bare.includes("/") ? bare.replace(/^\.?\//, "") : `**/${bare}`;
    return {
      matches: compile([glob || "**", `${glob}/**`], { dot: true }),
      ignores: !pattern.startsWith("!"),
    };
  });
  return (path) => {
    const inside = relative(folder, path).replaceAll(sep, "/");
    return matchers.findLast(({ matches }) => matches(inside))?.ignores ?? false;
  };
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
    text = toBuffer(sourceOf(readFile(path)).text)
      .toString()
      .replace(/^\uFEFF/, "");
    const json = parseJson(text);
    if (!isObject(json)) throw new Error('it must hold an object, such as {"htopVersion": "3.2"}');
    delete json.$schema;
    const { settings, problems } = checkSettings(json);
    return { path, text, settings, problems, isIgnored: ignoreMatcher(dirname(path), settings.ignore ?? []) };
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

function exists(path: string): boolean {
  try {
    return statSync(systemPath(path), { throwIfNoEntry: false }) !== undefined;
  } catch {
    return false;
  }
}

/** Finds the nearest settings file at or above a folder, and remembers what it has seen. */
export class ConfigFinder {
  private readonly byFolder = new Map<string, Config | undefined>();

  /** `hasConfig` spares a look at the disk where the caller has listed the folder. */
  find(folder: string, hasConfig?: boolean): Config | undefined {
    if (!this.byFolder.has(folder)) {
      const parent = dirname(folder);
      const isHere = hasConfig ?? exists(join(folder, CONFIG_NAME));
      const config = isHere
        ? loadConfig(join(folder, CONFIG_NAME))
        : parent === folder
          ? undefined
          : this.find(parent);
      this.byFolder.set(folder, config);
    }
    return this.byFolder.get(folder);
  }
}
