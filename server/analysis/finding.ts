// What the analysis hands to a report or an editor.
import type { Text } from "../../shared/text";
import type { Severity } from "../model/options";
import type { Fix } from "../rules/support/fix";
import type { Span } from "../text/bytes";

/** No report shows more. The rest are only counted and fixed. */
export const MAX_FINDINGS = 1000;

/**
 * - safe: `--fix` and Fix All apply it.
 * - harmless: a suggestion that costs nothing which the person chose.
 * - costly: its title ends in what it costs, and nothing takes it unasked.
 */
export type Verdict = "safe" | "harmless" | "costly";

/** A fix that has been judged. */
export interface Offer extends Omit<Fix, "isSure" | "changes"> {
  verdict: Verdict;
}

export interface Finding extends Span {
  code: string;
  severity: Severity;
  message: Text;
  /** The likeliest first. They are built and judged when this is first read. */
  readonly fixes: Offer[];
  /** The names of the machines that it holds on, unless it holds on all. */
  machines?: string[];
}

export const isSafe = ({ verdict }: Offer): boolean => verdict === "safe";

/** The one that an editor may apply at a keystroke, with no menu. */
export const preferredFix = ({ fixes }: Finding): Offer | undefined =>
  fixes.find(({ isLikeliest, verdict }) => isLikeliest && verdict !== "costly") ?? fixes.find(isSafe);

/** What `--fix` would do, or else the first suggestion. */
export const mainFix = ({ fixes }: Finding): Offer | undefined => fixes.find(isSafe) ?? fixes[0];
