import { legacyLines, modernise } from "../../edit/modernise";
import { quickFix, type Fix } from "../../rules/support/finding";
import { touches, type Span } from "../../text/bytes";
import type { Snapshot } from "../documents/buffer/snapshot";
import { headerActions } from "./header-actions";

/** Unless refactorings are asked for, the conversion shows only on the lines that it is about. */
export function refactorings({ context }: Snapshot, selection: Span, isAskedFor: boolean): Fix[] {
  const { file, target } = context;
  const isWanted = isAskedFor || legacyLines(file).some((line) => touches(line, selection));
  const edits = isWanted ? modernise(file, target) : undefined;
  const conversion = edits ? [quickFix("Convert legacy keys to named screens and columns", edits)] : [];
  return [...headerActions(context, selection), ...conversion];
}
