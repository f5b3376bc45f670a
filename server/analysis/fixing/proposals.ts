// The fixes that the rules are sure of, before the safety check.
import { lastIndexAtMost } from "../../../shared/search";
import type { Entry } from "../../htop/syntax/entry";
import { isMeterKey } from "../../htop/syntax/keys";
import type { Edit } from "../../text/edits";
import { Survey, type Proposal } from "../survey";

/** A set of offsets in a file, filled with those that some edits change. */
export class OffsetSet {
  private readonly flags: Uint8Array;

  constructor(fileLength: number) {
    this.flags = new Uint8Array(fileLength + 1);
  }

  add(edits: Edit[]): void {
    for (const edit of edits) this.flagsOf(edit).fill(1);
  }

  hasAll(edits: Edit[]): boolean {
    return edits.every((edit) => !this.flagsOf(edit).includes(0));
  }

  hasAny(edits: Edit[]): boolean {
    return edits.some((edit) => this.flagsOf(edit).includes(1));
  }

  /** An insertion counts as the byte after it. */
  private flagsOf({ start, end }: Edit): Uint8Array {
    return this.flags.subarray(start, Math.max(end, start + 1));
  }
}

/**
 * Fixes are accepted or held back in groups, because two on one line may be harmless each and do harm together.
 * A group's id is the index of an entry, or the code of a rule whose fix is not about one line.
 */
export type GroupId = number | string;

class FixGroups {
  private readonly entryStarts: number[];
  private readonly entrySubjects: string[];

  constructor(entries: Entry[]) {
    this.entryStarts = entries.map(({ start }) => start);
    this.entrySubjects = entries.map(subjectOf);
  }

  /** `originalOffset` leads from a partly fixed file back to the one that the entries are in. */
  of({ code, start, edits }: Proposal, originalOffset = (offset: number): number => offset): GroupId {
    const entryAt = (offset: number): number => lastIndexAtMost(this.entryStarts, originalOffset(offset));
    const entry = entryAt(start);
    const staysOnItsLine = edits.length > 0 && edits.every((edit) => entryAt(edit.start) === entry);
    return staysOnItsLine ? entry : code;
  }

  /** Splits a batch by subject, largest part first. A batch with one subject is halved. */
  split(batch: GroupId[]): GroupId[][] {
    const bySubject = new Map<string, GroupId[]>();
    for (const group of batch) {
      const subject = typeof group === "string" ? group : (this.entrySubjects[group] ?? "");
      const part = bySubject.get(subject) ?? [];
      part.push(group);
      bySubject.set(subject, part);
    }
    if (bySubject.size > 1) return [...bySubject.values()].sort((a, b) => b.length - a.length);

    const middle = Math.ceil(batch.length / 2);
    return [batch.slice(0, middle), batch.slice(middle)];
  }
}

/** What a line sets. Fixes with one subject may need each other, as a column's meters and its modes do. */
function subjectOf({ keyInfo }: Entry): string {
  if (!keyInfo) return "";
  return isMeterKey(keyInfo) ? `column ${keyInfo.column}` : keyInfo.name;
}

/** The proposals of all machines. */
export class Proposals {
  /** Those that change only bytes which are wrong on every machine. */
  readonly agreed: Proposal[];
  readonly groups: FixGroups;
  private readonly machines: { name: string | undefined; wrongBytes: OffsetSet }[] = [];

  constructor({ context: { file }, byMachine }: Survey) {
    for (const {
      context: { target },
      proposals,
    } of byMachine) {
      const wrongBytes = new OffsetSet(file.text.length);
      for (const { edits } of proposals) wrongBytes.add(edits);
      this.machines.push({ name: target.machine.name, wrongBytes });
    }
    const all = byMachine.flatMap(({ proposals }) => proposals);
    this.agreed = all.filter((proposal) => this.machineAgainst(proposal) === undefined);
    this.groups = new FixGroups(file.entries);
  }

  /** The name of a machine on which the proposal changes bytes that are right as they are. */
  machineAgainst({ edits }: Proposal): string | undefined {
    const machine = this.machines.find(({ wrongBytes }) => !wrongBytes.hasAll(edits));
    return machine?.name;
  }
}
