// Finds the lines that belong together, and the line at a place.
import { NO_BYTES, type Span } from "../../text/bytes";
import type { Meter } from "../catalog/types";
import { findMeter } from "../resolver/header";
import type { Target } from "../machine/target";
import { isKnown, type Entry, type KnownEntry } from "./entry";
import { wordsOf, type ParsedFile } from "./parse";

export const holds = ({ start, end }: Span, offset: number): boolean => start <= offset && offset <= end;

export function entryAt(file: ParsedFile, offset: number): Entry | undefined {
  return file.entries.find((entry) => holds(entry, offset));
}

/** The lines whose key is spelt right, or in another letter case. */
export function knownEntries(file: ParsedFile): KnownEntry[] {
  return file.entries.filter(isKnown).filter(({ spelling }) => spelling !== "nearest");
}

export interface ScreenBlock extends Span {
  screen: KnownEntry;
  options: KnownEntry[];
}

/** Each `screen:` line with the dotted keys under it. */
export function screenBlocks(file: ParsedFile): ScreenBlock[] {
  const blocks: ScreenBlock[] = [];
  for (const entry of knownEntries(file)) {
    const block = blocks.at(-1);
    if (entry.use.role === "screen") {
      blocks.push({ start: entry.start, end: entry.end, screen: entry, options: [] });
    } else if (entry.use.role === "option" && block) {
      block.options.push(entry);
      block.end = entry.end;
    }
  }
  return blocks;
}

/** The meter that a modes line's nth number is for, on the nearest meters line of its column. */
export function meterFor(
  file: ParsedFile,
  modes: KnownEntry,
  nth: number,
  target: Target,
): Meter | undefined {
  const lines = knownEntries(file).filter(
    ({ use }) => use.role === "meters" && use.column === modes.use.column,
  );
  const meters = lines.findLast(({ start }) => start < modes.start) ?? lines[0];
  return meters && findMeter(wordsOf(file, meters)[nth]?.text ?? NO_BYTES, target);
}
