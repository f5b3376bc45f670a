// The fixes that the rules call safe, before the resolver has had its say.
import type { Target } from "../../htop/machine/target";
import type { Edit } from "../../text/edits";
import type { Context } from "../../rules/support/context";
import { visitFindings, type Sink } from "../run-rules";
import { FixGroups, type Proposal } from "./groups";

/** A set of a file's bytes. An insertion counts as the byte after it. */
export class ByteSet {
  private readonly members: Uint8Array;

  constructor(length: number) {
    this.members = new Uint8Array(length + 1);
  }

  add(edits: Edit[]): void {
    for (const { start, end } of edits) this.members.fill(1, start, Math.max(end, start + 1));
  }

  hasAll = (edits: Edit[]): boolean => !edits.some((edit) => this.finds(0, edit));
  hasNone = (edits: Edit[]): boolean => !edits.some((edit) => this.finds(1, edit));

  private finds(mark: number, { start, end }: Edit): boolean {
    for (let offset = start; offset < Math.max(end, start + 1); offset++) {
      if (this.members[offset] === mark) return true;
    }
    return false;
  }
}

export interface Proposals {
  /** Those that change only bytes which every machine wants changed. */
  agreed: Proposal[];
  targets: Target[];
  groups: FixGroups;
  /** The name of a machine for which these edits change bytes that are right as they are. */
  dissenter(edits: Edit[]): string | undefined;
}

interface Wish {
  machine: string | undefined;
  wanted: ByteSet;
}

function wishOf({ file, target }: Context, proposals: Proposal[]): Wish {
  const wanted = new ByteSet(file.text.length);
  for (const { edits } of proposals) wanted.add(edits);
  return { machine: target.machine.name, wanted };
}

const dissenterAmong = (wishes: Wish[]) => (edits: Edit[]) =>
  wishes.find(({ wanted }) => !wanted.hasAll(edits))?.machine;

/** Runs the rules for one machine. `visit` sees every finding on the way. */
export function proposalsOn(context: Context, visit?: Sink): Proposal[] {
  const proposals: Proposal[] = [];
  visitFindings(context, (finding) => {
    const edits = finding.fixes.find(({ isSafe }) => isSafe)?.edits;
    if (edits) proposals.push({ code: finding.code, start: finding.start, edits });
    visit?.(finding);
  });
  return proposals;
}

/** It keeps nothing of the contexts, which are large. */
export function proposalsOf(
  contexts: [Context, ...Context[]],
  byMachine = contexts.map((context) => proposalsOn(context)),
): Proposals {
  const dissenter = dissenterAmong(contexts.map((context, index) => wishOf(context, byMachine[index] ?? [])));
  return {
    agreed: byMachine.flat().filter(({ edits }) => dissenter(edits) === undefined),
    targets: contexts.map(({ target }) => target),
    groups: new FixGroups(contexts[0].file.entries),
    dissenter,
  };
}
