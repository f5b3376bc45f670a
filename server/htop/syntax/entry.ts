import { NO_BYTES, type ByteString, type Span, type Word } from "../../text/bytes";
import { misspeltIn } from "../../text/nearest";
import {
  identifyKey,
  isMeterKey,
  KNOWN_KEYS,
  SCREEN_KEY,
  screenKeyInfo,
  type KeyInfo,
  type ValueKind,
} from "./keys";
import { likeliestKey, misspeltKey, OPERATOR } from "./meant-key";
import { isPlainInteger } from "./primitives";
import { isHidden, meantValue, trimSpan, valueParts } from "./value";
import { WIDE_COLON_OR_EQUALS } from "./wide-signs";

/** `start` and `end` leave out the line end. */
export interface Line extends Span {
  /** Where the next line starts. */
  next: number;
}

/** A line that tries to set something, read as its author meant it. */
export interface Entry extends Line {
  /** The key, without blanks round it. For a screen, the word before the colon. */
  keyStart: number;
  keyEnd: number;
  keyInfo: KeyInfo | undefined;
  /** How `keyInfo` was found: by the key itself, by its letters in another case, or as the nearest key. */
  spelling: "exact" | "case" | "nearest";
  /** Empty if the line has none. A full-width sign counts as a colon. */
  separator: "=" | ":" | " " | "";
  /** Its last byte. */
  separatorAt: number;
  /** The value, without blanks, quotes and comment. */
  valueStart: number;
  valueEnd: number;
  /** The value as htop would need it: single spaces between items, 1 for `true`. */
  value: ByteString;
  isQuoted: boolean;
  /** Where a trailing comment starts, or -1. */
  commentAt: number;
  /** Typed exactly as htop writes its lines. */
  isCanonical: boolean;
  /** A template tag or a NUL hides some of the value. */
  isOpaque: boolean;
}

/** An entry whose key some release knows. */
export type KnownEntry = Entry & { keyInfo: KeyInfo };

const CANONICAL_VALUE = /^[\w()!.-]+(?: [\w()!]+)* ?$/;
const OTHER_SIGN = new RegExp(`^(?::|${WIDE_COLON_OR_EQUALS.source})`);
const SCREEN_WORD = new Map([["screen", true]]);

function newEntry({ start, end, next }: Line, separatorAt: number, keyInfo?: KeyInfo): Entry {
  return {
    start,
    end,
    next,
    keyStart: start,
    keyEnd: keyInfo?.role === "screen" ? start + SCREEN_KEY.length - 1 : separatorAt,
    keyInfo,
    spelling: "exact",
    separator: "=",
    separatorAt,
    valueStart: separatorAt + 1,
    valueEnd: end,
    value: NO_BYTES,
    isQuoted: false,
    commentAt: -1,
    isCanonical: false,
    isOpaque: false,
  };
}

function isCanonicalValue(typed: ByteString, kind: ValueKind): boolean {
  if (kind === "number") return isPlainInteger(typed);
  // Some releases end a list with a space. After a single name, a space is a slip.
  const isOneName = kind === "column" || kind === "layout";
  return CANONICAL_VALUE.test(typed) && !(isOneName && typed.endsWith(" "));
}

/** Reads a line that is typed as htop writes it. Undefined for any other. */
export function canonicalEntry(text: ByteString, line: Line, equals: number): Entry | undefined {
  const keyInfo = identifyKey(text.slice(line.start, equals));
  if (!keyInfo || (keyInfo.role !== "screen" && keyInfo.suffix.length > 1)) return undefined;
  const typed = text.slice(equals + 1, line.end);
  if (!isCanonicalValue(typed, keyInfo.valueKind)) return undefined;

  const value = typed.replace(/ $/, NO_BYTES);
  const entry = newEntry(line, equals, keyInfo);
  entry.value = value;
  entry.valueEnd = equals + 1 + value.length;
  entry.isCanonical = true;
  return entry;
}

/** htop takes anything for a header column's number, also the rest of another key: `column_meters_modes_0`. */
function isMeantKey(keyInfo: KeyInfo | undefined, key: string): boolean {
  if (!keyInfo || /[^!-~]/.test(keyInfo.suffix)) return false;
  if (!isMeterKey(keyInfo) || /^\d*$/.test(keyInfo.suffix)) return true;
  const misspelt = misspeltKey(key);
  return misspelt ? misspelt.role === keyInfo.role : !OPERATOR.test(key);
}

