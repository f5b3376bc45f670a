export type InvalidReason = "cut-short" | "overlong" | "surrogate" | "out-of-range" | "stray";

export interface DecodedCharacter {
  kind: "character";
  offset: number;
  length: number;
  codePoint: number;
}

/** One maximal ill-formed subpart, in Unicode's terms: 1 to 3 bytes. */
export interface InvalidPiece {
  kind: "invalid";
  offset: number;
  length: number;
  reason: InvalidReason;
}

export type Piece = DecodedCharacter | InvalidPiece;

/** Why `lead` and the continuation byte `second` can start no character, if they can't. */
function forbiddenStart(lead: number, second: number): InvalidReason | undefined {
  if (lead < 0xc2 || (lead === 0xe0 && second < 0xa0) || (lead === 0xf0 && second < 0x90)) return "overlong";
  if (lead === 0xed && second > 0x9f) return "surrogate";
  if (lead > 0xf4 || (lead === 0xf4 && second > 0x8f)) return "out-of-range";
  return undefined;
}

function pieceAt(bytes: Uint8Array, offset: number): Piece {
  const lead = bytes[offset] ?? 0;
  if (lead < 0x80) return { kind: "character", offset, length: 1, codePoint: lead };
  if (lead < 0xc0 || lead > 0xf7) return { kind: "invalid", offset, length: 1, reason: "stray" };

  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  let codePoint = lead & (0x7f >> length);
  for (let index = 1; index < length; index++) {
    const byte = bytes[offset + index] ?? 0;
    if ((byte & 0xc0) !== 0x80) {
      const reason = lead < 0xc2 || lead > 0xf4 ? "stray" : "cut-short";
      return { kind: "invalid", offset, length: index, reason };
    }
    const reason = index === 1 ? forbiddenStart(lead, byte) : undefined;
    if (reason) return { kind: "invalid", offset, length: 1, reason };
    codePoint = (codePoint << 6) | (byte & 0x3f);
  }
  return { kind: "character", offset, length, codePoint };
}

/** The characters and ill-formed pieces of `bytes`, in order. Together they cover every byte once. */
export function* decode(bytes: Uint8Array): IterableIterator<Piece> {
  for (let offset = 0; offset < bytes.length;) {
    const piece = pieceAt(bytes, offset);
    offset += piece.length;
    yield piece;
  }
}

function firstInvalid(bytes: Uint8Array): InvalidPiece | undefined {
  for (const piece of decode(bytes)) if (piece.kind === "invalid") return piece;
  return undefined;
}

/** Strict: no overlong forms, surrogates or values past U+10FFFF. */
export function isValidUtf8(bytes: Uint8Array): boolean {
  return firstInvalid(bytes) === undefined;
}

export type Validity = "valid" | "invalid" | "incomplete";

/** Validates a stream chunk by chunk. */
export class Utf8Validator {
  private unfinished = new Uint8Array(0);
  private failed = false;

  /** Judges everything fed so far. "incomplete" ends inside a character; "invalid" is final. */
  feed(bytes: Uint8Array): Validity {
    if (this.failed) return "invalid";
    const input = new Uint8Array(this.unfinished.length + bytes.length);
    input.set(this.unfinished);
    input.set(bytes, this.unfinished.length);

    const invalid = firstInvalid(input);
    this.unfinished = input.slice(invalid?.offset ?? input.length);
    if (!invalid) return "valid";
    this.failed = invalid.reason !== "cut-short" || invalid.offset + invalid.length < input.length;
    return this.failed ? "invalid" : "incomplete";
  }
}

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** One U+FFFD for each maximal ill-formed subpart. A leading BOM is kept. */
export function replaceInvalid(bytes: Uint8Array): string {
  return decoder.decode(bytes);
}

export function utf8Length(codePoint: number): number {
  return codePoint < 0x80 ? 1 : codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
}

/** Unlike TextEncoder, keeps a lone surrogate ill-formed instead of passing it off as a real U+FFFD. */
export function encodeKeepingSurrogates(text: string): Uint8Array {
  const bytes: number[] = [];
  for (const character of text) {
    const codePoint = character.codePointAt(0) ?? 0;
    const continuations = utf8Length(codePoint) - 1;
    const leadBits = continuations === 0 ? 0 : (0xf80 >> continuations) & 0xff;
    bytes.push(leadBits | (codePoint >> (6 * continuations)));
    for (let rest = continuations - 1; rest >= 0; rest--)
      bytes.push(0x80 | ((codePoint >> (6 * rest)) & 0x3f));
  }
  return Uint8Array.from(bytes);
}
