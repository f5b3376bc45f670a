import type { ByteString } from "../../text/bytes";
import { applyEdits, byPosition, composeEdits, offsetsBefore, type Edit } from "../../text/edits";
import { narrowSource, type Source } from "../../text/source";
import type { Options } from "../../rules/support/options";
import { contextsFor } from "../run-rules";
import type { GroupId, Proposal } from "./groups";
import { ByteSet, proposalsOf, type Proposals } from "./proposals";

export interface Fixed {
  bytes: ByteString;
  /** They turn the source's `text` into `bytes`. */
  edits: Edit[];
  /** How many findings were fixed. With none, the file is to be left alone. */
  count: number;
}

export interface Trial extends Fixed {
  /** Those that had a fix applied. */
  groups: Set<GroupId>;
}

// A fix that overlaps another waits for the next pass. No file needs this many.
const MAX_PASSES = 10;

/** Applies the proposed fixes that are not held back, and those that come up then, until none is left. */
export function tryFixes(
  source: Source,
  options: Options,
  { agreed, groups }: Proposals,
  isHeld: (group: GroupId) => boolean,
): Trial {
  const trial: Trial = { bytes: source.text, edits: [], count: 0, groups: new Set() };
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const proposals =
      pass === 0 ? agreed : proposalsOf(contextsFor(narrowSource(trial.bytes), options)).agreed;
    const originalOf = offsetsBefore(trial.edits);
    const claimed = new ByteSet(trial.bytes.length);
    const chosen: Proposal[] = [];
    for (const proposal of proposals) {
      const group = groups.of(proposal, originalOf);
      if (isHeld(group) || !claimed.hasNone(proposal.edits)) continue;
      // Several machines propose the conversion from UTF-16, which has no edits to overlap.
      if (proposal.edits.length === 0 && trial.groups.has(group)) continue;
      claimed.add(proposal.edits);
      chosen.push(proposal);
      trial.groups.add(group);
    }
    if (chosen.length === 0) break;

    const edits = chosen.flatMap((proposal) => proposal.edits).sort(byPosition);
    trial.edits = pass === 0 ? edits : composeEdits(trial.edits, trial.bytes, edits);
    trial.bytes = applyEdits(trial.bytes, edits);
    trial.count += chosen.length;
  }
  return trial;
}
