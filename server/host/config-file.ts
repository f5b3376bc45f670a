import { dirname, join } from "node:path";
import { getNodeValue, type Node } from "jsonc-parser";
import { utf8Text, type Span } from "../text/bytes";
import { escapeText } from "../text/display";
import { sourceOf } from "../text/source";
import { nodeAt, parseJson, spanOf } from "../settings/json/parse";
import { pathMatcher, type PathMatcher } from "./path-patterns";
import { readFile, stampOf } from "./read-file";
import type { SettingProblem } from "../settings/setting-place";
import { checkSettings, type Settings } from "../settings/settings";
import { describeError } from "./user-error";

export const CONFIG_NAME = ".htoprc-lsp.json";
const MAX_PROBLEMS = 20;

export interface ConfigProblem {
  message: string;
  /** In the file's text. Absent if it can't be read. */
  span?: Span;
}

type LocatedProblem = ConfigProblem & { span: Span };

export interface Config {
  /** Absolute. */
  path: string;
  text: string;
  /** The valid ones. */
  settings: Settings;
  /** In the file's order. */
  problems: ConfigProblem[];
  /** By name, the machines whose release and platform conflict. */
  mismatches: Map<string, ConfigProblem>;
  isIgnored: PathMatcher;
}

interface Loaded {
  stamp: string | undefined;
  config: Config;
}

/** There is no `root` in a file with nothing but blanks and comments. */
export function parseConfig(text: string): { root?: Node; problem?: LocatedProblem } {
  const { root, problem } = parseJson(text);
  if (problem) return { problem: { message: `it is not valid JSON: ${problem.message}`, span: problem } };
  if (!root || root.type === "object") return { root };
  return {
    problem: { message: 'it must hold an object, such as {"htopVersion": "3.2"}', span: spanOf(root) },
  };
}

function locate({ path, isInKey, message }: SettingProblem, root: Node): LocatedProblem {
  const value = nodeAt(root, path) ?? root;
  const key = value.parent?.children?.[0] ?? value;
  return { message, span: spanOf(isInKey ? key : value) };
}

function readSettings(text: string): Pick<Config, "settings" | "problems" | "mismatches"> {
  const { root, problem } = parseConfig(text);
  if (!root) return { settings: {}, problems: problem ? [problem] : [], mismatches: new Map() };
  const json = getNodeValue(root) as Record<string, unknown>;
  delete json.$schema;
  const { settings, problems, mismatches } = checkSettings(json, undefined, (path) => {
    const { start, end } = spanOf(nodeAt(root, path) ?? root);
    return text.slice(start, end);
  });
  const located = problems.slice(0, MAX_PROBLEMS).map((found) => locate(found, root));
  return {
    settings,
    problems: located.sort((a, b) => a.span.start - b.span.start),
    mismatches: new Map([...mismatches].map(([name, found]) => [name, locate(found, root)])),
  };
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

/** Both count from 1, the column in characters. */
export function lineAndColumn(text: string, offset: number): { line: number; column: number } {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return { line: lines.length, column: [...(lines.at(-1) ?? "")].length + 1 };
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
