import type { Analysis } from "../analysis/analyze";
import type { Picture } from "../htop/drawing/picture";
import type { TabStyle } from "../htop/drawing/tab-bar";
import { onDefinitePlatform, type Target } from "../htop/machine/target";
import { linesAsRendered } from "../htop/resolver/as-typed";
import { resolve, resolveAssignments, type Crash, type HtopState } from "../htop/resolver/resolve";
import type { ParsedFile } from "../htop/syntax/parse";
import { MASK, unmask } from "../htop/syntax/template";
import type { Services } from "../model/options";
import { drawPreview } from "./draw";
import { lossNotes } from "./losses";

const MIN_DIGITS = 5;
/** What systemd sets up. */
const USUAL_LINUX_DIGITS = 7;

/** The width of htop's PID columns. */
function pidDigits({ platform }: Target, { linuxPidDigits }: Services): number {
  if (platform !== "linux" && platform !== "pcp") return MIN_DIGITS;
  return Math.max(MIN_DIGITS, linuxPidDigits?.() ?? USUAL_LINUX_DIGITS);
}

/** A template is shown with the first branch of each condition, and `?` for what its tags print. */
function resolveTemplate({ source }: ParsedFile, target: Target): HtopState | Crash {
  const [lines = []] = linesAsRendered(source.text, 1);
  const shown = lines
    .filter(({ keyInfo, value }) => keyInfo.valueKind !== "number" || !value.startsWith(MASK))
    .map(({ keyInfo, value }) => ({
      keyInfo: { ...keyInfo, suffix: unmask(keyInfo.suffix) },
      value: unmask(value),
    }));
  return resolveAssignments(shown, target);
}

/** The one preview behind the command and the editors: the file as htop reads it, faults and all. */
export function previewOf(
  analysis: Analysis,
  columns: number,
  tabs: TabStyle = "released",
  namesFindings = true,
): Picture | Crash {
  const { file, options } = analysis.context;
  const target = onDefinitePlatform(analysis.context.target);
  const state = file.tags.length > 0 ? resolveTemplate(file, target) : resolve(file.source.original, target);
  if ("crash" in state) return state;
  const notes = lossNotes(analysis, state, namesFindings);
  return drawPreview(state, { columns, tabs, notes, pidDigits: pidDigits(target, options) });
}