function recogniseKey(entry: Entry, key: ByteString): void {
  entry.keyInfo = identifyKey(key);
  if (isMeantKey(entry.keyInfo, key)) return;
  entry.keyInfo = identifyKey(key.toLowerCase());
  entry.spelling = "case";
  if (isMeantKey(entry.keyInfo, key)) return;
  // Without an `=` the line may well be prose.
  entry.keyInfo = entry.separator === "=" ? likeliestKey(key) : misspeltKey(key);
  entry.spelling = "nearest";
}

function recogniseScreen(entry: Entry, text: ByteString): boolean {
  const line = text.slice(entry.keyStart, entry.end);
  const [prefix = "", word = ""] = /^([A-Za-z]{4,8})[ \t]*:/.exec(line) ?? [];
  if (word !== "screen" && !misspeltIn(SCREEN_WORD, word)) return false;

  const equals = line.indexOf("=");
  entry.keyEnd = entry.keyStart + word.length;
  entry.keyInfo = screenKeyInfo(line.slice(prefix.length, equals < 0 ? undefined : equals));
  entry.spelling = word === "screen" ? "exact" : word.toLowerCase() === "screen" ? "case" : "nearest";
  entry.separator = equals < 0 ? "" : "=";
  entry.separatorAt = equals < 0 ? entry.end : entry.keyStart + equals;
  return true;
}

function recogniseSetting(entry: Entry, text: ByteString): void {
  const line = text.slice(entry.keyStart, entry.end);
  const equals = line.indexOf("=");
  const [word = ""] = /^[\w.-]+/.exec(line) ?? [];
  const gapEnd = trimSpan(line, word.length, line.length).start;
  // `delay: 5 # a=b` has its separator before the `=`.
  const hasOtherSeparator =
    word !== "" && !/^[-+]?=/.test(line.slice(gapEnd)) && (equals < 0 || KNOWN_KEYS.has(word));
  const [sign = ""] = OTHER_SIGN.exec(line.slice(gapEnd)) ?? [];
  if (hasOtherSeparator && (sign || (gapEnd > word.length && gapEnd < line.length))) {
    entry.separator = sign ? ":" : " ";
    entry.separatorAt = entry.keyStart + gapEnd + sign.length - 1;
    entry.keyEnd = entry.keyStart + word.length;
  } else {
    entry.separator = equals < 0 ? "" : "=";
    entry.separatorAt = equals < 0 ? entry.end : entry.keyStart + equals;
    entry.keyEnd = trimSpan(text, entry.keyStart, entry.separatorAt).end;
  }
  recogniseKey(entry, text.slice(entry.keyStart, entry.keyEnd));
}

/** Reads any line that is neither blank nor a comment. Undefined where a tag or a NUL hides its key. */
export function looseEntry(text: ByteString, line: Line, keyStart: number): Entry | undefined {
  const entry = newEntry(line, line.end);
  entry.keyStart = keyStart;
  const isScreen = recogniseScreen(entry, text);
  if (!isScreen) recogniseSetting(entry, text);
  if (isHidden(text.slice(keyStart, entry.separator ? entry.keyEnd : entry.end))) return undefined;

  const afterSeparator = Math.min(entry.separatorAt + 1, entry.end);
  Object.assign(entry, valueParts(text, afterSeparator, entry.end, isScreen));
  const typed = text.slice(entry.valueStart, entry.valueEnd);
  entry.isOpaque = isHidden(typed);
  entry.value = entry.keyInfo ? meantValue(typed, entry.keyInfo.valueKind) : typed;
  return entry;
}

/** A screen's name, as htop cuts it: from the colon to the first `=`. */
export function nameOf(screen: KnownEntry): Word {
  const text = screen.keyInfo.suffix;
  return { start: screen.separatorAt - text.length, end: screen.separatorAt, text };
}

export const keySpan = (entry: Entry): Span => ({ start: entry.keyStart, end: entry.keyEnd });
export const valueSpan = (entry: Entry): Span => ({ start: entry.valueStart, end: entry.valueEnd });
export const isKnown = (entry: Entry): entry is KnownEntry => entry.keyInfo !== undefined;
