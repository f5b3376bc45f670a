import type { ByteString, Span, Text } from "../../text/bytes";
import type { Context } from "./context";
import type { Fix, Severity } from "./finding";
import type { Options } from "./options";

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
  /** A good fix can bring it about, so editors show it as a hint, not as one more squiggle. */
  showsAsHint?: boolean;
  /** It compares lines, so in a template it reports only what holds in every rendering. */
  comparesLines?: boolean;
  check(context: Context, report: Report): void;
}
