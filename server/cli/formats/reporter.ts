import type { Analysis } from "../../analysis/analyze";
import type { Text } from "../../text/bytes";
import { count, escapeText } from "../../text/display";
import type { Patch } from "../check/diff";
import type { Io } from "../io";
import type { Output } from "../output";

export interface FileReport {
  path: string;
  /** After `--fix`, of what remains. */
  analysis: Analysis;
  /** How many findings `--fix` fixed. */
  fixed: number;
  /** What `--fix` did that nobody may miss, such as writing over a name. Each starts with the path. */
  notes?: string[];
  /** With `--diff`: null if nothing would change. */
  diff?: Patch | null;
}

export interface Reporter {
  add(report: FileReport): void;
  /** `faults` says why files could not be checked. They have been told on stderr already. */
  finish(faults: string[]): void;
}

/** A format for programs has no place for a note to a person, and tells it through `io`. */
export type OutputFormat = (output: Output, io: Io) => Reporter;

/** For the start of a line, where a CI runner would take `::error::x` for a command of its own. */
export const shownPath = (path: string): Text => escapeText(/^\s*::/.test(path) ? `./${path}` : path);

export const describeFixed = ({ path, fixed }: FileReport): Text[] =>
  fixed > 0 ? [`${shownPath(path)}: fixed ${count(fixed, "finding")}`] : [];

/** For a format that has no field for what `--fix` did. */
export function tellOfFixes(report: FileReport, io: Io): void {
  for (const line of [...describeFixed(report), ...(report.notes ?? [])]) io.tell(line);
}

/** JSON that holds nothing which a terminal would act on, and no lone surrogate. */
export function safeJson(value: unknown): string {
  return JSON.stringify(value).replace(
    /[^ -~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
