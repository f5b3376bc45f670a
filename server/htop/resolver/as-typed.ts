// What htop makes of each line of a parsed file. Whatever we say about whether htop reads a line comes from here.
import { bytes, type ByteString, type Word } from "../../text/bytes";
import { applyEdits, groupEdits, remove, replace } from "../../text/edits";
import { rememberedFor } from "../../text/remembered";
import type { Target } from "../machine/target";
import { Branches } from "../syntax/branches";
import type { Line } from "../syntax/entry";
import { isMeterKey } from "../syntax/keys";
import type { ParsedFile } from "../syntax/parse";
import { atoi, readLines } from "../syntax/primitives";
import { findTags, maskTags } from "../syntax/template";
import type { Tag } from "../syntax/trimming";
import type { Reader } from "./reader";
import { readAssignments, typedLines, type ReadResult, type TypedLine } from "./resolve";

/** The lines that htop gets. What a tag prints is masked, and the blanks that it trims are gone. */
function linesOf(text: ByteString, tags: Tag[]): Word[] {
  // Line ends stand in for the trimmed blanks, so that every offset stays.
  const gaps = tags.flatMap(({ trimmed, masked }) => [
    { start: trimmed.start, end: masked.start },
    { start: masked.end, end: trimmed.end },
  ]);
  const edits = groupEdits(gaps.map(remove), (gap) => gap).flatMap((gap) =>
    gap.start < gap.end ? replace(gap, bytes`\n`.repeat(gap.end - gap.start)) : [],
  );
  return readLines(applyEdits(text, edits));
}

/** One list of lines for a plain file, and one for each way that a template is rendered. */
export function linesAsRendered(text: ByteString, maxRenderings: number): TypedLine[][] {
  const tags = findTags(text);
  const lines = typedLines(linesOf(maskTags(text, tags), tags));
  const branches = new Branches(tags);
  return branches
    .renderings(maxRenderings)
    .map((taken) => lines.filter(({ start }) => taken.has(branches.at(start))));
}

const typedLinesOf = rememberedFor(({ text, tags }: ParsedFile) => {
  const all = linesOf(text, tags);
  // htop skips a line with no value, but no slip keeps it from the key.
  const withoutValue = all
    .filter((line) => line.text.endsWith("="))
    .map((line) => ({ ...line, text: bytes`${line.text}=` }));
  return { lines: typedLines(all), withoutValue: typedLines(withoutValue) };
});

export class AsTyped {
  /** htop's state after the last line. */
  readonly reader: Reader<TypedLine>;
  private readonly result: ReadResult<TypedLine>;
  private readonly linesByStart: Map<number, TypedLine>;

  /** `isRendered` picks the lines of one rendering of a template, by where they start. */
  constructor(
    private readonly file: ParsedFile,
    target: Target,
    isRendered: (offset: number) => boolean = () => true,
  ) {
    const { lines, withoutValue } = typedLinesOf(file);
    const rendered = lines.filter(({ start }) => isRendered(start));
    // An htop that is newer than we know reads its own format.
    const newest = bytes`${target.catalog.format.version}`;
    const isNewer = ({ keyInfo, value }: TypedLine): boolean =>
      keyInfo.role === "format" && atoi(value) > atoi(newest);
    const read = target.isBeyondCatalog
      ? rendered.map((line) => (isNewer(line) ? { ...line, value: newest } : line))
      : rendered;
    const all = [...withoutValue.filter(({ start }) => isRendered(start)), ...read];
    this.linesByStart = new Map(all.map((line) => [line.start, line]));
    this.result = readAssignments(read, target);
    this.reader = this.result.reader;
  }

  /** The key and the value that htop finds on the line, if it finds a key there and gets that far. */
  lineOf({ start }: Line): TypedLine | undefined {
    return start > (this.result.stoppedAt?.start ?? Infinity) ? undefined : this.linesByStart.get(start);
  }

  /** Whether htop does something with the line. */
  reads(entry: Line): boolean {
    const line = this.lineOf(entry);
    return line !== undefined && this.result.taken.has(line);
  }

  /** Whether a slip, on this line or on another, keeps the line from counting at all. */
  isBlocked(entry: Line): boolean {
    const line = this.lineOf(entry);
    if (!line || this.file.source.wide) return true;
    const isWiped = !this.result.isUsable || line.start < (this.reader.layoutLine?.start ?? 0);
    return isMeterKey(line.keyInfo) && isWiped;
  }
}
