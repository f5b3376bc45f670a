// Carries what is known about a text's bytes over to its next version. Editors send the whole text each time.
import { commonPrefix, commonSuffix } from "../../../../shared/search";
import { lineStartsOf } from "../../../htop/syntax/parse";
import {
  isAscii,
  joinBytes,
  utf8Bytes,
  type ByteString,
  type EscapedText,
  type Span,
} from "../../../text/bytes";
import { noOriginalBytes, REPLACEMENT, type Contents, type OriginalBytes } from "./contents";
import { isOneEditApart, originsOf, type Origin, type TracedLine } from "./origins";

/** A line with its line end, or any other stretch of a version. */
interface TextLine {
  text: EscapedText;
  start: number;
  /** Those of the whole version. */
  originalBytes?: OriginalBytes;
}

type Line = TextLine & TracedLine<TextLine & Origin>;

const endOf = ({ text, start }: TextLine): number => start + text.length;

function linesOf({ text, originalBytes }: Pick<Contents, "text" | "originalBytes">): Line[] {
  const lines: Line[] = [];
  let screen: Line | undefined;
  let start = 0;
  for (const withEnd of text.split(/(?<=\n)/)) {
    // A line may be pasted without its end.
    const shown = withEnd.trim();
    const [key = ""] = shown.split("=", 1);
    // A fix makes one U+FFFD of several.
    const kind = isAscii(shown) ? key : shown.replace(/[\0-\x7F]+/g, "").replace(/\uFFFD+/g, REPLACEMENT);
    const hidden = originalBytes?.slice(start, start + withEnd.length).join("") ?? "";
    const own = { text: withEnd, start, originalBytes, hidden };
    const line: Line = { ...own, kind, looks: [shown, shown, key], origins: [own] };
    if (shown.startsWith("screen:")) screen = line;
    else if (screen && shown.startsWith(".")) screen.looks[0] += `\n${shown}`;
    lines.push(line);
    start += withEnd.length;
  }
  return lines;
}

/** The original bytes of a new text, as they are found. The first value set for a unit wins. */
class TracedBytes {
  originalBytes: OriginalBytes | undefined;
  private readonly isTraced: Uint8Array;

  constructor(length: number) {
    this.isTraced = new Uint8Array(length);
  }

  set(index: number, bytes: ByteString | undefined): void {
    if (this.isTraced[index]) return;
    this.isTraced[index] = 1;
    if (bytes === undefined) return;
    this.originalBytes ??= noOriginalBytes(this.isTraced.length);
    this.originalBytes[index] = bytes;
  }

  copy(old: TextLine, from: number, to: number, length: number): void {
    for (let step = 0; step < length; step++) this.set(to + step, old.originalBytes?.[from + step]);
  }
}

function replacementRuns({ text, start }: TextLine): Span[] {
  const runs: Span[] = [];
  for (const { index, 0: run } of text.matchAll(/\uFFFD+/g)) {
    runs.push({ start: start + index, end: start + index + run.length });
  }
  return runs;
}

function bytesOfRun({ originalBytes }: TextLine, { start, end }: Span): ByteString | undefined {
  const units = Array.from({ length: end - start }, (_, step) => originalBytes?.[start + step]);
  if (units.every((bytes) => bytes === undefined)) return undefined;
  return joinBytes(units.map((bytes) => bytes ?? utf8Bytes(REPLACEMENT)));
}

/** Whatever was edited around them, as many runs of U+FFFD as before are the same ones. */
function carryReplacements(oldLine: TextLine, nextLine: TextLine, traced: TracedBytes): void {
  const oldRuns = replacementRuns(oldLine);
  const nextRuns = replacementRuns(nextLine);
  if (oldRuns.length !== nextRuns.length) return;
  for (const [nth, oldRun] of oldRuns.entries()) {
    const { start, end } = nextRuns[nth] ?? oldRun;
    const length = oldRun.end - oldRun.start;
    if (end - start === length) traced.copy(oldLine, oldRun.start, start, length);
    // A fix makes one of a run. It keeps the bytes of all.
    else if (end - start === 1) traced.set(start, bytesOfRun(oldLine, oldRun));
  }
}

/** For stretches that begin and end alike: a line and its edited self, or lines that were split or joined. */
function carryEnds(oldLine: TextLine, nextLine: TextLine, traced: TracedBytes): void {
  const prefix = commonPrefix(oldLine.text, nextLine.text);
  const suffix = commonSuffix(oldLine.text, nextLine.text, prefix);
  traced.copy(oldLine, oldLine.start, nextLine.start, prefix);
  traced.copy(oldLine, endOf(oldLine) - suffix, endOf(nextLine) - suffix, suffix);
}

/** Tracing takes about a kilobyte for each line. Past this, only the unchanged ends of a text keep their bytes. */
const MAX_TRACED_LINES = 100_000;
const isTraceable = (text: EscapedText): boolean => lineStartsOf(text).length <= MAX_TRACED_LINES;

function carryLines(old: Contents, text: EscapedText, earlier: Contents[], traced: TracedBytes): void {
  const lines = linesOf({ text });
  const origins = originsOf({ text, lines }, { ...old, lines: linesOf(old) }, earlier.flatMap(linesOf));
  for (const [nth, line] of lines.entries()) {
    const [origin, rival] = origins[nth] ?? [];
    if (origin && !rival) {
      if (origin.text !== line.text) carryReplacements(origin, line, traced);
      carryEnds(origin, line, traced);
    }
    // A name that may be either of two counts as the text that it shows. `NameMemory` has the candidates.
    if (rival && !isAscii(line.text)) carryEnds(line, line, traced);
  }
}

/** After an edit, which may have left the text as it was. `earlier` versions have the lines that were cut. */
export function follow(old: Contents, text: EscapedText, earlier: Contents[] = []): Contents {
  if (!old.originalBytes && earlier.every(({ originalBytes }) => !originalBytes)) return { ...old, text };

  const traced = new TracedBytes(text.length);
  const isKeystroke = Math.abs(text.length - old.text.length) === 1 && isOneEditApart(old.text, text);
  if (!isKeystroke && [old.text, text].every(isTraceable))
    carryLines(
      old,
      text,
      earlier.filter((version) => isTraceable(version.text)),
      traced,
    );
  carryEnds({ ...old, start: 0 }, { text, start: 0 }, traced);
  return { ...old, text, originalBytes: traced.originalBytes };
}
