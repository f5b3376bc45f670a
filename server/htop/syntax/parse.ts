import { lastIndexAtMost } from "../../../shared/search";
import { BOM, type ByteString, type Span, type Word } from "../../text/bytes";
import type { Source } from "../../text/source";
import { groupMarkers, markerOn, outsideOf, type Conflict, type Marker } from "./conflicts";
import { canonicalEntry, looseEntry, type Entry, type Line } from "./entry";
import { joinedLine, type JoinedLine } from "./joined-line";
import { findTags, MASK, maskTags } from "./template";
import type { Tag } from "./trimming";
import { unreadScreen, type UnreadScreen } from "./unread-screen";
import { splitWords, trimSpan } from "./value";

/** A file as its author meant it. It only points into the source, so no byte is lost. */
export interface ParsedFile {
  source: Source;
  /** The source's text, with template tags masked. */
  text: ByteString;
  hasBom: boolean;
  entries: Entry[];
  /** The CRs that end lines, with or without an LF after them. */
  carriageReturns: Span[];
  tags: Tag[];
  /** What stands in a conflict, or on a line with other settings, gives no entry. */
  conflicts: Conflict[];
  joinedLines: JoinedLine[];
  /** Those, a tag or a NUL hide whole lines, so what seems to be missing may be there. */
  hasHiddenLines: boolean;
  /** Screen lines that are commented out or lack their colon. They give no entry either. */
  unreadScreens: UnreadScreen[];
  /** Where each line starts as htop counts them, at LF only. */
  lineStarts: number[];
}

