import { analyze } from "../../analysis/analyze";
import { plainLines, type Picture } from "../../htop/drawing/picture";
import { drawCrash, MAX_PREVIEW_COLUMNS } from "../../preview/draw";
import { previewOf } from "../../preview/preview";
import { DEFAULT_TERMINAL_WIDTH } from "../../model/options";
import type { Snapshot } from "../documents/buffer/snapshot";

export interface MachinePicture extends Picture {
  /** The names of the file's machines, and of the one that is drawn. */
  machines: string[];
  machine?: string;
}

interface PreviewChoices {
  /** A machine's name. By default, the first is drawn. */
  machine?: unknown;
  namesFindings?: boolean;
}

export function previewCells(
  snapshot: Snapshot,
  { machine, namesFindings }: PreviewChoices = {},
): MachinePicture {
  const { options, map } = snapshot;
  const machines = options.targetMachines ?? [];
  const chosen = machines.find(({ name }) => name === machine) ?? machines[0];
  const analysis =
    chosen && machines.length > 1
      ? analyze(map.source, { ...options, targetMachines: [chosen] })
      : snapshot.analysis;
  const columns = Math.min(options.terminalWidth ?? DEFAULT_TERMINAL_WIDTH, MAX_PREVIEW_COLUMNS);
  const drawn = previewOf(analysis, columns, "released", namesFindings);
  const picture = "crash" in drawn ? drawCrash(drawn, analysis.context.target, columns) : drawn;
  return { ...picture, machines: machines.flatMap(({ name }) => name ?? []), machine: chosen?.name };
}

export const previewLines = (snapshot: Snapshot, machine?: unknown): string[] =>
  plainLines(previewCells(snapshot, { machine }));
