// A screen's line that htop makes no screen of: it is commented out, or lacks its colon.
import { bytes, type ByteString, type Span, type Word } from "../../text/bytes";
import { FACTS } from "../catalog/releases";
import type { Line } from "./entry";
import { splitWords, trimSpan } from "./value";
import { WIDE_COLON_OR_EQUALS } from "./wide-signs";

export interface ScreenParts {
  /** Without blanks round it. It may be empty. */
  name: Word;
  /** What stands where the `=` belongs. */
  equals: Span;
}

export interface UnreadScreen extends Line, ScreenParts {
  /** The word `screen`. */
  key: Span;
  /** The comment's mark and the blanks after it. Undefined if the line is no comment, but lacks its colon. */
  mark: Span | undefined;
}

const COLUMN_NAMES = new Set(FACTS.columns.map(({ name }) => name));
const COMMENTED_OUT = /^([#;/-]+[ \t]*)screen:/;
// Another sign stands for the colon, or the name follows at once, with a capital or a letter outside ASCII.
const WITHOUT_COLON = new RegExp(
  `^[Ss]creen(?: ?${WIDE_COLON_OR_EQUALS.source}|[ \t=;.]+(?![ \t=;.:])|(?=[A-Z\xC3-\xFF]))`,
);
const SIGNS_FOR_EQUALS = new RegExp(`:|${WIDE_COLON_OR_EQUALS.source}`, "g");
const KEY_LENGTH = "screen".length;

const isColumn = ({ text }: Word): boolean => COLUMN_NAMES.has(text) || text.startsWith("Dynamic(");

/** Tells a screen's name from its columns, also with no `=` between them. Undefined where it names no column. */
export function screenParts(text: ByteString, { start, end }: Span): ScreenParts | undefined {
  const content = text.slice(start, end);
  const equalsAt = content.indexOf("=");
  const typed =
    equalsAt < 0 ? content.replace(SIGNS_FOR_EQUALS, (sign) => bytes` `.repeat(sign.length)) : content;
  const words = splitWords(typed.slice(equalsAt + 1), start + equalsAt + 1);
  const firstKnown = words.find(isColumn);
  const firstColumn = equalsAt < 0 ? firstKnown : words[0];
  if (!firstKnown || !firstColumn) return undefined;
  const name = trimSpan(typed, 0, equalsAt < 0 ? firstColumn.start - start : equalsAt);
  const span = { start: start + name.start, end: start + name.end };
  return {
    name: { ...span, text: text.slice(span.start, span.end) },
    equals: { start: span.end, end: firstColumn.start },
  };
}

/** `contentStart` is where the line's indentation ends. */
export function unreadScreen(text: ByteString, line: Line, contentStart: number): UnreadScreen | undefined {
  const content = text.slice(contentStart, line.end);
  const [prefix, mark] = COMMENTED_OUT.exec(content) ?? WITHOUT_COLON.exec(content) ?? [];
  if (prefix === undefined || content.includes("\0")) return undefined;
  const parts = screenParts(text, { start: contentStart + prefix.length, end: line.end });
  if (!parts) return undefined;
  const keyStart = contentStart + (mark?.length ?? 0);
  return {
    ...line,
    ...parts,
    key: { start: keyStart, end: keyStart + KEY_LENGTH },
    mark: mark === undefined ? undefined : { start: contentStart, end: keyStart },
  };
}
