// The header from top to bottom: which meters htop shows, and the rows that they take.
import type { Target } from "../machine/target";
import { GRAPH, LED, shownMeters, type MeterColumn, type ShownMeter } from "../resolver/header";

export const GRAPH_ROWS = 4;
const LED_ROWS = 3;
/** A blank row above the meters, and one below. */
const MARGIN_ROWS = 2;

export const rowsOfMode = (mode: number): number =>
  mode === GRAPH ? GRAPH_ROWS : mode === LED ? LED_ROWS : 1;

/** `AllCPUs` and the like: one meter for each CPU of a range, in `across` columns. */
export interface CpuGroup {
  /** The meter's name without its number of columns. */
  family: string;
  across: number;
  /** Counted from 1. */
  first: number;
  count: number;
}

export function cpuGroupOf(name: string, cpus: number): CpuGroup | undefined {
  const match = /^((?:All|Left|Right)CPUs)(\d?)$/.exec(name);
  if (!match) return undefined;
  const [, family = "", digit] = match;
  const across = Number(digit || 1);
  const firstHalf = Math.ceil(cpus / 2);
  if (family === "LeftCPUs") return { family, across, first: 1, count: firstHalf };
  if (family === "RightCPUs") return { family, across, first: firstHalf + 1, count: cpus - firstHalf };
  return { family, across, first: 1, count: cpus };
}

export interface StackedMeter extends ShownMeter {
  /** The rows of meters above it. */
  top: number;
  rows: number;
}

function rowsOf(name: string, mode: number, target: Target, cpus: number): number {
  const group = cpuGroupOf(name, cpus);
  if (!group) return rowsOfMode(mode);
  if (group.count === 0) return target.dialect.emptyCpuGroupTakesRow ? 1 : 0;
  return Math.ceil(group.count / group.across) * rowsOfMode(mode);
}

export function stackMeters(column: MeterColumn<unknown>, target: Target, cpus: number): StackedMeter[] {
  let top = 0;
  return shownMeters(column, target).map((meter) => {
    const stacked = { ...meter, top, rows: rowsOf(meter.name, meter.mode, target, cpus) };
    top += stacked.rows;
    return stacked;
  });
}

export function stackRows(stack: StackedMeter[]): number {
  const last = stack.at(-1);
  return last ? last.top + last.rows : 0;
}

/** The rows above the tab bar or, without one, above the column titles. */
export function headerRows(stacks: StackedMeter[][], hasMargin: boolean, target: Target): number {
  const tallest = Math.max(...stacks.map(stackRows));
  if (tallest === 0 && target.dialect.hidesEmptyHeader) return 0;
  return hasMargin ? tallest + MARGIN_ROWS : tallest;
}
