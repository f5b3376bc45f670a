import { lastIndexAtMost } from "../../../shared/search";
import {
  BOM,
  fromEscapedText,
  isAscii,
  joinBytes,
  latin1Bytes,
  latin1Text,
  NO_BYTES,
  toBuffer,
  toEscapedText,
  type ByteString,
} from "../../text/bytes";
import { fromWindows1252, windows1252Byte } from "../../text/encodings";
import { narrowSource, type Source } from "../../text/source";

/** How the editor turns bytes into text. */
export type Encoding = "utf-8" | "latin-1" | "windows-1252";

/**
 * By index in a text, the bytes of each unit that doesn't stand for itself: a U+FFFD for ill-formed bytes,
 * or a line end that the editor has evened out. Sparse.
 */
export type Disguises = (ByteString | undefined)[];

/** An editor's text, and what it takes to get the file's bytes back from it. */
export interface Contents {
  /** Ill-formed bytes that the editor sent raw are held as escapes. */
  text: string;
  encoding: Encoding;
  /** The file has a byte order mark that the text lacks. */
  hidesBom: boolean;
  /** The file on disk, where that is UTF-16 or UTF-32. */
  wide?: Source;
  disguises?: Disguises;
}

export const plainContents = (text: string): Contents => ({ text, encoding: "utf-8", hidesBom: false });

export function decodeText(bytes: ByteString, encoding: Encoding): string {
  if (encoding === "utf-8") return toEscapedText(toBuffer(bytes));
  return encoding === "latin-1" ? latin1Text(bytes) : fromWindows1252(bytes);
}

export function encodeText(text: string, encoding: Encoding): ByteString {
  if (encoding === "utf-8") return fromEscapedText(text);
  // An editor can't save these as they are. They are judged as the text that they show.
  const narrowed = text.replace(/[^\0-\xFF]/gu, (character) => {
    const byte = encoding === "windows-1252" ? windows1252Byte(character.codePointAt(0) ?? 0) : -1;
    return byte < 0 ? fromEscapedText(character) : String.fromCharCode(byte);
  });
  return latin1Bytes(narrowed);
}

/** The bytes that a text stands for, and the way between its indexes and their offsets. */
export class ByteMap {
  readonly source: Source;
  private readonly shift: number;
  /** The offset of each unit's bytes. Absent where each unit is one byte. */
  private readonly origins: Uint32Array | undefined;

  constructor({ text, encoding, hidesBom, wide, disguises }: Contents) {
    const parts = [hidesBom ? BOM : NO_BYTES];
    this.shift = hidesBom ? BOM.length : 0;
    if (!disguises && isAscii(text)) {
      parts.push(latin1Bytes(text));
    } else {
      const origins = (this.origins = new Uint32Array(text.length + 1));
      const encoded = new Map<number, ByteString>();
      let offset = this.shift;
      let plainFrom = 0;
      for (let index = 0; index < text.length; index++) {
        origins[index] = offset;
        const codePoint = text.codePointAt(index) ?? 0;
        let bytes = disguises?.[index];
        if (bytes === undefined && codePoint < 0x80) {
          offset++;
          continue;
        }
        bytes ??= encoded.get(codePoint);
        if (bytes === undefined)
          encoded.set(codePoint, (bytes = encodeText(String.fromCodePoint(codePoint), encoding)));
        if (plainFrom < index) parts.push(latin1Bytes(text.slice(plainFrom, index)));
        parts.push(bytes);
        if (codePoint > 0xffff) origins[++index] = offset;
        offset += bytes.length;
        plainFrom = index + 1;
      }
      origins[text.length] = offset;
      parts.push(latin1Bytes(text.slice(plainFrom)));
    }
    const bytes = joinBytes(parts);
    this.source = wide ? { original: wide.original, text: bytes, wide: wide.wide } : narrowSource(bytes);
  }

  offsetOf(index: number): number {
    return this.origins?.[index] ?? index + this.shift;
  }

  /** The first index whose bytes start at or after an offset. */
  indexAfter(offset: number): number {
    return this.origins ? lastIndexAtMost(this.origins, offset - 1) + 1 : Math.max(0, offset - this.shift);
  }

  /** The index of the character that holds an offset. */
  indexOf(offset: number): number {
    const index = this.indexAfter(offset);
    return index > 0 && this.offsetOf(index) > offset ? this.indexAfter(this.offsetOf(index - 1)) : index;
  }
}
