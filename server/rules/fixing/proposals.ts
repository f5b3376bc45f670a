// The fixes that the rules call safe, before the resolver has had its say.
import { lastIndexAtMost } from "../../../shared/search";
import type { Entry } from "../../htop/syntax/entry";
import type { Edit } from "../../text/edits";
import type { Context } from "../context";
import { visitFindings } from "../run-rules";

export interface Proposal {
  code: string;
  /** Of its finding. */
  start: number;
  edits: Edit[];
}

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
  /** The name of a machine for which these edits change bytes that are right as they are. */
  dissenter(edits: Edit[]): string | undefined;
}

export function proposalsOf(contexts: Context[]): Proposals {
  const proposals: Proposal[] = [];
  const wishes = contexts.map((context) => {
    const wanted = new ByteSet(context.file.text.length);
    visitFindings(context, ({ code, start, fixes }) => {
      const edits = fixes.find(({ isSafe }) => isSafe)?.edits;
      if (!edits) return;
      proposals.push({ code, start, edits });
      wanted.add(edits);
    });
    return { name: context.target.machine.name, wanted };
  });
  const dissenter = (edits: Edit[]): string | undefined =>
    wishes.find(({ wanted }) => !wanted.hasAll(edits))?.name;
  return { agreed: proposals.filter(({ edits }) => dissenter(edits) === undefined), dissenter };
}

/**
 * Fixes are allowed or held back in lots, because two on one line may be harmless each and do harm together.
 * A lot is the index of an entry, or the code of a rule whose fix is not about one line.
 */
export type Lot = number | string;

export class Lots {
  private readonly starts: number[];

  constructor(private readonly entries: Entry[]) {
    this.starts = entries.map(({ start }) => start);
  }

  /** `originalOf` leads from a later pass's offsets back to those of the entries. */
  of({ code, start, edits }: Proposal, originalOf = (offset: number): number => offset): Lot {
    const entryAt = (offset: number): number => lastIndexAtMost(this.starts, originalOf(offset));
    const own = entryAt(start);
    return edits.length > 0 && edits.every((edit) => entryAt(edit.start) === own) ? own : code;
  }

  /** Lots with one subject may need each other, as a column's meters and its modes do. */
  subjectOf(lot: Lot): string {
    if (typeof lot === "string") return lot;
    const use = this.entries[lot]?.use;
    return use?.role === "meters" || use?.role === "modes" ? `column ${use.column}` : (use?.name ?? "");
  }
}
