import { lastIndexAtMost } from "../../../shared/search";
import type { Entry } from "../../htop/syntax/entry";
import { isMeterKey } from "../../htop/syntax/keys";
import type { Edit } from "../../text/edits";

export interface Proposal {
  code: string;
  /** Of its finding. */
  start: number;
  edits: Edit[];
}

/**
 * Fixes are allowed or held back in groups, because two on one line may be harmless each and do harm together.
 * A group's id is the index of an entry, or the code of a rule whose fix is not about one line.
 */
export type GroupId = number | string;

export class FixGroups {
  private readonly starts: number[];
  private readonly subjects: string[];

  constructor(entries: Entry[]) {
    this.subjects = entries.map(({ keyInfo }) =>
      keyInfo && isMeterKey(keyInfo) ? `column ${keyInfo.column}` : (keyInfo?.name ?? ""),
    );
    this.starts = entries.map(({ start }) => start);
  }

  /** `originalOf` leads from a later pass's offsets back to those of the entries. */
  of({ code, start, edits }: Proposal, originalOf = (offset: number): number => offset): GroupId {
    const entryAt = (offset: number): number => lastIndexAtMost(this.starts, originalOf(offset));
    const own = entryAt(start);
    return edits.length > 0 && edits.every((edit) => entryAt(edit.start) === own) ? own : code;
  }

  /** Groups with one subject may need each other, as a column's meters and its modes do. */
  subjectOf(group: GroupId): string {
    return typeof group === "string" ? group : (this.subjects[group] ?? "");
  }
}
