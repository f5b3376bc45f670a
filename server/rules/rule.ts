import type { Charset } from "../../shared/printable";
import type { ByteString, Span, Text } from "../text/bytes";
import type { Edit } from "../text/edits";
import type { TargetChoice } from "../htop/machine/target";
import type { Context } from "./context";

/** Most severe first. */
export const SEVERITIES = ["error", "warning", "info"] as const;
export type Severity = (typeof SEVERITIES)[number];

export interface Options extends TargetChoice {
  charset?: Charset;
  terminalWidth?: number;
  rules?: Record<string, Severity | "off">;
  allowKeys?: string[];
  allowMeters?: string[];
  allowColumns?: string[];
}

export const DEFAULT_TERMINAL_WIDTH = 80;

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

/** `severity` is for a case that is milder or graver than the rule's usual one. */
export type Report = (where: Span, message: Text, fixes?: Fix[], severity?: Severity) => void;

export interface Rule {
  code: string;
  severity: Severity;
  /** One line: what it finds. */
  summary: string;
  /** Why the rule exists, and what its fixes do. */
  explanation: string;
  /** A file that draws this finding and no other warning. */
  example: ByteString;
  exampleOptions?: Options;
  /** It compares lines, so in a template it reports only what holds in every rendering. */
  comparesLines?: boolean;
  check(context: Context, report: Report): void;
}
