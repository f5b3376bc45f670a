import { describeCrash, drawPreview, MAX_PREVIEW_COLUMNS } from "../../htop/drawing/preview";
import { DEFAULT_TERMINAL_WIDTH } from "../../rules/options";
import type { Snapshot } from "../buffer/snapshot";

export function previewLines({ context: { file, target }, options }: Snapshot): string[] {
  const columns = Math.min(options.terminalWidth ?? DEFAULT_TERMINAL_WIDTH, MAX_PREVIEW_COLUMNS);
  const rows = drawPreview(file, target, { columns, tabs: "released" });
  return "crash" in rows ? [describeCrash(rows, target)] : rows;
}
