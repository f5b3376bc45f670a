// Asks the resolver whether a fixed file is worse than the original, on any machine that it runs on.
import { lastIndexAtMost } from "../../../shared/search";
import { OLDEST_TARGET } from "../../htop/catalog/releases";
import { targetOf, type Target } from "../../htop/machine/target";
import { linesAsRendered } from "../../htop/resolver/as-typed";
import { effectOf } from "../../htop/resolver/effect";
import { emptiedColumns, linesInEffect, shapesHeader, survival } from "../../htop/resolver/outcome";
import type { TypedLine } from "../../htop/resolver/resolve";
import { quote } from "../../htop/syntax/quote";
import { contextsFor } from "../../model/context";
import type { Options } from "../../model/options";
import type { ByteString, Text } from "../../text/bytes";
import { offsetsAfter, type Edit } from "../../text/edits";
import { narrowSource, type Source } from "../../text/source";
import { visitFindings } from "../run-rules";
import type { Fixed } from "./trial";

const MAX_RENDERINGS = 16;
const MAX_RENDERED_BYTES = 256 * 1024;

export class SafetyCheck {
  private readonly renderingLimit: number;
  private readonly originalRenderings: TypedLine[][];

  constructor(
    source: Source,
    private readonly targets: Target[],
    private readonly options: Options,
  ) {
    const affordable = Math.ceil(MAX_RENDERED_BYTES / source.original.length);
    this.renderingLimit = Math.min(MAX_RENDERINGS, affordable);
    this.originalRenderings = linesAsRendered(source.original, this.renderingLimit);
  }

  /** Why these edits must not be applied unasked, if there is a reason. */
  objectionTo({ bytes, edits }: Fixed): Text | undefined {
    const allActivated = new Set<TypedLine>();
    for (const [index, after] of linesAsRendered(bytes, this.renderingLimit).entries()) {
      const before = this.originalRenderings[index] ?? [];
      for (const target of this.targets) {
        const crash = newCrash(before, after, target);
        if (crash) return crash;

        const { stopped, activated, misdirected } = changesOfEffect(before, after, edits, target);
        if (stopped[0]) return `${quote(stopped[0].text)} would stop taking effect`;
        if (misdirected[0])
          return `${quote(misdirected[0].text)} would take effect, but not as it is written`;
        const emptied = newlyEmptiedColumn(before, after, target);
        if (emptied !== undefined)
          return `header column ${emptied} would be left empty, as its meters and modes don't match`;
        for (const line of activated) allActivated.add(line);
      }
    }
    return warningOn([...allActivated], bytes, this.options);
  }
}

/** How htop would crash on a machine that it ran on before. */
function newCrash(before: TypedLine[], after: TypedLine[], target: Target): Text | undefined {
  const oldHeader = before.filter(shapesHeader);
  const newHeader = after.filter(shapesHeader);
  if (haveSameText(oldHeader, newHeader)) return undefined;

  // A file that names no release may meet any that it is possible for.
  const oldest = Math.max(target.oldest, OLDEST_TARGET);
  for (let release = target.release; release >= oldest; release--) {
    const possible = targetOf({ oldest: release, release, isBeyondCatalog: false }, target.platform);
    const { cpus: cpusNeeded, crash } = survival(newHeader, possible);
    if (cpusNeeded > 1 && cpusNeeded > survival(oldHeader, possible).cpus) return crash;
  }
  return undefined;
}

/** Waking one column's lines puts the file's header in the default one's place, broken columns and all. */
function newlyEmptiedColumn(before: TypedLine[], after: TypedLine[], target: Target): number | undefined {
  const emptiedBefore = emptiedColumns(before, target);
  return emptiedColumns(after, target).find((index) => !emptiedBefore.includes(index));
}

/** Only a CR stands after the `=`. Once it is gone, htop skips the line, as was meant. */
function isMeantEmpty({ keyInfo, value }: TypedLine): boolean {
  return keyInfo.role !== "screen" && /^\r+$/.test(value);
}

function haveSameText(lines: TypedLine[], others: TypedLine[]): boolean {
  return lines.length === others.length && lines.every(({ text }, index) => text === others[index]?.text);
}

interface Changes {
  /** Lines that took effect, and no longer do. */
  stopped: TypedLine[];
  /** Lines that take effect, and did not before. */
  activated: TypedLine[];
  /** Those of the activated lines that don't do what they say. */
  misdirected: TypedLine[];
}

function changesOfEffect(before: TypedLine[], after: TypedLine[], edits: Edit[], target: Target): Changes {
  const newEffects = linesInEffect(after, target);
  const isAsWritten = (line: TypedLine): boolean => newEffects.get(line)?.isAsWritten === true;
  const newLineBySlot = new Map(Array.from(newEffects, ([line, { slot }]) => [slot, line]));
  // A line is known by its second byte: a new line may be put in before the first.
  const unmatched = new Map(Array.from(newEffects.keys(), (line) => [line.start + 1, line]));
  const offsetAfter = offsetsAfter(edits);

  const stopped: TypedLine[] = [];
  for (const [oldLine, oldEffect] of linesInEffect(before, target)) {
    const offset = offsetAfter(oldLine.start + 1);
    const wasRemoved = offset === undefined;
    const newLine = wasRemoved ? undefined : unmatched.get(offset);
    if (!wasRemoved) unmatched.delete(offset);
    const worksAsBefore = newLine && (isAsWritten(newLine) || !oldEffect.isAsWritten);
    if (worksAsBefore || oldEffect.isRepeated || isMeantEmpty(oldLine)) continue;

    // A line that was moved, or whose value another now gives, is no loss.
    const replacement = newLineBySlot.get(oldEffect.slot);
    const isReplaced =
      replacement && (wasRemoved || effectOf(replacement, target) === effectOf(oldLine, target));
    if (!isReplaced) stopped.push(oldLine);
  }

  const activated = [...unmatched.values()];
  const misdirected = activated.filter((line) => !isAsWritten(line));
  return { stopped, activated, misdirected };
}

/** Describes the first warning or error on one of these lines. Rules that the user has turned off count too. */
function warningOn(activated: TypedLine[], bytes: ByteString, options: Options): Text | undefined {
  if (activated.length === 0) return undefined;
  const lines = activated.toSorted((a, b) => a.start - b.start);
  const lineStarts = lines.map(({ start }) => start);
  const withEveryRule = { ...options, rules: undefined };
  let objection: Text | undefined;
  for (const context of contextsFor(narrowSource(bytes), withEveryRule)) {
    visitFindings(context, ({ start, severity, code }) => {
      const line = lines[lastIndexAtMost(lineStarts, start)];
      if (!line || start > line.end || severity === "info") return;
      objection ??= `${quote(line.text)} would take effect, and it has a fault of its own: ${code}`;
    });
  }
  return objection;
}
