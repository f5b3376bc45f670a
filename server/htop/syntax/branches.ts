import { lastIndexAtMost } from "../../../shared/search";
import type { Tag } from "./tag";

interface Block {
  parent: number;
  /** The ids of its branches. One more, empty, is implied unless the last is an `else`. */
  branches: number[];
  hasElse: boolean;
}

/** The conditions and loops of a template. Branch 0 is the text outside all of them. */
export class Branches {
  private readonly blocks: Block[] = [];
  private readonly starts = [0];
  private readonly ids = [0];

  constructor(tags: Tag[]) {
    const tally = (kind: Tag["kind"]): number => tags.filter((tag) => tag.kind === kind).length;
    let unclosed = tally("open") - tally("close");
    const open: Block[] = [];
    for (const { kind, end } of tags) {
      if (kind === "value" || kind === "silent") continue;
      if (kind === "close") open.pop();
      // Where closing tags are missing, a nested `if` was most likely meant as an `else if`.
      else if (kind === "open" && (open.length === 0 || unclosed-- <= 0)) {
        const block = { parent: this.ids.at(-1) ?? 0, branches: [], hasElse: false };
        this.blocks.push(block);
        open.push(block);
      }
      const block = open.at(-1);
      if (block && kind !== "close") {
        block.branches.push(this.ids.length);
        block.hasElse = kind === "else";
      }
      this.starts.push(end);
      this.ids.push(block?.branches.at(-1) ?? 0);
    }
  }

  at(offset: number): number {
    return this.ids[lastIndexAtMost(this.starts, offset)] ?? 0;
  }

  /** Ways that the template can render, each as the branches that it takes: all of them, or an even sample. */
  renderings(most: number): Set<number>[] {
    const choices = (block: Block): number => block.branches.length + (block.hasElse ? 0 : 1);
    const total = this.blocks.reduce((product, block) => product * choices(block), 1);
    let seed = 1;
    return Array.from({ length: Math.min(total, most) }, (_, index) => {
      const taken = new Set([0]);
      let digits = index;
      for (const block of this.blocks) {
        seed = (seed * 48271) % 0x7fffffff;
        const choice = (total <= most ? digits : index < 4 ? index : seed) % choices(block);
        digits = Math.floor(digits / choices(block));
        const branch = block.branches[choice];
        if (branch !== undefined && taken.has(block.parent)) taken.add(branch);
      }
      return taken;
    });
  }
}
