// Decides which of the rules' fixes are applied unasked: as many as leave the file no worse.
import type { Text } from "../text/bytes";
import type { Source } from "../text/source";
import { judgeFor } from "./fixing/safety-check";
import type { GroupId, FixGroups, Proposal } from "./fixing/groups";
import { proposalsOf, type Proposals } from "./fixing/proposals";
import { tryFixes, type Fixed } from "./fixing/trial";
import type { Options } from "../rules/support/options";
import { contextsFor } from "./run-rules";

export interface FixPlan extends Fixed {
  /** Why a proposed fix was left out, if it was. */
  objectionTo(proposal: Proposal): Text | undefined;
}

// Each trial analyses the whole file, so a large one gets few.
const MIN_TRIALS = 6;
const MAX_TRIED_BYTES = 1024 * 1024;
const UNTRIED = "the file is too large to try each of its fixes";

function bySubject(batch: GroupId[], groups: FixGroups): GroupId[][] {
  const subjects = new Map<string, GroupId[]>();
  for (const group of batch) {
    const members = subjects.get(groups.subjectOf(group)) ?? [];
    subjects.set(groups.subjectOf(group), members);
    members.push(group);
  }
  return [...subjects.values()].sort((a, b) => b.length - a.length);
}

function split(batch: GroupId[], groups: FixGroups): GroupId[][] {
  const subjects = bySubject(batch, groups);
  const middle = Math.ceil(batch.length / 2);
  return subjects.length > 1 ? subjects : [batch.slice(0, middle), batch.slice(middle)];
}

export function planFixes(source: Source, givenOptions: Options, proposals: Proposals): FixPlan {
  const options = { ...givenOptions, skipsReadings: true };
  const { agreed, dissenter, groups, targets } = proposals;
  const held = new Map<GroupId, Text>();
  const objectionTo = (proposal: Proposal): Text | undefined => {
    const machine = dissenter(proposal.edits);
    return machine === undefined ? held.get(groups.of(proposal)) : `it changes what is right on ${machine}`;
  };
  let best: Fixed = { bytes: source.text, edits: [], count: 0 };
  if (agreed.length === 0) return { ...best, objectionTo };

  const judge = judgeFor(source, targets, options);
  const whole = tryFixes(source, options, proposals, () => false);
  const objectionToAll = judge(whole.bytes, whole.edits);
  if (!objectionToAll) return { ...whole, objectionTo };

  let trialsLeft = Math.max(MIN_TRIALS, MAX_TRIED_BYTES / source.text.length);
  /** Lets a batch of held groups go if that does no harm, and else as much of it as does none. */
  const release = (batch: GroupId[]): void => {
    if (batch.length === 0 || trialsLeft-- <= 0) return;
    const freed = new Set(batch);
    const trial = tryFixes(source, options, proposals, (group) => held.has(group) && !freed.has(group));
    const objection = judge(trial.bytes, trial.edits);
    if (!objection) {
      for (const group of batch) held.delete(group);
      best = trial;
    } else if (batch.length === 1) {
      for (const group of batch) held.set(group, objection);
    } else {
      split(batch, groups).forEach(release);
    }
  };

  // A proposal that overlapped another may have had no part in the whole.
  for (const group of [...whole.groups, ...agreed.map((proposal) => groups.of(proposal))])
    held.set(group, UNTRIED);
  // One fix may be what makes another harmless, so the rest get a new chance after each success.
  for (let remaining = Infinity; held.size < remaining;) {
    remaining = held.size;
    release([...held.keys()]);
  }
  return { ...best, objectionTo };
}

/** Applies every fix that can't be wrong, until none is left. */
export function fixAll(source: Source, options: Options): FixPlan {
  return planFixes(source, options, freshProposals(source, options));
}

const freshProposals = (source: Source, options: Options): Proposals =>
  proposalsOf(contextsFor(source, { ...options, skipsReadings: true }));
