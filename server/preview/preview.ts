import type { Picture } from "../htop/drawing/picture";
import { drawPreview } from "./draw";
import { shownState } from "./shown-state";
import type { TabStyle } from "../htop/drawing/tab-bar";
import type { Crash } from "../htop/resolver/resolve";
import type { Analysis } from "../analysis/analyze";
import { lossNotes } from "./losses";
import { pidDigits } from "./pid-digits";

/** The one preview behind the command and the editors. */
export function previewOf(analysis: Analysis, columns: number, tabs: TabStyle = "released"): Picture | Crash {
  const { file, target } = analysis.context;
  const state = shownState(file, target);
  if ("crash" in state) return state;
  const notes = lossNotes(analysis, state);
  return drawPreview(state, { columns, tabs, notes, pidDigits: pidDigits(state.target) });
}
