import { SEVERITIES, type Severity } from "../model/options";
import type { Span } from "../text/bytes";
import { byPosition } from "../text/edits";
import { MAX_FINDINGS } from "./finding";

export type Counts = Record<Severity, number>;

type Ranked = Span & { severity: Severity };

export interface Findings<T> {
  /** At most MAX_FINDINGS, in the file's order. Their offsets are in the source's `text`. */
  findings: T[];
  /** Of all findings, shown or not. */
  counts: Counts;
  omitted: number;
}

/** Counts every finding, and keeps the first of the most severe ones. */
export class FindingList<T extends Ranked> {
  readonly counts: Counts = { error: 0, warning: 0, info: 0 };
  private kept: T[] = [];

  add(finding: T): void {
    this.counts[finding.severity]++;
    if (this.kept.push(finding) >= 2 * MAX_FINDINGS) this.trim();
  }

  private trim(): void {
    const rank = (finding: T): number => SEVERITIES.indexOf(finding.severity);
    this.kept = this.kept.sort((a, b) => rank(a) - rank(b) || byPosition(a, b)).slice(0, MAX_FINDINGS);
  }

  finish(): Findings<T> {
    if (this.kept.length > MAX_FINDINGS) this.trim();
    const { counts, kept } = this;
    const omitted = counts.error + counts.warning + counts.info - kept.length;
    return { findings: kept.sort(byPosition), counts, omitted };
  }
}

export const describeOmitted = (omitted: number): string =>
  `${omitted} more ${omitted === 1 ? "finding is" : "findings are"} not shown: the limit is ${MAX_FINDINGS} a file`;
