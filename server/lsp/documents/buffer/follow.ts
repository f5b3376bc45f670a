// Carries what is known about a text's bytes over to its next version. Editors send the whole text each time.
import { commonPrefix, commonSuffix } from "../../../../shared/search";
import { joinBytes, utf8Bytes, type ByteString, type EscapedText, type Span } from "../../../text/bytes";
import { REPLACEMENT, noOriginalBytes, type Contents, type OriginalBytes } from "./contents";
import { pairLines, type TextLine, type Pairing } from "./pair-lines";

/** The original bytes of a new text, as they are found. The first word on each unit stands. */
class TracedBytes {
  originalBytes: OriginalBytes | undefined;
  /** How many units have not been traced to an earlier text. */
  untraced: number;
  private readonly isTraced: Uint8Array;

  constructor(length: number) {
    this.untraced = length;
    this.isTraced = new Uint8Array(length);
  }

  set(index: number, bytes: ByteString | undefined): void {
    if (this.isTraced[index]) return;
    this.isTraced[index] = 1;
    this.untraced--;
    if (bytes === undefined) return;
    this.originalBytes ??= noOriginalBytes(this.isTraced.length);
    this.originalBytes[index] = bytes;
  }

  copy(old: Contents, from: number, to: number, length: number): void {
    for (let step = 0; step < length; step++) this.set(to + step, old.originalBytes?.[from + step]);
  }
}

const endOf = ({ text, start }: TextLine): number => start + text.length;

function replacementRuns({ text, start }: TextLine): Span[] {
  const runs: Span[] = [];
  for (const { index, 0: run } of text.matchAll(/\uFFFD+/g)) {
    runs.push({ start: start + index, end: start + index + run.length });
  }
  return runs;
}

function bytesOfRun({ originalBytes }: Contents, { start, end }: Span): ByteString | undefined {
  const units = Array.from({ length: end - start }, (_, step) => originalBytes?.[start + step]);
  if (units.every((bytes) => bytes === undefined)) return undefined;
  return joinBytes(units.map((bytes) => bytes ?? utf8Bytes(REPLACEMENT)));
}

/** Whatever was edited around them, as many runs of U+FFFD as before are the same ones. */
function carryReplacements(old: Contents, oldLine: TextLine, nextLine: TextLine, traced: TracedBytes): void {
  const oldRuns = replacementRuns(oldLine);
  const nextRuns = replacementRuns(nextLine);
  if (oldRuns.length !== nextRuns.length) return;
  for (const [nth, oldRun] of oldRuns.entries()) {
    const { start, end } = nextRuns[nth] ?? oldRun;
    const length = oldRun.end - oldRun.start;
    if (end - start === length) traced.copy(old, oldRun.start, start, length);
    // A fix makes one of a run. It keeps the bytes of all.
    else if (end - start === 1) traced.set(start, bytesOfRun(old, oldRun));
  }
}

/** For stretches that begin and end alike: a line and its edited self, or lines that were split or joined. */
function carryEnds(old: Contents, oldLine: TextLine, nextLine: TextLine, traced: TracedBytes): void {
  const prefix = commonPrefix(oldLine.text, nextLine.text);
  const suffix = commonSuffix(oldLine.text, nextLine.text, prefix);
  traced.copy(old, oldLine.start, nextLine.start, prefix);
  traced.copy(old, endOf(oldLine) - suffix, endOf(nextLine) - suffix, suffix);
}

function carryPairs(old: Contents, pairs: Pairing["pairs"], traced: TracedBytes): void {
  for (const [oldLine, nextLine] of pairs) {
    if (oldLine.text !== nextLine.text) carryReplacements(old, oldLine, nextLine, traced);
    carryEnds(old, oldLine, nextLine, traced);
  }
}

/** From the first of some lines to the last. */
function stretchOver(lines: TextLine[], text: EscapedText): TextLine | undefined {
  const [first, last] = [lines[0], lines.at(-1)];
  return first && last && { text: text.slice(first.start, endOf(last)), start: first.start };
}

/** Takes the lines that no other resembles for edited ones, or for split or joined ones if their number differs. */
function pairTheRest({ olds, nexts }: Pairing, oldText: EscapedText, text: EscapedText): Pairing["pairs"] {
  if (olds.length === nexts.length) return olds.map((old, nth) => [old, nexts[nth] ?? old]);
  const oldStretch = stretchOver(olds, oldText);
  const nextStretch = stretchOver(nexts, text);
  return oldStretch && nextStretch ? [[oldStretch, nextStretch]] : [];
}

/** `earlier` versions, latest first, tell of lines that were cut and are now pasted. */
export function follow(old: Contents, text: EscapedText, earlier: Contents[] = []): Contents {
  if (text === old.text) return old;
  if (!old.originalBytes && earlier.every(({ originalBytes }) => !originalBytes)) return { ...old, text };

  const traced = new TracedBytes(text.length);
  const pairing = pairLines(old.text, text);
  carryPairs(old, pairing.pairs, traced);
  carryPairs(old, pairTheRest(pairing, old.text, text), traced);
  for (const version of earlier) {
    // One new unit is typed, not pasted.
    if (traced.untraced <= 1) break;
    carryPairs(version, pairLines(version.text, text).pairs, traced);
  }
  return { ...old, text, originalBytes: traced.originalBytes };
}
