// Bytes, escaped text and text are all strings at run time, and three types to the compiler.
// Every conversion between them is here, and so is every cast.
import type { Text } from "../../shared/text";
import { decode, replaceInvalid } from "../../shared/utf8";

export type { Text };

/** The string methods whose result holds the same kind of thing. */
interface Slices<Self> {
  slice(start?: number, end?: number): Self;
  split(separator: string | RegExp, limit?: number): Self[];
}

interface Bytes extends Slices<ByteString> {
  readonly holds: "bytes";
  repeat(count: number): ByteString;
  toLowerCase(): ByteString;
  replace(
    pattern: string | RegExp,
    replacement: ByteString | ((match: ByteString) => ByteString),
  ): ByteString;
  replaceAll(pattern: string | RegExp, replacement: ByteString): ByteString;
}

/** Bytes held one to a character, so that an index is a byte offset and string methods apply. */
export type ByteString = Bytes & string;

interface Escaped extends Slices<EscapedText> {
  readonly holds?: "escaped text";
}

/** Text that keeps ill-formed bytes, each as a lone surrogate: U+DC00 plus the byte. It is never written out as it is. */
export type EscapedText = Escaped & string;

export interface Span {
  start: number;
  end: number;
}

export interface Word extends Span {
  text: ByteString;
}

export const overlaps = (a: Span, b: Span): boolean => a.start < b.end && b.start < a.end;
export const touches = (a: Span, b: Span): boolean => a.start <= b.end && b.start <= a.end;

/** Bytes as a literal, in which `\xE9` is one byte. */
export function bytes(literals: TemplateStringsArray, ...parts: (ByteString | number)[]): ByteString {
  let joined = literals[0] ?? "";
  for (const [index, part] of parts.entries()) joined += `${part}${literals[index + 1]}`;
  return joined as ByteString;
}

export const NO_BYTES = bytes``;
export const BOM = bytes`\xEF\xBB\xBF`;

export const joinBytes = (parts: (ByteString | number)[], separator: "" | " " | "\n" = ""): ByteString =>
  parts.join(separator) as ByteString;

export const isAscii = (units: string): boolean => !/[^\0-\x7F]/.test(units);
export const isPrintableAscii = (units: string): boolean => !/[^ -~]/.test(units);

export function toBuffer(held: ByteString): Uint8Array<ArrayBuffer> {
  const buffer = new Uint8Array(held.length);
  for (let index = 0; index < held.length; index++) buffer[index] = held.charCodeAt(index);
  return buffer;
}

/** A call can take only so many arguments. */
const MAX_ARGUMENTS = 8192;

export function fromBuffer(buffer: Uint8Array, start = 0, end = buffer.length): ByteString {
  let held = "";
  for (let offset = start; offset < end; offset += MAX_ARGUMENTS) {
    const chunk = buffer.subarray(offset, Math.min(end, offset + MAX_ARGUMENTS));
    held += Reflect.apply(String.fromCharCode, undefined, chunk);
  }
  return held as ByteString;
}

export const toHex = (held: ByteString): Text =>
  Array.from(toBuffer(held), (byte) => byte.toString(16).padStart(2, "0")).join("");

const encoder = new TextEncoder();

export const utf8Bytes = (text: Text): ByteString =>
  isAscii(text) ? latin1Bytes(text) : fromBuffer(encoder.encode(text));

/** Each ill-formed piece becomes U+FFFD. */
export const utf8Text = (held: ByteString): Text =>
  isAscii(held) ? latin1Text(held) : replaceInvalid(toBuffer(held));

/** Each byte as the character of its number. */
export const latin1Text = (held: ByteString): Text => held as string;

/** For text with no character past U+00FF. */
export const latin1Bytes = (text: Text): ByteString => text as string as ByteString;

const ESCAPE_BASE = 0xdc00;
const ESCAPED_BYTE = /([\uDC80-\uDCFF])/u;

export function toEscapedText(buffer: Uint8Array): EscapedText {
  const parts: string[] = [];
  let validFrom = 0;
  for (const { kind, offset, length } of decode(buffer)) {
    if (kind === "character") continue;
    parts.push(replaceInvalid(buffer.subarray(validFrom, offset)));
    validFrom = offset + length;
    for (const byte of buffer.subarray(offset, validFrom))
      parts.push(String.fromCharCode(ESCAPE_BASE + byte));
  }
  return parts.join("") + replaceInvalid(buffer.subarray(validFrom));
}

export function fromEscapedText(escaped: EscapedText | Text): ByteString {
  const text: string = escaped;
  const parts = text.split(ESCAPED_BYTE).map((part, index) => {
    const isEscape = index % 2 === 1;
    return isEscape ? latin1Bytes(String.fromCharCode(part.charCodeAt(0) - ESCAPE_BASE)) : utf8Bytes(part);
  });
  return joinBytes(parts);
}

/** Undefined if it holds an ill-formed byte. */
export const wellFormedText = (escaped: EscapedText): Text | undefined =>
  escaped.isWellFormed() ? (escaped as string) : undefined;
