import { joinBytes, toBuffer, utf8Bytes, type ByteString } from "./bytes";

export const MAX_FILE_BYTES = 1024 * 1024;

export interface WideEncoding {
  name: "UTF-16" | "UTF-32";
  /** Whether every unit of the file is part of a character, so that converting it loses nothing. */
  isLossless: boolean;
}

/** A file's bytes, and the form of them that is analysed. The two differ only in UTF-16 and UTF-32. */
export interface Source {
  original: ByteString;
  text: ByteString;
  wide?: WideEncoding;
  /** For each offset in `text`, the offset in `original`. Absent where they are the same. */
  offsets?: Uint32Array;
}

interface WideLayout {
  unitSize: 2 | 4;
  isBigEndian: boolean;
  start: number;
}

// A byte order mark, or else the zeros of four ASCII characters.
const WIDE_LAYOUTS: [RegExp, WideLayout][] = [
  [/^\xFF\xFE\0\0/, { unitSize: 4, isBigEndian: false, start: 4 }],
  [/^\0\0\xFE\xFF/, { unitSize: 4, isBigEndian: true, start: 4 }],
  [/^\xFF\xFE/, { unitSize: 2, isBigEndian: false, start: 2 }],
  [/^\xFE\xFF/, { unitSize: 2, isBigEndian: true, start: 2 }],
  [/^(?:[\t-~]\0){4}/, { unitSize: 2, isBigEndian: false, start: 0 }],
  [/^(?:\0[\t-~]){4}/, { unitSize: 2, isBigEndian: true, start: 0 }],
];

function decodeWide(original: ByteString, { unitSize, isBigEndian, start }: WideLayout): Source {
  const buffer = toBuffer(original);
  const unitAt = (offset: number): number => {
    if (offset + unitSize > buffer.length) return Infinity;
    return isBigEndian ? buffer.readUIntBE(offset, unitSize) : buffer.readUIntLE(offset, unitSize);
  };
  const offsets = new Uint32Array(buffer.length * 2 + 4);
  const characters: ByteString[] = [];
  let length = 0;
  let isLossless = true;
  for (let offset = start; offset < buffer.length; offset += unitSize) {
    const from = offset;
    const unit = unitAt(offset);
    let character = unit > 0x10ffff ? "\uD800" : String.fromCodePoint(unit);
    if (unitSize === 2 && unit >> 10 === 0x36 && unitAt(offset + 2) >> 10 === 0x37) {
      character += String.fromCharCode(unitAt((offset += 2)));
    }
    isLossless &&= character.isWellFormed();
    const bytes = utf8Bytes(character);
    characters.push(bytes);
    offsets.fill(from, length, (length += bytes.length));
  }
  offsets[length] = buffer.length;
  const name = unitSize === 2 ? "UTF-16" : "UTF-32";
  return { original, text: joinBytes(characters), wide: { name, isLossless }, offsets };
}

/** For bytes that are known not to be UTF-16 or UTF-32. */
export const narrowSource = (bytes: ByteString): Source => ({ original: bytes, text: bytes });

export function sourceOf(original: ByteString): Source {
  const mayBeWide = original.charCodeAt(0) >= 0xfe || original[0] === "\0" || original[1] === "\0";
  const layout = mayBeWide ? WIDE_LAYOUTS.find(([pattern]) => pattern.test(original))?.[1] : undefined;
  return layout ? decodeWide(original, layout) : narrowSource(original);
}

export function originalOffset(source: Source, offset: number): number {
  return source.offsets?.[offset] ?? offset;
}
