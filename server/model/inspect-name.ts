import { isPrintable } from "../../shared/printable";
import { decode, isValidUtf8, type Piece } from "../../shared/utf8";
import { libraryOf, type Machine } from "../htop/machine/machine";
import { bytes, NO_BYTES, toBuffer, utf8Text, type Span, type Text, type Word } from "../text/bytes";
import { undoDoubleEncoding } from "../text/double-encoding";
import { nameOf, type KnownEntry } from "../htop/syntax/entry";
import { MASK, unmask } from "../htop/syntax/template";

/** A screen name that is not plain ASCII. */
export interface UnusualName extends Word {
  /** Valid, printable, and with no template tag in it. */
  isClean: boolean;
  isUtf8: boolean;
  /** What it said before it was encoded twice, if it was. */
  original: Text | undefined;
  machine: Machine;
}

/** Adjacent bad pieces of one kind. */
export interface BadSpan extends Word {
  first: Piece;
  /** The whole run of bad input that it is part of, which one replacement stands for. */
  run: Span;
}

/** A name's bytes, with a letter in the place of each byte of a tag. */
export const bytesOfName = (name: Word): Uint8Array => toBuffer(name.text.replaceAll(MASK, bytes`x`));

function isAllPrintable(buffer: Uint8Array, machine: Machine): boolean {
  for (const piece of decode(buffer)) if (!isPrintable(piece, libraryOf(machine))) return false;
  return true;
}

export function inspectName(screen: KnownEntry, machine: Machine): UnusualName {
  const name = nameOf(screen);
  const buffer = bytesOfName(name);
  const isValid = isValidUtf8(buffer);
  const { start, end, text } = name;
  const isClean = isValid && !text.includes(MASK) && isAllPrintable(buffer, machine);
  const original = isValid ? undoDoubleEncoding(utf8Text(unmask(text))) : undefined;
  return { start, end, text, isClean, isUtf8: isValid, original, machine };
}

/** The stretches of ill-formed bytes, or of unprintable characters. */
export function* badSpansIn(name: UnusualName, kind: Piece["kind"]): IterableIterator<BadSpan> {
  let badSpans: BadSpan[] = [];
  let run: Span | undefined;
  for (const piece of decode(bytesOfName(name))) {
    const start = name.start + piece.offset;
    if (isPrintable(piece, libraryOf(name.machine))) {
      yield* badSpans;
      badSpans = [];
      run = undefined;
      continue;
    }
    run ??= { start, end: start };
    run.end = start + piece.length;
    if (piece.kind !== kind) continue;
    let badSpan = badSpans.at(-1);
    if (badSpan?.end !== start) {
      badSpan = { start, end: start, text: NO_BYTES, first: piece, run };
      badSpans.push(badSpan);
    }
    badSpan.end = run.end;
    badSpan.text = name.text.slice(badSpan.start - name.start, badSpan.end - name.start);
  }
  yield* badSpans;
}

/** From the first of some spans to the last. */
export const spanOver = (first: Span, all: Span[]): Span => ({
  start: first.start,
  end: (all.at(-1) ?? first).end,
});
