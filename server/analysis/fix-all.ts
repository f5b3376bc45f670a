// Decides which of the rules' fixes are applied unasked: as many as leave the file no worse. See docs/fixes.md.
import type { Options } from "../model/options";
import type { Text } from "../text/bytes";
import type { Source } from "../text/source";
import { proposalsFor, type GroupId, type Proposal, type Proposals } from "./fixing/proposals";
import { SafetyCheck } from "./fixing/safety-check";
import { tryFixes, unfixed, type Fixed } from "./fixing/trial";

export interface FixPlan {
  fixed: Fixed;
  /** Why a proposed fix was left out, if it was. */
  objectionTo(proposal: Proposal): Text | undefined;
}

// Each trial analyses the whole file, so a large one gets few.
const MIN_TRIALS = 6;
const MAX_TRIED_BYTES = 1024 * 1024;
const UNTRIED = "the file is too large to try each of its fixes";

/** Applies every fix that can't be wrong, until none is left. An analysis has the result already, as `safeFixes`. */
export function fixAll(source: Source, options: Options): Fixed {
  const proposals = proposalsFor(source, withoutDetails(options));
  return planFixes(source, options, proposals).fixed;
}

export function planFixes(source: Source, options: Options, proposals: Proposals): FixPlan {
  const planner = new FixPlanner(source, withoutDetails(options), proposals);
  if (proposals.agreed.length > 0) planner.run();
  return planner;
}

export const withoutDetails = (options: Options): Options => ({ ...options, skipsDetails: true });

class FixPlanner implements FixPlan {
  /** The result of the last trial that did no harm. */
  fixed: Fixed;
  /** The groups of fixes that are left out, each with the reason. */
  private readonly heldBack = new Map<GroupId, Text>();
  private trialsLeft: number;

  constructor(
    private readonly source: Source,
    private readonly options: Options,
    private readonly proposals: Proposals,
  ) {
    this.fixed = unfixed(source);
    this.trialsLeft = Math.max(MIN_TRIALS, MAX_TRIED_BYTES / source.text.length);
  }

  run(): void {
    const { source, options, proposals, heldBack } = this;
    const safety = new SafetyCheck(source, proposals.targets, options);

    // In most files, all the fixes together do no harm.
    const withAllFixes = tryFixes(source, options, proposals, () => true);
    if (!safety.objectionTo(withAllFixes)) {
      this.fixed = withAllFixes;
      return;
    }

    // Otherwise hold back every group, also one that overlapped another and so had no part in that trial.
    for (const group of withAllFixes.groups) heldBack.set(group, UNTRIED);
    for (const proposal of proposals.agreed) heldBack.set(proposals.groups.of(proposal), UNTRIED);

    // Then let in the harmless ones. One fix may make another harmless, so repeat while a round makes progress.
    let madeProgress = true;
    while (madeProgress) {
      const heldBefore = heldBack.size;
      this.acceptHarmless([...heldBack.keys()], safety);
      madeProgress = heldBack.size < heldBefore;
    }
  }

  /** Accepts a batch of held-back groups if that does no harm, and otherwise tries its parts. */
  private acceptHarmless(batch: GroupId[], safety: SafetyCheck): void {
    const { source, options, proposals, heldBack } = this;
    if (batch.length === 0 || this.trialsLeft <= 0) return;
    this.trialsLeft--;

    const inBatch = new Set(batch);
    const isIncluded = (group: GroupId): boolean => inBatch.has(group) || !heldBack.has(group);
    const trial = tryFixes(source, options, proposals, isIncluded);
    const objection = safety.objectionTo(trial);
    if (!objection) {
      this.fixed = trial;
      for (const group of batch) heldBack.delete(group);
    } else if (batch.length === 1) {
      for (const group of batch) heldBack.set(group, objection);
    } else {
      for (const part of proposals.groups.split(batch)) this.acceptHarmless(part, safety);
    }
  }

  objectionTo(proposal: Proposal): Text | undefined {
    const machine = this.proposals.machineAgainst(proposal);
    if (machine !== undefined) return `it changes what is right on ${machine}`;
    return this.heldBack.get(this.proposals.groups.of(proposal));
  }
}
