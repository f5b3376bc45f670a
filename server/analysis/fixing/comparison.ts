// Reads a file and an edited copy of it as htop does, on each machine and in each rendering of a template.
import type { Target } from "../../htop/machine/target";
import { linesAsRendered } from "../../htop/resolver/as-typed";
import { differences, type Difference } from "../../htop/resolver/differences";
import { resolveAssignments, type Crash, type HtopState, type TypedLine } from "../../htop/resolver/resolve";
import type { ByteString } from "../../text/bytes";
import { offsetsAfter, type Edit } from "../../text/edits";
import type { Source } from "../../text/source";
import { Budget } from "./budget";

/** What one machine makes of one rendering. */
export interface Outcome {
  lines: TypedLine[];
  state: HtopState<TypedLine> | Crash;
}

export interface Effect {
  target: Target;
  /** The branches that this rendering takes. */
  rendering: Set<number>;
  before: Outcome;
  after: Outcome;
  differences: Difference<TypedLine>[];
}

export class Comparison {
  private original: TypedLine[][] | undefined;
  private readonly originalOutcomes = new Map<Target, Outcome[]>();

  constructor(
    private readonly source: Source,
    private readonly budget: Budget,
  ) {}

  /** What changes if the file has these bytes instead. One at a time, as the first may settle the matter. */
  *effectsOf(bytes: ByteString, targets: Target[]): Iterable<Effect> {
    const { renderings } = this.budget;
    this.budget.charge("comparison");
    const edited = linesAsRendered(bytes, renderings.length);
    for (const target of targets) {
      for (const [index, before] of this.originalOn(target).entries()) {
        const after = outcomeOf(edited[index] ?? [], target);
        const rendering = renderings[index] ?? new Set();
        yield { target, rendering, before, after, differences: differences(before.state, after.state) };
      }
    }
  }

  private originalOn(target: Target): Outcome[] {
    this.original ??= linesAsRendered(this.source.original, this.budget.renderings.length);
    const outcomes =
      this.originalOutcomes.get(target) ?? this.original.map((lines) => outcomeOf(lines, target));
    this.originalOutcomes.set(target, outcomes);
    return outcomes;
  }
}

const outcomeOf = (lines: TypedLine[], target: Target): Outcome => ({
  lines,
  state: resolveAssignments(lines, target),
});

/** The lines that htop's settings come from. */
export function linesInEffect({ state }: Outcome): TypedLine[] {
  if ("crash" in state) return [];
  const lines = [
    ...state.setBy.values(),
    ...state.header.columns.flatMap(({ namesLine, modesLine }) => [namesLine, modesLine]),
    ...state.screens.flatMap(({ line, setBy }) => [line, ...setBy.values()]),
  ];
  return [...new Set(lines)].filter((line) => line !== undefined);
}

/** Pairs the lines in effect before some edits with those after. What is left of each has stopped, or has started. */
export function changedLines(
  { before, after }: Effect,
  edits: Edit[],
): Record<"stopped" | "started", TypedLine[]> {
  const offsetAfter = offsetsAfter(edits);
  // A line is known by its second byte: a new line may be put in before the first.
  const started = new Map(linesInEffect(after).map((line) => [line.start + 1, line]));
  const stopped = linesInEffect(before).filter(({ start }) => !started.delete(offsetAfter(start + 1) ?? NaN));
  return { stopped, started: [...started.values()] };
}
