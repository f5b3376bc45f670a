// Asks the resolver whether a changed file is worse than the original, on any machine that it runs on.
import { lastIndexAtMost } from "../../../shared/search";
import { OLDEST_TARGET } from "../../htop/catalog/releases";
import { targetOf, type Target } from "../../htop/machine/target";
import { effectOf } from "../../htop/resolver/effect";
import { linesAsRendered, linesInEffect, shapesHeader, survival } from "../../htop/resolver/outcome";
import type { TypedLine } from "../../htop/resolver/resolve";
import { quote } from "../../htop/syntax/quote";
import type { ByteString, Text } from "../../text/bytes";
import { offsetsAfter, type Edit } from "../../text/edits";
import { narrowSource, type Source } from "../../text/source";
import type { Options } from "../../rules/support/options";
import { contextsFor, visitFindings } from "../run-rules";

const MAX_RENDERINGS = 16;
const MAX_RENDERED_BYTES = 256 * 1024;

/** A file that names no release may meet any that it is possible for. */
function newCrash(before: TypedLine[], after: TypedLine[], target: Target): Text | undefined {
  const [oldLines, newLines] = [before.filter(shapesHeader), after.filter(shapesHeader)];
  const isSame = (line: TypedLine, index: number): boolean => line.text === oldLines[index]?.text;
  if (oldLines.length === newLines.length && newLines.every(isSame)) return undefined;

  for (let release = target.release; release >= Math.max(target.oldest, OLDEST_TARGET); release--) {
    const possible = targetOf({ oldest: release, release, isBeyondCatalog: false }, target.platform);
    const { cpus, crash } = survival(newLines, possible);
    if (cpus > 1 && cpus > survival(oldLines, possible).cpus) return crash;
  }
  return undefined;
}

interface Changes {
  stopped: TypedLine[];
  activated: TypedLine[];
  /** Those of the activated lines that don't do what they read as. */
  misdirected: TypedLine[];
}

function changesOfEffect(before: TypedLine[], after: TypedLine[], edits: Edit[], target: Target): Changes {
  const effects = linesInEffect(after, target);
  const isAsWritten = (line: TypedLine): boolean => effects.get(line)?.isAsWritten === true;
  const bySlot = new Map(Array.from(effects, ([line, { slot }]) => [slot, line]));
  // A line is known by its second byte: a new line may be put in before the first.
  const unclaimed = new Map(Array.from(effects.keys(), (line) => [line.start + 1, line]));
  const offsetAfter = offsetsAfter(edits);
  const stopped: TypedLine[] = [];
  for (const [line, effect] of linesInEffect(before, target)) {
    const offset = offsetAfter(line.start + 1);
    const same = unclaimed.get(offset ?? -1);
    unclaimed.delete(offset ?? -1);
    if (same && (isAsWritten(same) || !effect.isAsWritten)) continue;
    // A line that was moved, or whose value another now gives, is no loss.
    const heir = bySlot.get(effect.slot);
    const lives = heir && (offset === undefined || effectOf(heir, target) === effectOf(line, target));
    if (!lives) stopped.push(line);
  }
  const activated = [...unclaimed.values()];
  return { stopped, activated, misdirected: activated.filter((line) => !isAsWritten(line)) };
}

/** A warning is what says that a line doesn't do what it seems to, whichever rules the user has turned off. */
function faultAmong(activated: TypedLine[], bytes: ByteString, options: Options): Text | undefined {
  if (activated.length === 0) return undefined;
  const lines = activated.toSorted((a, b) => a.start - b.start);
  const starts = lines.map(({ start }) => start);
  let objection: Text | undefined;
  for (const context of contextsFor(narrowSource(bytes), { ...options, rules: undefined })) {
    visitFindings(context, ({ start, severity, code }) => {
      const line = lines[lastIndexAtMost(starts, start)];
      if (!line || start > line.end || severity === "info") return;
      objection ??= `${quote(line.text)} would take effect, and it has a fault of its own: ${code}`;
    });
  }
  return objection;
}

/** Gives the reason why some edits must not be applied unasked, if there is one. `bytes` is their result. */
export type Judge = (bytes: ByteString, edits: Edit[]) => Text | undefined;

export function judgeFor(source: Source, targets: Target[], options: Options): Judge {
  const affordable = Math.ceil(MAX_RENDERED_BYTES / source.original.length);
  const renderings = Math.min(MAX_RENDERINGS, affordable);
  const originals = linesAsRendered(source.original, renderings);
  return (bytes, edits) => {
    const allActivated = new Set<TypedLine>();
    for (const [index, after] of linesAsRendered(bytes, renderings).entries()) {
      const before = originals[index] ?? [];
      for (const target of targets) {
        const crash = newCrash(before, after, target);
        if (crash) return crash;
        const { stopped, activated, misdirected } = changesOfEffect(before, after, edits, target);
        if (stopped[0]) return `${quote(stopped[0].text)} would stop taking effect`;
        if (misdirected[0])
          return `${quote(misdirected[0].text)} would take effect, but not as it is written`;
        for (const line of activated) allActivated.add(line);
      }
    }
    return faultAmong([...allActivated], bytes, options);
  };
}
