// Finds the lines that belong together, and the line at a place.
import { lastIndexAtMost } from "../../../shared/search";
import type { Span } from "../../text/bytes";
import { rememberedFor } from "../../text/remembered";
import { isKnown, type Entry, type KnownEntry } from "./entry";
import type { ParsedFile } from "./parse";

export const holds = ({ start, end }: Span, offset: number): boolean => start <= offset && offset <= end;

const entryStarts = rememberedFor(({ entries }: ParsedFile) => entries.map(({ start }) => start));

export function entryAt(file: ParsedFile, offset: number): Entry | undefined {
  const entry = file.entries[lastIndexAtMost(entryStarts(file), offset)];
  return entry && holds(entry, offset) ? entry : undefined;
}

/** The lines whose key is spelt right, or in another letter case. */
export function knownEntries(file: ParsedFile): KnownEntry[] {
  return file.entries.filter(isKnown).filter(({ spelling }) => spelling !== "nearest");
}

export interface ScreenBlock extends Span {
  screen: KnownEntry;
  options: KnownEntry[];
}

/** Each `screen:` line with the options under it. */
export function screenBlocks(file: ParsedFile): ScreenBlock[] {
  const blocks: ScreenBlock[] = [];
  for (const entry of knownEntries(file)) {
    const block = blocks.at(-1);
    if (entry.keyInfo.role === "screen") {
      blocks.push({ start: entry.start, end: entry.end, screen: entry, options: [] });
    } else if (entry.keyInfo.role === "option" && block) {
      block.options.push(entry);
      block.end = entry.end;
    }
  }
  return blocks;
}
