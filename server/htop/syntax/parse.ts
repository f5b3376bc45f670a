import { lastIndexAtMost } from "../../../shared/search";
import { BOM, type ByteString, type Span, type Word } from "../../text/bytes";
import { splitList } from "./primitives";
import type { Source } from "../../text/source";
import { looseEntry, plainEntry, type Entry } from "./entry";
import { findTags, MASK, maskTags, type Tag } from "./template";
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
  /** A tag or a NUL hides whole lines, so what seems to be missing may be there. */
  hasHiddenLines: boolean;
  /** Where each line starts as htop counts them, at LF only. Filled on first use. */
  lineStarts?: number[];
}

const CR = 13;
const HASH = 35;
const COMMENT = /#|;|\/\/|--/y;
const SCREEN_START = /[ \t]*screen:/iy;
// What follows a lone CR that was meant as a line end.
const LINE_START = /[ \t]*(?:[#\n\u0100]|$|screen:|[\w.]{1,64} ?=)/y;

function matchesAt(pattern: RegExp, text: string, offset: number): boolean {
  pattern.lastIndex = offset;
  return pattern.test(text);
}

/** Finds a character's next occurrence without searching the same stretch twice. */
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
  private nextTag = 0;

  constructor(private readonly file: ParsedFile) {
    this.newlines = new Finder(file.text, "\n");
    this.returns = new Finder(file.text, "\r");
    this.equalSigns = new Finder(file.text, "=");
  }

  run(start: number): void {
    const { text, entries, carriageReturns } = this.file;
    while (start < text.length) {
      const newline = this.newlines.from(start);
      const equals = this.equalSigns.from(start);
      let end = newline;
      let next = Math.min(newline + 1, text.length);
      const returns =
        this.returns.from(start) < newline ? this.endingReturns(start, equals, newline) : undefined;
      if (returns) {
        carriageReturns.push(returns);
        end = returns.start;
        if (returns.end < newline) next = returns.end;
      }
      if (end > start && text.charCodeAt(start) !== HASH) {
        const plain = equals < end ? plainEntry(text, start, equals, end, next) : undefined;
        const entry = plain ?? this.readLoosely({ start, end }, next);
        if (entry) entries.push(entry);
      }
      start = next;
    }
  }

  /** The run of CRs that ends this line. A CR in a screen's name is part of the name. */
  private endingReturns(lineStart: number, equals: number, newline: number): Span | undefined {
    const { text } = this.file;
    const searchFrom = equals < newline && matchesAt(SCREEN_START, text, lineStart) ? equals : lineStart;
    for (let start = this.returns.from(searchFrom); start < newline;) {
      let end = start;
      while (text.charCodeAt(end) === CR) end++;
      if (matchesAt(LINE_START, text, end)) return { start, end };
      start = this.returns.from(end);
    }
    return undefined;
  }

  private readLoosely(line: Span, next: number): Entry | undefined {
    const { text } = this.file;
    const content = trimSpan(text, line.start, line.end);
    if (content.start === content.end || matchesAt(COMMENT, text, content.start)) return undefined;

    const { previous, within } = this.tagsAround(line);
    if (text[content.start] === MASK) {
      const isOnlyTags = !/[^\u0100 \t]/.test(text.slice(content.start, content.end));
      if (!isOnlyTags || within.some((tag) => tag.kind === "value")) this.file.hasHiddenLines = true;
      return undefined;
    }
    const isIndentEaten = previous?.trimsAfter && !/\S/.test(text.slice(previous.end, content.start));
    const entry = looseEntry(
      text,
      isIndentEaten ? { ...line, start: content.start } : line,
      content.start,
      next,
    );
    if (!entry) this.file.hasHiddenLines = true;
    return entry;
  }

  private tagsAround(line: Span): { previous: Tag | undefined; within: Tag[] } {
    const { tags } = this.file;
    while ((tags[this.nextTag]?.start ?? Infinity) < line.start) this.nextTag++;
    const first = this.nextTag;
    while ((tags[this.nextTag]?.start ?? Infinity) < line.end) this.nextTag++;
    return { previous: tags[first - 1], within: tags.slice(first, this.nextTag) };
  }
}

/** Never fails: any bytes give a parsed file. */
export function parse(source: Source): ParsedFile {
  const tags = findTags(source.text);
  const text = tags.length > 0 ? maskTags(source.text, tags) : source.text;
  const hasBom = text.startsWith(BOM);
  const file: ParsedFile = {
    source,
    text,
    hasBom,
    entries: [],
    carriageReturns: [],
    tags,
    hasHiddenLines: false,
  };
  new Parser(file).run(hasBom ? BOM.length : 0);
  return file;
}

export function lineStartsOf(text: string): number[] {
  const starts = [0];
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
  return starts;
}

/** The line that holds an offset, counted from 1 as htop counts them, and where it starts. */
export function lineAt(file: ParsedFile, offset: number): { number: number; start: number } {
  file.lineStarts ??= lineStartsOf(file.source.text);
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

/** The items of a list value. */
export function wordsOf(file: ParsedFile, entry: Entry): Word[] {
  return splitWords(typedValue(file, entry).text, entry.valueStart);
}

/** How many items htop counts in a list as it is typed. */
export const typedCount = (file: ParsedFile, entry: Entry | undefined): number =>
  entry ? splitList(typedValue(file, entry).text).length : 0;
