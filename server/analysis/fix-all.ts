// Decides which of the rules' fixes are applied unasked: as many as leave the file no worse.
import type { Text } from "../text/bytes";
import type { Source } from "../text/source";
import { judgeFor } from "./fixing/judge";
import type { Lot, Lots, Proposal } from "./fixing/lots";
import { proposalsOf, type Proposals } from "./fixing/proposals";
import { tryFixes, type Fixed } from "./fixing/trial";
import type { Options } from "../rules/support/options";
import { contextsFor } from "./run-rules";

export interface Verdict extends Fixed {
  /** Why a proposed fix was left out, if it was. */
  objectionTo(proposal: Proposal): Text | undefined;
}

// Each trial analyses the whole file, so a large one gets few.
const FEWEST_TRIALS = 6;
const MOST_TRIED_BYTES = 1024 * 1024;
const UNTRIED = "the file is too large to try each of its fixes";

function bySubject(group: Lot[], lots: Lots): Lot[][] {
  const subjects = new Map<string, Lot[]>();
  for (const lot of group) {
    const members = subjects.get(lots.subjectOf(lot)) ?? [];
    subjects.set(lots.subjectOf(lot), members);
    members.push(lot);
  }
  return [...subjects.values()].sort((a, b) => b.length - a.length);
}

function split(group: Lot[], lots: Lots): Lot[][] {
  const subjects = bySubject(group, lots);
  const middle = Math.ceil(group.length / 2);
  return subjects.length > 1 ? subjects : [group.slice(0, middle), group.slice(middle)];
}

export function verdictOn(source: Source, givenOptions: Options, proposals: Proposals): Verdict {
  const options = { ...givenOptions, skipsReadings: true };
  const { agreed, dissenter, lots, targets } = proposals;
  const held = new Map<Lot, Text>();
  const objectionTo = (proposal: Proposal): Text | undefined => {
    const machine = dissenter(proposal.edits);
    return machine === undefined ? held.get(lots.of(proposal)) : `it changes what is right on ${machine}`;
  };
  let best: Fixed = { bytes: source.text, edits: [], count: 0 };
  if (agreed.length === 0) return { ...best, objectionTo };

  const judge = judgeFor(source, targets, options);
  const whole = tryFixes(source, options, proposals, () => false);
  const objectionToAll = judge(whole.bytes, whole.edits);
  if (!objectionToAll) return { ...whole, objectionTo };

  let trialsLeft = Math.max(FEWEST_TRIALS, MOST_TRIED_BYTES / source.text.length);
  /** Lets a group of held lots go if that does no harm, and else as much of it as does none. */
  const release = (group: Lot[]): void => {
    if (group.length === 0 || trialsLeft-- <= 0) return;
    const freed = new Set(group);
    const trial = tryFixes(source, options, proposals, (lot) => held.has(lot) && !freed.has(lot));
    const objection = judge(trial.bytes, trial.edits);
    if (!objection) {
      for (const lot of group) held.delete(lot);
      best = trial;
    } else if (group.length === 1) {
      for (const lot of group) held.set(lot, objection);
    } else {
      split(group, lots).forEach(release);
    }
  };

  // A proposal that overlapped another may have had no part in the whole.
  for (const lot of [...whole.lots, ...agreed.map((proposal) => lots.of(proposal))]) held.set(lot, UNTRIED);
  // One fix may be what makes another harmless, so the rest get a new chance after each success.
  for (let remaining = Infinity; held.size < remaining;) {
    remaining = held.size;
    release([...held.keys()]);
  }
  return { ...best, objectionTo };
}

/** Applies every fix that can't be wrong, until none is left. */
export function fixAll(source: Source, options: Options): Verdict {
  return verdictOn(source, options, freshProposals(source, options));
}

const freshProposals = (source: Source, options: Options): Proposals =>
  proposalsOf(contextsFor(source, { ...options, skipsReadings: true }));
