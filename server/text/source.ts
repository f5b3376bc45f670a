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

const MAX_CODE_POINT = 0x10ffff;
/** Stands for a unit that is cut short, or too large. */
const LONE_SURROGATE = "\uD800";

function unitAt(view: DataView, offset: number, { unitSize, isBigEndian }: WideLayout): string {
  if (offset + unitSize > view.byteLength) return LONE_SURROGATE;
  const unit = unitSize === 2 ? view.getUint16(offset, !isBigEndian) : view.getUint32(offset, !isBigEndian);
  return unit > MAX_CODE_POINT ? LONE_SURROGATE : String.fromCodePoint(unit);
}

/** `size` is in bytes. An ill-formed unit comes as a lone surrogate. */
function characterAt(
  view: DataView,
  offset: number,
  layout: WideLayout,
): { character: string; size: number } {
  const { unitSize } = layout;
  const unit = unitAt(view, offset, layout);
  if (unitSize === 2 && !unit.isWellFormed()) {
    const pair = unit + unitAt(view, offset + unitSize, layout);
    if (pair.isWellFormed()) return { character: pair, size: 2 * unitSize };
  }
  return { character: unit, size: unitSize };
}

function decodeWide(original: ByteString, layout: WideLayout): Source {
  const view = new DataView(toBuffer(original).buffer);
  const offsets = new Uint32Array(original.length * 2 + 4);
  const characters: ByteString[] = [];
  let length = 0;
  let isLossless = true;
  let offset = layout.start;
  while (offset < original.length) {
    const { character, size } = characterAt(view, offset, layout);
    if (!character.isWellFormed()) isLossless = false;
    const bytes = utf8Bytes(character);
    characters.push(bytes);
    offsets.fill(offset, length, length + bytes.length);
    length += bytes.length;
    offset += size;
  }
  offsets[length] = original.length;
  const name = layout.unitSize === 2 ? "UTF-16" : "UTF-32";
  return { original, text: joinBytes(characters), wide: { name, isLossless }, offsets };
}

/** For bytes that are known not to be UTF-16 or UTF-32. */
export const narrowSource = (bytes: ByteString): Source => ({ original: bytes, text: bytes });

export function sourceOf(original: ByteString): Source {
  const layout = WIDE_LAYOUTS.find(([pattern]) => pattern.test(original))?.[1];
  return layout ? decodeWide(original, layout) : narrowSource(original);
}

export function originalOffset(source: Source, offset: number): number {
  return source.offsets?.[offset] ?? offset;
}
