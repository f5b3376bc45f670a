import { lastIndexAtMost } from "../../../shared/search";
import type { Entry } from "../../htop/syntax/entry";
import { isMeterKey } from "../../htop/syntax/keys";
import type { Edit } from "../../text/edits";

/** A fix that its rule calls safe. */
export interface Proposal {
  code: string;
  /** Of its finding. */
  start: number;
  edits: Edit[];
}

/**
 * Fixes are accepted or held back in groups, because two on one line may be harmless each and do harm together.
 * A group's id is the index of an entry, or the code of a rule whose fix is not about one line.
 */
export type GroupId = number | string;

export class FixGroups {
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
