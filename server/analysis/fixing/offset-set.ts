import type { Edit } from "../../text/edits";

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
