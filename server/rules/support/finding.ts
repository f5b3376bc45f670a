import { cutLine } from "../../edit/lines";
import type { Line } from "../../htop/syntax/entry";
import type { Severity } from "../../model/options";
import type { Span, Text } from "../../text/bytes";
import { byPosition, type Edit } from "../../text/edits";

export { SEVERITIES, type Severity } from "../../model/options";

/** No report shows more. The rest are only counted and fixed, so a rule can spare them its costly details. */
export const MAX_FINDINGS = 1000;

export interface Fix {
  title: Text;
  /** In order, and not overlapping. */
  edits: Edit[];
  /**
   * From a rule: it is sure what was meant. From the analysis: it passed the safety check too, so `--fix` and fix-all
   * apply it. Any other fix is a suggestion.
   */
  isSafe: boolean;
  /** A suggestion that is so likely right that editors offer it first, and prefer it to a safe fix. */
  isLikeliest?: boolean;
  /** Its title ends in a warning of what else it does. */
  hasCaveat?: boolean;
  /** Its rule proposed it as safe, but it would do harm in this file. */
  isHeldBack?: boolean;
  /** For a fix that reads a name in another encoding: that encoding's WHATWG name, and what it makes of the name. */
  encoding?: string;
  name?: Text;
}

/** The one way to build a fix. The edits may come in any order, and it is a suggestion unless it says that it is safe. */
export function quickFix(
  title: Text,
  edits: Edit | Edit[],
  traits: Partial<Omit<Fix, "title" | "edits">> = {},
): Fix {
  return { title, edits: [edits].flat().sort(byPosition), isSafe: false, ...traits };
}

export const removeLineFix = (line: Line): Fix => quickFix("Remove this line", cutLine(line));

export const withCaveat = (fix: Fix, caveat: Text): Fix => ({
  ...fix,
  title: `${fix.title} (${caveat})`,
  hasCaveat: true,
});

export interface Finding extends Span {
  code: string;
  severity: Severity;
  message: Text;
  fixes: Fix[];
  /** The names of the machines that it holds on, unless it holds on all. */
  machines?: string[];
}

/** The one that an editor may apply at a keystroke, with no menu. */
export const preferredFix = ({ fixes }: Finding): Fix | undefined =>
  fixes.find(({ isLikeliest }) => isLikeliest) ?? fixes.find(({ isSafe }) => isSafe);

/** What `--fix` would do, or else the first suggestion. */
export const mainFix = ({ fixes }: Finding): Fix | undefined =>
  fixes.find(({ isSafe }) => isSafe) ?? fixes[0];

export const hasSafeFix = ({ fixes }: Finding): boolean => fixes.some(({ isSafe }) => isSafe);
