import type { ByteString, Word } from "../../text/bytes";
import type { Target } from "../machine/target";
import { identifyKey } from "../syntax/keys";
import { readLines, splitLine } from "../syntax/primitives";
import { defaultHeader, settleHeader, type Header } from "./header";
import { Reader, type Assignment } from "./reader";
import { repairOptions, type Screen } from "./screen";

/** The settings that htop runs with. */
export interface HtopState<Line = Assignment> {
  target: Target;
  values: Map<string, number>;
  /** The line that each of the values comes from, and the layout. */
  setBy: Map<string, Line>;
  header: Header<Line>;
  screens: Screen<Line>[];
}

export interface Crash {
  crash: string;
}

function settle<Line extends Assignment>(reader: Reader<Line>, isUsable: boolean): HtopState<Line> | Crash {
  const { target, screens } = reader;
  const header =
    isUsable && reader.hasMeterLines
      ? settleHeader(reader.header, target)
      : defaultHeader(reader.header, target);
  if ("crash" in header) return header;

  const values = new Map<string, number>();
  const setBy = new Map(reader.settings);
  if (reader.layoutLine && header.layout === reader.header.layout)
    setBy.set("header_layout", reader.layoutLine);
  for (const { name, type, fallback } of target.catalog.keys.values()) {
    if (!type) continue;
    const forced = isUsable ? undefined : fallback;
    if (forced !== undefined) setBy.delete(name);
    values.set(name, forced ?? reader.setting(name));
  }
  reader.ensureScreens();
  if (isUsable && target.dialect.repairsValues) {
    const functionBar = values.get("hide_function_bar") ?? 0;
    if (functionBar < 0 || functionBar > 2) values.set("hide_function_bar", 0);
    for (const screen of screens) repairOptions(screen, target);
  }
  return { target, values, setBy, header, screens };
}

export interface ReadResult<Line extends Assignment> {
  reader: Reader<Line>;
  /** The lines that htop did something with. */
  taken: Set<Line>;
  /** The version line at which htop gave up. */
  stoppedAt?: Line;
  /** If not, htop uses its default header, and forces a few settings. */
  isUsable: boolean;
}

export function readAssignments<Line extends Assignment>(lines: Line[], target: Target): ReadResult<Line> {
  const reader = new Reader<Line>(target);
  const taken = new Set<Line>();
  for (const line of lines) {
    if (reader.isTooNew(line)) return { reader, taken, stoppedAt: line, isUsable: false };
    if (reader.take(line)) taken.add(line);
  }
  const isUsable = !target.dialect.needsFields || lines.some(({ keyInfo }) => keyInfo.name === "fields");
  return { reader, taken, isUsable };
}

export function resolveAssignments<Line extends Assignment>(
  lines: Line[],
  target: Target,
  isEmpty = false,
): HtopState<Line> | Crash {
  const { reader, isUsable } = readAssignments(lines, target);
  return settle(reader, isUsable && !isEmpty);
}

/** A line whose key some release knows, exactly as it is typed. */
export type TypedLine = Assignment & Word;

export function typedLines(lines: Word[]): TypedLine[] {
  const typed: TypedLine[] = [];
  for (const { start, end, text } of lines) {
    const pieces = splitLine(text);
    const keyInfo = pieces && identifyKey(pieces[0]);
    if (pieces && keyInfo) typed.push({ start, end, text, keyInfo, value: pieces[1] });
  }
  return typed;
}

/** Reads bytes exactly as the target does, slips and all. */
export function resolve(bytes: ByteString, target: Target): HtopState<TypedLine> | Crash {
  const lines = readLines(bytes);
  return resolveAssignments(typedLines(lines), target, lines.length === 0);
}
