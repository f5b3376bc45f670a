import { bytes, joinBytes, type ByteString, type Span, type Word } from "../../text/bytes";
import type { ValueKind } from "./keys";
import { MASK } from "./template";
import { WIDE_COMMA } from "./wide-signs";

// Besides space and tab, what word processors and web pages leave: no-break, thin, zero-width and ideographic spaces.
const BLANK = /[ \t\v\f]|\xC2\xA0|\xE2\x80[\x80-\x8B\xAF]|\xE3\x80\x80|\xEF\xBB\xBF/;
const MAX_BLANK_LENGTH = 3;
const BLANK_HERE = new RegExp(BLANK.source, "y");
const BLANK_AT_END = new RegExp(`(?:${BLANK.source})$`);
export const PUNCTUATION = new RegExp(`[,;]|${WIDE_COMMA.source}`);
const SEPARATOR = new RegExp(`${BLANK.source}|${PUNCTUATION.source}`, "g");
const QUOTED = /^("|'|\xE2\x80[\x98\x9C\x9E])[^]*("|'|\xE2\x80[\x99\x9C\x9D])$|^(\[)[^]*(\])$/;

const TRUTH_WORDS = /^(?:(true|yes|y|on|enabled?)|false|no|n|off|disabled?)$/i;

/** 1 for `true` and its like, 0 for `false` and its like. */
export function truthValue(word: string): ByteString | undefined {
  const match = TRUTH_WORDS.exec(word);
  return match ? bytes`${match[1] ? 1 : 0}` : undefined;
}

export function trimSpan(text: string, from: number, to: number): Span {
  let start = from;
  let end = to;
  BLANK_HERE.lastIndex = start;
  while (start < end && BLANK_HERE.test(text)) start = Math.min(BLANK_HERE.lastIndex, end);
  while (start < end) {
    const blank = BLANK_AT_END.exec(text.slice(Math.max(start, end - MAX_BLANK_LENGTH), end));
    if (!blank) break;
    end -= blank[0].length;
  }
  return { start, end };
}

/** Where a trailing comment starts in what follows a separator, or -1. */
export const commentStart = (text: string): number => text.search(/#|(?<=[ \t])(?:;|\/\/)/);

interface ValueParts {
  valueStart: number;
  valueEnd: number;
  isQuoted: boolean;
  commentAt: number;
}

/** Finds the value in what follows a separator. A screen's columns follow the last `=` on its line. */
export function valueParts(text: string, from: number, to: number, isScreen: boolean): ValueParts {
  const rest = text.slice(from, to);
  const comment = commentStart(rest);
  const uncommented = comment < 0 ? rest : rest.slice(0, comment);
  const skipped = isScreen ? uncommented.lastIndexOf("=") + 1 : 0;
  const { start, end } = trimSpan(text, from + skipped, from + uncommented.length);
  const [, open = "", close = "", bracket = ""] = QUOTED.exec(text.slice(start, end)) ?? [];
  return {
    valueStart: start + open.length + bracket.length,
    valueEnd: end - close.length - bracket.length,
    isQuoted: open !== "" || bracket !== "",
    commentAt: comment < 0 ? -1 : from + comment,
  };
}

export const isList = (kind: ValueKind): boolean =>
  kind === "columns" || kind === "meters" || kind === "modes";

/** The items of a list, whatever separates them. `offset` is where the list starts in its file. */
export function splitWords(list: ByteString, offset: number): Word[] {
  const words: Word[] = [];
  let start = 0;
  const endWord = (end: number): void => {
    if (end > start) words.push({ start: offset + start, end: offset + end, text: list.slice(start, end) });
  };
  for (const separator of list.matchAll(SEPARATOR)) {
    endWord(separator.index);
    start = separator.index + separator[0].length;
  }
  endWord(list.length);
  return words;
}

export const isHidden = (text: string): boolean => text.includes(MASK) || text.includes("\0");

export function meantValue(typed: ByteString, kind: ValueKind): ByteString {
  if (kind === "number") return truthValue(typed) ?? typed;
  if (!isList(kind)) return typed;
  const words = splitWords(typed, 0).map((word) => word.text);
  return joinBytes(words, " ");
}
