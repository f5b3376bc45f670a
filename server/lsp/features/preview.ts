import { plainLines, type Picture } from "../../htop/drawing/picture";
import { drawCrash, MAX_PREVIEW_COLUMNS } from "../../preview/draw";
import { previewOf } from "../../preview/preview";
import { DEFAULT_TERMINAL_WIDTH } from "../../model/options";
import type { Snapshot } from "../documents/buffer/snapshot";

export function previewCells({ analysis, options }: Snapshot, { namesFindings = true } = {}): Picture {
  const columns = Math.min(options.terminalWidth ?? DEFAULT_TERMINAL_WIDTH, MAX_PREVIEW_COLUMNS);
  const picture = previewOf(analysis, columns, "released", namesFindings);
  return "crash" in picture ? drawCrash(picture, analysis.context.target, columns) : picture;
}

export const previewLines = (snapshot: Snapshot): string[] => plainLines(previewCells(snapshot));
