import { isPrintable, replacementFor, type Charset } from "../../../shared/printable";
import { decode, type Piece } from "../../../shared/utf8";
import type { Machine } from "../../htop/machine/machine";
import { bytes, NO_BYTES, toBuffer, utf8Bytes, type Span, type Word } from "../../text/bytes";
import { replace } from "../../text/edits";
import { nameOf, type KnownEntry } from "../../htop/syntax/entry";
import { MASK } from "../../htop/syntax/template";
import { safeFix, type Fix } from "../finding";

/** A screen name that is not plain ASCII. */
export interface OddName extends Word {
  /** Valid, printable, and with no template tag in it. */
  isClean: boolean;
  machine: Machine;
}

/** Adjacent bad pieces of one kind. */
export interface Fault extends Word {
  first: Piece;
  /** The whole run of bad input that it is part of, which one replacement stands for. */
  run: Span;
}

/** A name's bytes, with a letter in the place of each byte of a tag. */
export const bytesOfName = (name: Word): Buffer => toBuffer(name.text.replaceAll(MASK, bytes`x`));

export function inspectName(screen: KnownEntry, machine: Machine): OddName {
  const name = nameOf(screen);
  let isClean = !name.text.includes(MASK);
  for (const piece of decode(bytesOfName(name))) if (!(isClean &&= isPrintable(piece))) break;
  return { ...name, isClean, machine };
}

/** The stretches of ill-formed bytes, or of unprintable characters. */
export function* faultsIn(name: OddName, kind: Piece["kind"]): IterableIterator<Fault> {
  if (name.isClean) return;
  let faults: Fault[] = [];
  let run: Span | undefined;
  for (const piece of decode(bytesOfName(name))) {
    const start = name.start + piece.offset;
    if (isPrintable(piece)) {
      if (faults.length > 0) yield* faults;
      [faults, run] = [[], undefined];
      continue;
    }
    run ??= { start, end: start };
    run.end = start + piece.length;
    if (piece.kind !== kind) continue;
    let fault = faults.at(-1);
    if (fault?.end !== start) faults.push((fault = { start, end: start, text: NO_BYTES, first: piece, run }));
    fault.end = run.end;
    fault.text = name.text.slice(fault.start - name.start, fault.end - name.start);
  }
  yield* faults;
}

const REPLACEMENT_BYTES = utf8Bytes(replacementFor("utf-8"));

export function replacementFix({ run }: Fault, charset: Charset | undefined): Fix {
  if (charset === "ascii")
    return safeFix('Replace with "?"', replace(run, utf8Bytes(replacementFor(charset))));
  return safeFix("Replace with U+FFFD", replace(run, REPLACEMENT_BYTES));
}