// `--delay=20` and `--no-mouse` are htop's flags, and try to set something.
const COMMENT = /#|;|\/\/|--(?![a-z][\w-]*(?:=| +-|(?: +\S+)? *$))/my;
const SCREEN_START = /[ \t]*screen:/iy;
// What follows a lone CR that was meant as a line end.
const LINE_START = /[ \t]*(?:[#\n\u0100]|$|screen:|[\w.]{1,64} ?=)/y;

function matchesAt(pattern: RegExp, text: string, offset: number): boolean {
  pattern.lastIndex = offset;
  return pattern.test(text);
}

/** Finds a character's next occurrence. It never searches a stretch twice, which on many lines would take quadratic time. */
class Finder {
  private found = -1;

  constructor(
    private readonly text: string,
    private readonly character: string,
  ) {}

  /** The text's length if there is none. */
  from(offset: number): number {
    if (this.found < offset) {
      const index = this.text.indexOf(this.character, offset);
      this.found = index < 0 ? this.text.length : index;
    }
    return this.found;
  }
}

class Parser {
  private readonly newlines: Finder;
  private readonly returns: Finder;
  private readonly equalSigns: Finder;
  private readonly markers: Marker[] = [];
  private readonly textsJoinedByTags: Set<number>;
  private nextTag = 0;

  constructor(private readonly file: ParsedFile) {
    this.newlines = new Finder(file.text, "\n");
    this.returns = new Finder(file.text, "\r");
    this.equalSigns = new Finder(file.text, "=");
    this.textsJoinedByTags = new Set(file.tags.filter((tag) => tag.joinsText).map((tag) => tag.masked.end));
  }

  run(): void {
    const { text, hasBom, entries, carriageReturns } = this.file;
    let start = hasBom ? BOM.length : 0;
    while (start < text.length) {
      const newline = this.newlines.from(start);
      const equals = this.equalSigns.from(start);
      let end = newline;
      let next = Math.min(newline + 1, text.length);
      const returns = this.endingReturns(start, equals, newline);
      if (returns) {
        carriageReturns.push(returns);
        end = returns.start;
        if (returns.end < newline) next = returns.end;
      }
      const line = { start, end, next };
      const canonical = equals < end ? canonicalEntry(text, line, equals) : undefined;
      const entry = canonical ?? this.readLoosely(line);
      if (entry) entries.push(entry);
      start = next;
    }
    if (this.markers.length > 0) this.hideConflicts();
  }

  private hideConflicts(): void {
    const { file } = this;
    file.conflicts = groupMarkers(this.markers);
    const isOutside = outsideOf(file.conflicts);
    file.entries = file.entries.filter(({ start }) => isOutside(start));
    file.joinedLines = file.joinedLines.filter(({ start }) => isOutside(start));
    file.unreadScreens = file.unreadScreens.filter(({ start }) => isOutside(start));
    file.hasHiddenLines ||= file.conflicts.some(({ markers }) => markers.length > 1);
  }

  /** The run of CRs that ends this line. A CR in a screen's name is part of the name. */
  private endingReturns(lineStart: number, equals: number, newline: number): Span | undefined {
    const { text } = this.file;
    const searchFrom = equals < newline && matchesAt(SCREEN_START, text, lineStart) ? equals : lineStart;
    for (let start = this.returns.from(searchFrom); start < newline;) {
      let end = start;
      while (text[end] === "\r") end++;
      if (matchesAt(LINE_START, text, end)) return { start, end };
      start = this.returns.from(end);
    }
    return undefined;
  }

  private readLoosely(line: Line): Entry | undefined {
    const { file } = this;
    const { text } = file;
    const content = trimSpan(text, line.start, line.end);
    if (content.start === content.end || this.takeJoined(line)) return undefined;
    const screen = unreadScreen(text, line, content.start);
    if (screen) file.unreadScreens.push(screen);
    if (screen || matchesAt(COMMENT, text, content.start)) return undefined;
    const marker = markerOn(text, line);
    if (marker) this.markers.push(marker);

    const { previous, within, following } = this.tagsAround(line);
    if (text[content.start] === MASK) {
      const isOnlyTags = !/[^\u0100 \t]/.test(text.slice(content.start, content.end));
      if (!isOnlyTags || within.some((tag) => tag.kind === "value")) file.hasHiddenLines = true;
      return undefined;
    }
    // The tags on either side may trim the line's outer blanks.
    const start = Math.max(line.start, previous?.trimmed.end ?? 0);
    const end = Math.min(line.end, following?.trimmed.start ?? Infinity);
    const entry = looseEntry(text, { start, end, next: line.next }, content.start);
    if (!entry) file.hasHiddenLines = true;
    return entry;
  }

  private takeJoined(line: Line): boolean {
    const { file } = this;
    const joined = joinedLine(file.text, line, this.textsJoinedByTags);
    if (!joined) return false;
    file.joinedLines.push(joined);
    file.hasHiddenLines = true;
    return true;
  }

  private tagsAround(line: Span): { previous?: Tag; within: Tag[]; following?: Tag } {
    const { tags } = this.file;
    while ((tags[this.nextTag]?.start ?? Infinity) < line.start) this.nextTag++;
    const first = this.nextTag;
    while ((tags[this.nextTag]?.start ?? Infinity) < line.end) this.nextTag++;
    return {
      previous: tags[first - 1],
      within: tags.slice(first, this.nextTag),
      following: tags[this.nextTag],
    };
  }
}

/** Never fails: any bytes give a parsed file. */
export function parse(source: Source): ParsedFile {
  const tags = findTags(source.text);
  const text = maskTags(source.text, tags);
  const file: ParsedFile = {
    source,
    text,
    hasBom: text.startsWith(BOM),
    entries: [],
    carriageReturns: [],
    tags,
    conflicts: [],
    joinedLines: [],
    unreadScreens: [],
    lineStarts: lineStartsOf(source.text),
    // What a tag prints may hold line ends, also where it is joined to the line before.
    hasHiddenLines: tags.some(({ start, end, masked }) => masked.start < start || masked.end > end),
  };
  new Parser(file).run();
  return file;
}

export function lineStartsOf(text: string): number[] {
  const starts = [0];
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
  return starts;
}

/** The line that holds an offset, counted from 1 as htop counts them, and where it starts. */
export function lineAt(file: ParsedFile, offset: number): { number: number; start: number } {
  const index = lastIndexAtMost(file.lineStarts, offset);
  return { number: index + 1, start: file.lineStarts[index] ?? 0 };
}

export const textOf = (file: ParsedFile, span: Span): ByteString => file.text.slice(span.start, span.end);

/** The value as it is typed, less blanks, quotes and comment. */
export function typedValue(file: ParsedFile, entry: Entry): Word {
  return {
    start: entry.valueStart,
    end: entry.valueEnd,
    text: file.text.slice(entry.valueStart, entry.valueEnd),
  };
}

/** The value with its quotes or brackets. */
export function quotedSpan({ text }: ParsedFile, entry: Entry): Span {
  const start = Math.max(entry.separatorAt, text.lastIndexOf("=", entry.valueStart - 1)) + 1;
  return trimSpan(text, start, entry.commentAt < 0 ? entry.end : entry.commentAt);
}

/** The items of a list value. */
export function wordsOf(file: ParsedFile, entry: Entry): Word[] {
  return splitWords(typedValue(file, entry).text, entry.valueStart);
}
