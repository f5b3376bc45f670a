import type { Span, Text } from "../text/bytes";
import type { Edit } from "../text/edits";

/** Most severe first. */
export const SEVERITIES = ["error", "warning", "info"] as const;
export type Severity = (typeof SEVERITIES)[number];

export interface Fix {
  title: Text;
  /** In order, and not overlapping. */
  edits: Edit[];
  /** It can't be wrong, so `--fix` and fix-all apply it. Any other is a guess, offered in the editor. */
  isSafe: boolean;
}

export const safeFix = (title: Text, ...edits: Edit[]): Fix => ({ title, edits, isSafe: true });
export const guess = (title: Text, ...edits: Edit[]): Fix => ({ title, edits, isSafe: false });

export interface Finding extends Span {
  code: string;
  severity: Severity;
  message: Text;
  fixes: Fix[];
}
