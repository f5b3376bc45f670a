import type { Analysis } from "../../analysis/analyze";
import type { Output } from "../output";

export interface FileReport {
  path: string;
  /** After `--fix`, of what remains. */
  analysis: Analysis;
  /** How many findings `--fix` fixed. */
  fixed: number;
  /** What the names that `--fix` wrote over probably said. */
  notes?: string[];
  /** With `--diff`: empty if nothing would change. */
  diff?: string;
}

export interface Reporter {
  add(report: FileReport): void;
  /** `faults` says why files could not be checked. They have been told on stderr already. */
  finish(faults: string[]): void;
}

export type OutputFormat = (output: Output) => Reporter;

/** JSON that holds nothing which a terminal would act on, and no lone surrogate. */
export function safeJson(value: unknown): string {
  return JSON.stringify(value).replace(
    /[^ -~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
