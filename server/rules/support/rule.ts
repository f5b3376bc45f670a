import type { ByteString, Span, Text } from "../../text/bytes";
import type { Context } from "../../model/context";
import type { Fix, Severity } from "./finding";
import type { Options } from "../../model/options";

/** `severity` is for a case that is milder or graver than the rule's usual one. */
export type Report = (where: Span, message: Text, fixes?: Fix[], severity?: Severity) => void;

export interface Rule {
  code: string;
  severity: Severity;
  /** One line: what it finds. */
  summary: string;
  /** What goes wrong, and how to fix it. */
  explanation: string;
  /** A file that gets this finding and no other warning. */
  example: ByteString;
  exampleOptions?: Options;
  /** A good fix can bring it about, so editors show it as a hint, not as one more squiggle. */
  showsAsHint?: boolean;
  /**
   * What it says of one line depends on others. Such a finding stands only if the file as typed gets it too, and
   * in a template only if every rendering with that line does. See docs/analysis.md.
   */
  comparesLines?: boolean;
  check(context: Context, report: Report): void;
}
