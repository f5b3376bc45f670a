// What a rule proposes. The analysis judges each fix, and makes an offer of it.
import type { Text } from "../../../shared/text";
import { cutLine } from "../../edit/lines";
import type { Line } from "../../htop/syntax/entry";
import type { Span } from "../../text/bytes";
import { byPosition, type Edit } from "../../text/edits";

export interface Fix {
  title: Text;
  /** In order, and not overlapping. */
  edits: Edit[];
  /** The rule is sure what was meant. `--fix` applies it if it does no harm in this file. */
  isSure?: boolean;
  /** A suggestion that is so likely right that editors offer it first, and prefer it to a safe fix. */
  isLikeliest?: boolean;
  /**
   * What it is meant to change, besides the key or the word that its finding is on: settings, options, meters and
   * columns by name, or all that some lines set. Anything else that it takes from htop is a loss.
   */
  changes?: (string | Span)[];
  /** It drops what its line asks for, so only a person may choose it. */
  givesUp?: boolean;
  /** For a fix that reads a name in another encoding: that encoding's WHATWG name, and what it makes of the name. */
  encoding?: string;
  name?: Text;
}

/** The one way to build a fix. The edits may come in any order. */
export function quickFix(title: Text, edits: Edit | Edit[], traits: Omit<Fix, "title" | "edits"> = {}): Fix {
  return { title, edits: [edits].flat().sort(byPosition), ...traits };
}

export const removeLineFix = (line: Line): Fix =>
  quickFix("Remove this line", cutLine(line), { changes: [line] });
