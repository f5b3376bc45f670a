// Decides which of the rules' fixes are applied unasked: as many as leave the file no worse. See docs/fixes.md.
import type { Text } from "../../text/bytes";
import { Survey, type Proposal } from "../survey";
import { Budget } from "./budget";
import { Comparison } from "./comparison";
import { Proposals, type GroupId } from "./proposals";
import { objectionTo } from "./safety-check";
import { tryFixes, unfixed, type Fixed, type Trial } from "./trial";

/** Even the largest file gets so many. */
const MIN_TRIALS = 6;
const UNTRIED = "not safe: the file is too large to try each of its fixes";

export class SafeFixes {
  /** The result of the last trial that did no harm. */
  fixed: Fixed;
  private readonly proposals: Proposals | undefined;
  /** The groups of fixes that are left out, each with the reason. */
  private readonly heldBack = new Map<GroupId, Text>();
  private trials = 0;

  constructor(
    private readonly survey: Survey,
    private readonly comparison: Comparison,
    private readonly budget: Budget,
  ) {
    this.fixed = unfixed(survey.context.file.source);
    if (survey.byMachine.every(({ proposals }) => proposals.length === 0)) return;
    this.proposals = new Proposals(survey);
    if (this.proposals.agreed.length > 0) this.plan(this.proposals);
  }

  /** Why a proposed fix was left out, if it was. */
  objectionTo(proposal: Proposal): Text | undefined {
    const machine = this.proposals?.machineAgainst(proposal);
    if (machine !== undefined) return `not safe: it changes what is right on ${machine}`;
    return this.proposals && this.heldBack.get(this.proposals.groups.of(proposal));
  }

  private try(
    proposals: Proposals,
    isIncluded: (group: GroupId) => boolean,
  ): [Trial, objection: Text | undefined] {
    const { context } = this.survey;
    this.budget.charge("survey");
    const trial = tryFixes(context.file.source, context.options, proposals, isIncluded);
    return [trial, objectionTo(trial, context, this.comparison)];
  }

  private plan(proposals: Proposals): void {
    const { heldBack } = this;
    // In most files, all the fixes together do no harm.
    const [withAllFixes, objection] = this.try(proposals, () => true);
    if (!objection) {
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
      this.acceptHarmless([...heldBack.keys()], proposals);
      madeProgress = heldBack.size < heldBefore;
    }
  }

  /** Accepts a batch of held-back groups if that does no harm, and otherwise tries its parts. */
  private acceptHarmless(batch: GroupId[], proposals: Proposals): void {
    const { heldBack } = this;
    if (batch.length === 0 || (this.trials++ >= MIN_TRIALS && this.budget.isSpent)) return;

    const inBatch = new Set(batch);
    const isIncluded = (group: GroupId): boolean => inBatch.has(group) || !heldBack.has(group);
    const [trial, objection] = this.try(proposals, isIncluded);
    if (!objection) {
      this.fixed = trial;
      for (const group of batch) heldBack.delete(group);
    } else if (batch.length === 1) {
      for (const group of batch) heldBack.set(group, objection);
    } else {
      for (const part of proposals.groups.split(batch)) this.acceptHarmless(part, proposals);
    }
  }
}
