// A trial applies some of the proposed fixes to a copy of the file.
import type { Options } from "../../model/options";
import type { ByteString } from "../../text/bytes";
import { applyEdits, byPosition, composeEdits, offsetsBefore, type Edit } from "../../text/edits";
import { narrowSource, type Source } from "../../text/source";
import { Survey, type Proposal } from "../survey";
import { OffsetSet, Proposals, type GroupId } from "./proposals";

export interface Fixed {
  bytes: ByteString;
  /** They turn the source's `text` into `bytes`. */
  edits: Edit[];
  /** How many findings were fixed. With none, the file is to be left alone. */
  count: number;
}

export const unfixed = ({ text }: Source): Fixed => ({ bytes: text, edits: [], count: 0 });

export interface Trial extends Fixed {
  /** Those that had a fix applied. */
  groups: Set<GroupId>;
}

// A fix that overlaps another waits for the next pass. No file needs this many.
const MAX_PASSES = 10;

/** Applies the fixes of the included groups, and those that come up then, until none is left. */
export function tryFixes(
  source: Source,
  options: Options,
  { agreed, groups }: Proposals,
  isIncluded: (group: GroupId) => boolean,
): Trial {
  const trial: Trial = { ...unfixed(source), groups: new Set() };
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const isFirstPass = pass === 0;
    const proposals = isFirstPass
      ? agreed
      : new Proposals(new Survey(narrowSource(trial.bytes), options)).agreed;
    const originalOffset = offsetsBefore(trial.edits);
    const changedBytes = new OffsetSet(trial.bytes.length);
    const chosen: Proposal[] = [];
    for (const proposal of proposals) {
      const group = groups.of(proposal, originalOffset);
      if (!isIncluded(group) || changedBytes.hasAny(proposal.edits)) continue;
      // Several machines propose the conversion from UTF-16, which has no edits to overlap.
      if (proposal.edits.length === 0 && trial.groups.has(group)) continue;
      changedBytes.add(proposal.edits);
      chosen.push(proposal);
      trial.groups.add(group);
    }
    if (chosen.length === 0) break;

    const edits = chosen.flatMap((proposal) => proposal.edits).sort(byPosition);
    trial.edits = isFirstPass ? edits : composeEdits(trial.edits, trial.bytes, edits);
    trial.bytes = applyEdits(trial.bytes, edits);
    trial.count += chosen.length;
  }
  return trial;
}
