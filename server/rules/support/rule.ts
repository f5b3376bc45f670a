import { writerDefaults } from "../../htop/resolver/writer-defaults";
import type { Context } from "../../model/context";
import type { Options, Severity } from "../../model/options";
import type { ByteString, Span, Text } from "../../text/bytes";
import type { Fix } from "./fix";

/**
 * What is costly to work out comes as a function, which runs only if someone asks: a message, or some suggestions among
 * the fixes. `severity` is for a case that is milder or graver than the rule's usual one.
 */
export type Report = (
  where: Span,
  message: Text | (() => Text),
  fixes?: (Fix | (() => Fix[]))[],
  severity?: Severity,
) => void;

export const isChosen = ({ file }: Context, offset: number): boolean =>
  !writerDefaults(file).asksForNothing(offset);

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
  /** Its fault is what keeps the line from taking effect, so its message doesn't wait for that. */
  blocksItsLine?: boolean;
  /** Whether, like an error, it makes htop hard to use on one machine. Its fix may then change what the others show. */
  needsChangeForAll?(context: Context, offset: number): boolean;
  /**
   * For a rule that finds what a machine's htop lacks: whether the person chose the thing at this offset. A mere default
   * gets no finding. Its fixes must also spare the htop that wrote the file.
   */
  isChosen?(context: Context, offset: number): boolean;
  /** Whether no other rule is to run on this file, even if this one is off. */
  takesOver?(context: Context): boolean;
  check(context: Context, report: Report): void;
}
