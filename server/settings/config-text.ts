// What the text of a settings file says.
import { getNodeValue, type Node } from "jsonc-parser";
import type { Span } from "../text/bytes";
import { nodeAt, parseJson, spanOf } from "./json/parse";
import type { SettingProblem } from "./setting-place";
import { checkSettings, type Settings } from "./settings";

const MAX_PROBLEMS = 20;

export interface ConfigProblem {
  message: string;
  /** In the file's text. Absent if it can't be read. */
  span?: Span;
}

type LocatedProblem = ConfigProblem & { span: Span };

export interface ConfigContents {
  /** The valid ones. */
  settings: Settings;
  /** In the file's order. */
  problems: ConfigProblem[];
  /** By name, the machines whose release and platform conflict. */
  mismatches: Map<string, ConfigProblem>;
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

export function readSettings(text: string): ConfigContents {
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

/** Both count from 1, the column in characters. */
export function lineAndColumn(text: string, offset: number): { line: number; column: number } {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return { line: lines.length, column: [...(lines.at(-1) ?? "")].length + 1 };
}
