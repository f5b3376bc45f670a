import { contextsFor, type Context } from "../../model/context";
import type { Fix } from "../../rules/support/fix";
import { applyEdits, type Edit } from "../../text/edits";
import { narrowSource } from "../../text/source";

export interface Refactoring extends Fix {
  /** The offset of what it has moved, once it is made. */
  cursor?: () => number | undefined;
}

export const contextAfter = ({ file, options }: Context, edits: Edit[]): Context =>
  contextsFor(narrowSource(applyEdits(file.source.text, edits)), options)[0].newest;
