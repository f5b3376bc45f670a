import { cpuOf, MAX_CPUS, needsItsCpu } from "../../htop/resolver/cpu-meter";
import { wordsOf } from "../../htop/syntax/parse";
import { quote } from "../../htop/syntax/quote";
import { bytes, type Word } from "../../text/bytes";
import { count } from "../../text/display";
import { replace } from "../../text/edits";
import type { Context } from "../../model/context";
import { quickFix, type Fix } from "../support/fix";
import type { Rule } from "../support/rule";
import { meterRemover } from "./column-fixes";

interface CpuMeter {
  word: Word;
  cpu: number;
  isBar: boolean;
  removal: Fix;
}

function numberedCpuMeters({ file, reader }: Context): CpuMeter[] {
  return reader.header.columns.flatMap((column) => {
    const { namesLine, modes } = column;
    if (!namesLine?.value.includes("CPU(")) return [];
    const removalOf = meterRemover(file, namesLine, column);
    const meters = wordsOf(file, namesLine).map((word, index) => {
      const mode = modes[index];
      return {
        word,
        cpu: cpuOf(word.text),
        isBar: mode !== undefined && needsItsCpu(mode),
        removal: removalOf(index),
      };
    });
    return meters.filter(({ cpu }) => cpu > 1);
  });
}

/** The average stands in for a CPU meter that is alone. Beside others, it would only repeat them. */
function fixesFor({ word, removal }: CpuMeter, isAlone: boolean): Fix[] {
  const average = quickFix("Show the average of all CPUs instead", replace(word, bytes`CPU`));
  return isAlone ? [average, removal] : [removal, average];
}

function highest(meters: CpuMeter[]): CpuMeter | undefined {
  let found: CpuMeter | undefined;
  for (const meter of meters) if (meter.cpu > (found?.cpu ?? 0)) found = meter;
  return found;
}

export const missingCpu: Rule = {
  code: "missing-cpu",
  severity: "error",
  summary: "A meter is for a CPU that the machine lacks.",
  explanation:
    "`CPU(n)` counts from 1. A bar for a CPU that the machine lacks makes most builds of htop crash at every start, and so does a negative or huge number. In the other modes the meter only says `absent`. Remove the meter, or show the average with `CPU`. Give each machine its `cpus` in the settings to have this checked.",
  example: bytes`column_meters_0=CPU(1) CPU(8)\ncolumn_meter_modes_0=1 1\n`,
  exampleOptions: { targetMachines: [{ name: "pi", cpus: 4 }] },
  comparesLines: true,
  check(context, report) {
    const meters = numberedCpuMeters(context);
    const names = context.reader.header.columns.flatMap((column) => column.names);
    const isAlone = names.filter((name) => /^(CPU\b|(All|Left|Right)CPUs)/.test(name)).length === 1;
    for (const meter of meters.filter(({ cpu }) => cpu > MAX_CPUS)) {
      const { word } = meter;
      const message = `${quote(word.text)} has a negative or huge number, so htop aborts`;
      report(word, message, fixesFor(meter, isAlone));
    }

    const possible = meters.filter(({ cpu }) => cpu <= MAX_CPUS);
    const { cpus } = context.target.machine;
    if (cpus === undefined) {
      const top = highest(possible);
      const bar = highest(possible.filter(({ isBar }) => isBar));
      const effect = bar
        ? `With fewer than ${bar.cpu}, htop can crash`
        : 'With fewer, this meter says "absent"';
      if (top) report(top.word, `This file needs ${top.cpu} CPUs. ${effect}`, [], "info");
      return;
    }
    for (const meter of possible.filter(({ cpu }) => cpu > cpus)) {
      const { word, isBar } = meter;
      const effect = isBar ? "htop can crash at every start" : 'this meter says "absent"';
      const message = `There is no ${quote(word.text)} among ${count(cpus, "CPU")}, so ${effect}`;
      report(word, message, fixesFor(meter, isAlone), isBar ? "error" : "warning");
    }
  },
};
