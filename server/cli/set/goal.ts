import type { Difference } from "../../htop/resolver/differences";
import type { HtopState } from "../../htop/resolver/resolve";
import type { KeyInfo } from "../../htop/syntax/keys";
import type { Context } from "../../model/context";
import type { Edit } from "../../text/edits";

/** What one argument of `set` asks of one release. */
export interface Goal {
  isMetIn(state: HtopState): boolean;
  /** Undefined where the file is unclear. */
  editsFor(context: Context): Edit[] | undefined;
  /** Whether it asks for this difference. It may bring no other. */
  covers(difference: Difference): boolean;
  /** Whether a fault in a line with this key may stand in its way. */
  dependsOn(key: KeyInfo): boolean;
}
