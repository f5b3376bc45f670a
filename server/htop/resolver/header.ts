import { bytes, NO_BYTES, utf8Bytes, type ByteString } from "../../text/bytes";
import type { Catalog } from "../catalog/catalog";
import type { Layout, Meter } from "../catalog/types";
import type { Dialect } from "../machine/dialect";
import { ASSUMED_CPUS } from "../machine/machine";
import type { Target } from "../machine/target";
import { atoi, startsWithDigit } from "../syntax/primitives";
import { cpusToSurvive } from "./cpu-meter";

export const DEFAULT_LAYOUT: Layout = { name: "two_50_50", number: 0, widths: [50, 50] };
export const MODE_NAMES = ["default", "bar", "text", "graph", "LED"];
export const BAR = 1;
export const TEXT = 2;
export const GRAPH = 3;
export const LED = 4;
export const ALL_MODES = [BAR, TEXT, GRAPH, LED];
export const usualMode = (meter: Meter | undefined): number => meter?.defaultMode ?? BAR;
export const modeLabel = (mode: number): string => `${mode} (${MODE_NAMES[mode]})`;
/** What htop writes as the meters and the modes of an empty column. */
export const EMPTY_COLUMN = bytes`!`;

export interface MeterColumn<Line> {
  names: ByteString[];
  modes: number[];
  namesLine?: Line;
  modesLine?: Line;
}

export interface Header<Line> {
  layout: Layout;
  columns: MeterColumn<Line>[];
}

export function emptyHeader<Line>(layout: Layout): Header<Line> {
  return { layout, columns: layout.widths.map(() => ({ names: [], modes: [] })) };
}

/** The default header's CPU meters: one for the left column, and perhaps one for the right. */
function defaultCpuMeters({ machine: { cpus = ASSUMED_CPUS }, dialect }: Target): string[] {
  if (cpus <= 4) return ["AllCPUs"];
  const counted = dialect.packsManyCpus ? cpus : Math.min(cpus, 16);
  if (counted > 128) return ["CPU"];
  const perRow = counted > 32 ? "8" : counted > 16 ? "4" : counted > 8 ? "2" : "";
  return [`LeftCPUs${perRow}`, `RightCPUs${perRow}`];
}

export function defaultHeader<Line>(replaced: Header<Line>, target: Target): Header<Line> {
  const kept = target.dialect.resetsLayout ? emptyHeader<Line>(DEFAULT_LAYOUT) : replaced;
  const cpuMeters = defaultCpuMeters(target);
  const column = (bars: string[], texts: string[]): MeterColumn<Line> => ({
    names: [...bars, ...texts].map(utf8Bytes),
    modes: [...bars.map(() => BAR), ...texts.map(() => TEXT)],
  });
  return {
    layout: kept.layout,
    columns: [
      column([...cpuMeters.slice(0, 1), "Memory", "Swap"], []),
      column(cpuMeters.slice(1), ["Tasks", "LoadAverage", "Uptime"]),
      ...kept.columns.slice(2),
    ],
  };
}

/** Whether htop has put its own header in the place of the file's. */
export function isDefaultHeader(header: Header<unknown> | { crash: string }): boolean {
  return "columns" in header && header.columns.some(({ names, namesLine }) => names.length > 0 && !namesLine);
}

export function findLayout(value: ByteString, { layouts }: Catalog): Layout | undefined {
  if (!startsWithDigit(value)) return layouts.get(value);
  return [...layouts.values()].find((layout) => layout.number === atoi(value));
}

/** `CPU` for `CPU(1)`. */
export function meterName(word: ByteString): ByteString {
  const parenthesis = word.indexOf("(");
  return parenthesis < 0 ? word : word.slice(0, parenthesis);
}

/** The meter that htop shows for a word. */
export function findMeter(word: ByteString, { catalog, dialect }: Target): Meter | undefined {
  const name = meterName(word);
  const needsNumber = name !== word && name !== "Dynamic" && dialect.readsDynamicMeters;
  return needsNumber && !/^\(([+-]?\d|$)/.test(word.slice(name.length))
    ? undefined
    : catalog.meters.get(name);
}

export interface ShownMeter {
  name: string;
  /** As the file has it, with its parameter. */
  word: ByteString;
  /** Among the words of its line, some of which may be no meters. */
  position: number;
  mode: number;
}

/** The meters that htop shows in a column, in the modes that it shows them in. */
export function shownMeters({ names, modes }: MeterColumn<unknown>, target: Target): ShownMeter[] {
  const shown: ShownMeter[] = [];
  for (const [position, word] of names.entries()) {
    const meter = findMeter(word, target);
    if (!meter) continue;
    const isAfterUnknown = position > shown.length;
    const asked = isAfterUnknown && target.dialect.losesModesAfterUnknownMeter ? 0 : (modes[position] ?? 0);
    shown.push({
      name: meter.name,
      word,
      position,
      mode: meter.modes?.includes(asked) ? asked : usualMode(meter),
    });
  }
  return shown;
}

export const isMode = (mode: number): boolean => mode >= 0 && mode < MODE_NAMES.length;

export type CountOutcome = "fine" | "crashes" | "drops-meters" | "empties-column" | "resets-header";

/** What a release does with a column that has so many meters and so many modes. */
export function countOutcome(meters: number, modes: number, dialect: Dialect): CountOutcome {
  if (modes === 0 && dialect.rejectsEmptyMeterColumn) return "resets-header";
  if (meters === modes) return "fine";
  if (modes === 0) return "empties-column";
  if (dialect.onMeterMismatch !== "unchecked") return dialect.onMeterMismatch;
  return modes > meters ? "crashes" : "drops-meters";
}

/** The column whose counts of meters and modes cost htop the whole header. */
interface FatalCount {
  outcome: "crashes" | "resets-header";
  index: number;
}

/** The columns, with the meters that are left once htop has counted them against their modes. */
export function keptColumns<Line>(header: Header<Line>, dialect: Dialect): MeterColumn<Line>[] | FatalCount {
  const kept: MeterColumn<Line>[] = [];
  for (const [index, column] of header.columns.entries()) {
    const { names, modes } = column;
    const outcome = countOutcome(names.length, modes.length, dialect);
    if (outcome === "resets-header" || outcome === "crashes") return { outcome, index };
    if (outcome === "empties-column") kept.push({ names: [], modes: [] });
    else kept.push({ ...column, names: names.slice(0, modes.length) });
  }
  return kept;
}

/** The header that is left after htop's checks, or why htop crashes on it. */
export function settleHeader<Line>(header: Header<Line>, target: Target): Header<Line> | { crash: string } {
  const { dialect } = target;
  const columns = keptColumns(header, dialect);
  if ("outcome" in columns) {
    if (columns.outcome === "resets-header") return defaultHeader(header, target);
    return { crash: `header column ${columns.index} has more modes than meters` };
  }
  if (dialect.onMeterMismatch !== "unchecked" && columns.every(({ names }) => names.length === 0)) {
    return defaultHeader(header, target);
  }
  for (const { names, modes } of dialect.crashesOnBadMode ? columns : []) {
    const badMode = modes.find((mode, index) => !isMode(mode) && findMeter(names[index] ?? NO_BYTES, target));
    if (badMode !== undefined) return { crash: `there is no meter mode ${badMode}` };
  }
  const cpus = cpusToSurvive(columns);
  if (cpus === Infinity) return { crash: "a CPU meter has a negative or huge number" };
  if (cpus > (target.machine.cpus ?? Infinity)) return { crash: `the machine has no CPU ${cpus}` };
  return { layout: header.layout, columns };
}
