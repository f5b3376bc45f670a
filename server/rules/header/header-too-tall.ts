import { cpuGroupOf, headerRows, stackMeters, stackRows, type StackedMeter } from "../../htop/drawing/stack";
import { findMeter, GRAPH, keptColumns, LED, usualMode } from "../../htop/resolver/header";
import { valueSpan } from "../../htop/syntax/entry";
import { wordsOf } from "../../htop/syntax/parse";
import { bytes, joinBytes, NO_BYTES, utf8Bytes, type Span } from "../../text/bytes";
import { count, listOf } from "../../text/display";
import { replace, type Edit } from "../../text/edits";
import type { Context } from "../../model/context";
import { quickFix, type Fix } from "../support/fix";
import { DEFAULT_TERMINAL_HEIGHT } from "../../model/options";
import type { Rule } from "../support/rule";
import type { Column } from "./column-fixes";

/** Ever more CPUs to a row, and at last one meter for them all. */
const PACKINGS = [2, 4, 8, "average"] as const;
type Packing = (typeof PACKINGS)[number];
const FUNCTION_BAR_ALWAYS_HIDDEN = 2;

/** Whether a column leaves a row for a process. */
type Fits = (column: Column) => boolean;

/** A CPU meter, and the name of a more compact one to put in its place. */
interface Swap {
  column: Column;
  meter: StackedMeter;
  name: string;
}

/** The rows that htop needs before it can show one process. */
function rowsTaken({ reader, target }: Context, stacks: StackedMeter[][]): number {
  const header = headerRows(stacks, reader.setting("header_margin") !== 0, target);
  const tabBar = reader.setting("screen_tabs");
  const titles = 1;
  const functionBar = reader.setting("hide_function_bar") === FUNCTION_BAR_ALWAYS_HIDDEN ? 0 : 1;
  return header + tabBar + titles + functionBar;
}

function packedName(name: string, packing: Packing, cpus: number): string | undefined {
  const group = cpuGroupOf(name, cpus);
  if (!group) return undefined;
  if (packing === "average") return "CPU";
  return group.across < packing ? `${group.family}${packing}` : undefined;
}

/** The least packing of the CPU meters, in the columns that are too tall, that leaves room. */
function swapsThatFit(context: Context, columns: Column[], cpus: number, fits: Fits): Swap[] {
  const { target } = context;
  const tooTall = columns.filter((column) => !fits(column));
  for (const packing of PACKINGS) {
    const swaps: Swap[] = [];
    const packed = tooTall.map((column) => {
      const names = [...column.names];
      for (const meter of stackMeters(column, target, cpus)) {
        const name = packedName(meter.name, packing, cpus);
        if (name === undefined || !target.catalog.meters.has(name)) continue;
        names[meter.position] = utf8Bytes(name);
        swaps.push({ column, meter, name });
      }
      return { ...column, names };
    });
    if (packed.every(fits)) return swaps;
  }
  return [];
}

/** For a header that is too tall for its graphs and LED meters, each of which takes several rows. */
function oneRowFixes(context: Context, columns: Column[], fits: Fits): Fix[] {
  const { target } = context;
  const edits: Edit[] = [];
  for (const column of columns.filter((column) => !fits(column))) {
    const modes = column.modes.map((mode, index) =>
      mode === GRAPH || mode === LED ? usualMode(findMeter(column.names[index] ?? NO_BYTES, target)) : mode,
    );
    if (!column.modesLine || !fits({ ...column, modes })) return [];
    edits.push(replace(valueSpan(column.modesLine), joinBytes(modes, " ")));
  }
  return [quickFix("Show the graphs and LED meters as bars or text", edits, { changes: edits })];
}

/** Finds a meter's word. Each line is split once. */
function wordFinder(
  { file }: Context,
  columns: Column[],
): (column: Column, meter: StackedMeter) => Span | undefined {
  const words = new Map(
    columns.map((column) => [column, column.namesLine && wordsOf(file, column.namesLine)]),
  );
  return (column, meter) => words.get(column)?.[meter.position];
}

export const headerTooTall: Rule = {
  code: "header-too-tall",
  severity: "warning",
  summary: "On a named machine, the header leaves no row for a process.",
  explanation: `\`AllCPUs\` and the like grow with the CPUs, so a header from a laptop can fill a server's whole terminal, and push out the Setup screen that would undo it. The height is the \`terminalHeight\` setting, ${DEFAULT_TERMINAL_HEIGHT} by default. Put more CPUs in a row, show their average, or turn graphs into bars.`,
  example: bytes`column_meters_0=AllCPUs Memory\ncolumn_meter_modes_0=1 1\n`,
  exampleOptions: { targetMachines: [{ name: "server", cpus: 64 }] },
  comparesLines: true,
  needsChangeForAll: () => true,
  check(context, report) {
    const { target, options } = context;
    if (target.machine.name === undefined) return;
    // Where the number is not known, only a header that is too tall on any machine counts.
    const cpus = target.machine.cpus ?? 1;
    const height = options.terminalHeight ?? DEFAULT_TERMINAL_HEIGHT;
    const columns = keptColumns(context.reader.header, target.dialect);
    // Another rule reports a header that htop throws away.
    if ("outcome" in columns) return;
    const stacks = columns.map((column) => stackMeters(column, target, cpus));
    const heights = stacks.map(stackRows);
    const tallest = heights.indexOf(Math.max(...heights));
    const column = columns[tallest];
    const taken = rowsTaken(context, stacks);
    if (!column?.namesLine || !heights[tallest] || taken < height) return;

    const wordOf = wordFinder(context, columns);
    const fits: Fits = (tried) => rowsTaken(context, [stackMeters(tried, target, cpus)]) < height;
    const swaps = swapsThatFit(context, columns, cpus, fits);
    const edits = swaps.flatMap((swap) => {
      const word = wordOf(swap.column, swap.meter);
      return word ? [replace(word, utf8Bytes(swap.name))] : [];
    });
    const names = listOf([...new Set(swaps.map(({ name }) => name))], "and");
    const blamed = swaps.find((swap) => swap.column === column);
    const processors = target.machine.cpus === undefined ? "" : ` with ${count(cpus, "CPU")}`;
    const advice = names ? "" : ". Remove some meters, or show them as bars or text";
    report(
      (blamed && wordOf(column, blamed.meter)) ?? valueSpan(column.namesLine),
      `The header leaves no room for processes${processors}. htop needs ${taken + 1} rows, and the terminal has ${height}${advice}`,
      names
        ? [quickFix(`Make it fit with ${names}`, edits, { changes: swaps.map(({ meter }) => meter.word) })]
        : oneRowFixes(context, columns, fits),
    );
  },
};
