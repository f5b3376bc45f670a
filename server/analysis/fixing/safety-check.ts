// The four questions that sure fixes must pass, on every machine and in every rendering, to be applied unasked.
import { lastIndexAtMost } from "../../../shared/search";
import { OLDEST_TARGET } from "../../htop/catalog/releases";
import { targetOf, type Target } from "../../htop/machine/target";
import { cpusToSurvive } from "../../htop/resolver/cpu-meter";
import { countOutcome, isDefaultHeader } from "../../htop/resolver/header";
import { readAssignments, resolveAssignments, type TypedLine } from "../../htop/resolver/resolve";
import { textOf } from "../../htop/syntax/parse";
import { quote } from "../../htop/syntax/quote";
import { Context, contextsFor } from "../../model/context";
import type { Options } from "../../model/options";
import type { ByteString, Text } from "../../text/bytes";
import { byPosition } from "../../text/edits";
import { narrowSource } from "../../text/source";
import { visitFindings } from "../run-rules";
import { changedLines, Comparison, type Effect, type Outcome } from "./comparison";
import { lossesIn } from "./losses";
import type { Fixed } from "./trial";

/** Why these edits must not be applied unasked, if there is a reason. */
export function objectionTo(
  { bytes, edits }: Fixed,
  context: Context,
  comparison: Comparison,
): Text | undefined {
  const allStarted = new Map<number, TypedLine>();
  const machines = new Map(context.machines.map((machine) => [machine.target, machine]));
  for (const effect of comparison.effectsOf(bytes, [...machines.keys()])) {
    const { started } = changedLines(effect, edits);
    const [loss] = lossesIn(effect, edits, machines.get(effect.target) ?? context);
    const harm =
      newCrash(effect) ??
      (loss && `${quote(loss.line.text)} would stop taking effect`) ??
      misdirection(started, effect.after) ??
      newlyEmptiedColumn(effect);
    if (harm) return `not safe: ${harm}`;
    for (const line of started) allStarted.set(line.start, line);
  }
  return faultOn([...allStarted.values()], bytes, context.options);
}

const shapesHeader = ({ keyInfo: { role, name } }: TypedLine): boolean =>
  role === "meters" || role === "modes" || role === "layout" || role === "format" || name === "fields";

/** The fewest CPUs on which htop doesn't crash, and what it does on fewer. */
function survival(lines: TypedLine[], target: Target): { cpus: number; crash: Text } {
  const state = resolveAssignments(lines, target);
  if ("crash" in state) return { cpus: Infinity, crash: `${target.label} would crash, as ${state.crash}` };
  const cpus = cpusToSurvive(state.header.columns);
  return { cpus, crash: `htop would crash on fewer than ${cpus} CPUs` };
}

/** How htop would crash on a machine that it ran on before. */
function newCrash({ before, after, target }: Effect): Text | undefined {
  const [oldHeader = [], newHeader = []] = [before, after].map(({ lines }) => lines.filter(shapesHeader));
  const isSame =
    oldHeader.length === newHeader.length &&
    oldHeader.every(({ text }, nth) => text === newHeader[nth]?.text);
  if (isSame) return undefined;

  // A file that names no release may meet any that it is possible for.
  const oldest = Math.max(target.oldest, OLDEST_TARGET);
  for (let release = target.release; release >= oldest; release--) {
    const possible = targetOf({ oldest: release, release, isBeyondCatalog: false }, target.platform);
    const { cpus: cpusNeeded, crash } = survival(newHeader, possible);
    if (cpusNeeded > 1 && cpusNeeded > survival(oldHeader, possible).cpus) return crash;
  }
  return undefined;
}

/** A legacy key replaces the first screen's columns, and sends the options after it to that screen. */
function misdirection(started: TypedLine[], { state }: Outcome): Text | undefined {
  const [first, ...others] = "crash" in state ? [] : state.screens;
  const endOfFirst = others.find(({ line }) => line)?.line?.start ?? Infinity;
  const ofFirst = new Set(first?.setBy.values());
  const line = started.find((line) =>
    line === first?.line
      ? !ofFirst.has(line)
      : ofFirst.has(line) && line.keyInfo.role === "option" && line.start > endOfFirst,
  );
  return line && `${quote(line.text)} would take effect, but not as it is written`;
}

/** The header columns that have lines of their own and that htop shows empty, since their counts don't match. */
function emptiedColumns({ lines, state }: Outcome, target: Target): number[] {
  if ("crash" in state || isDefaultHeader(state.header)) return [];
  return readAssignments(lines.filter(shapesHeader), target).reader.header.columns.flatMap(
    ({ names, modes }, index) =>
      countOutcome(names.length, modes.length, target.dialect) === "empties-column" ? [index] : [],
  );
}

/** Waking one column's lines puts the file's header in the default one's place, broken columns and all. */
function newlyEmptiedColumn({ before, after, target }: Effect): Text | undefined {
  const index = emptiedColumns(after, target).find(
    (emptied) => !emptiedColumns(before, target).includes(emptied),
  );
  return index === undefined
    ? undefined
    : `header column ${index} would be left empty, as its meters and modes don't match`;
}

/** Names the first warning or error on one of these lines. Rules that the user has turned off count too. */
function faultOn(started: TypedLine[], bytes: ByteString, options: Options): Text | undefined {
  if (started.length === 0) return undefined;
  const lines = started.toSorted(byPosition);
  const lineStarts = lines.map(({ start }) => start);
  let objection: Text | undefined;
  for (const context of contextsFor(narrowSource(bytes), { ...options, rules: undefined })) {
    visitFindings(context, (found) => {
      const line = lines[lastIndexAtMost(lineStarts, found.start)];
      if (!line || found.start > line.end || found.severity === "info") return;
      const isInValue = found.start > line.start + line.text.indexOf("=");
      objection ??= isInValue
        ? `then fix ${quote(textOf(context.file, found))} too`
        : `not safe: ${found.describe()}`;
    });
  }
  return objection;
}
