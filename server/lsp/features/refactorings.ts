import { legacyLines, modernise } from "../../edit/modernise";
import { quickFix } from "../../rules/support/fix";
import { touches, type Span } from "../../text/bytes";
import type { Snapshot } from "../documents/buffer/snapshot";
import { headerActions } from "./header-actions";
import type { Refactoring } from "./moved-cursor";
import { screenActions } from "./screen-actions";

/** Unless refactorings are asked for, the conversion shows only on the lines that it is about. */
export function refactorings({ context }: Snapshot, selection: Span, isAskedFor: boolean): Refactoring[] {
  const { file, target } = context;
  const isWanted = isAskedFor || legacyLines(file).some((line) => touches(line, selection));
  const edits = isWanted ? modernise(file, target) : undefined;
  const conversion = edits ? [quickFix("Convert legacy keys to named screens and columns", edits)] : [];
  return [...headerActions(context, selection), ...screenActions(context, selection), ...conversion];
}
