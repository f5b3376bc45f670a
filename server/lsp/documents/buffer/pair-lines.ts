// Tells which lines of two versions of a text are the same ones.
import { commonPrefix, commonSuffix } from "../../../../shared/search";
import type { EscapedText } from "../../../text/bytes";

export interface TextLine {
  /** With its line end. */
  text: EscapedText;
  start: number;
}

export interface Pairing<Line = TextLine> {
  pairs: [old: Line, next: Line][];
  /** The lines that have no partner, in order. */
  olds: Line[];
  nexts: Line[];
}

function linesOf(text: EscapedText): TextLine[] {
  const lines: TextLine[] = [];
  let start = 0;
  for (const line of text.split(/(?<=\n)/)) {
    lines.push({ text: line, start });
    start += line.length;
  }
  return lines;
}

const wholeText = ({ text }: { text: string }): string => text;

/** Pairs the equal lines at the start, and those at the end. */
function pairEnds<Line extends { text: string }>(olds: Line[], nexts: Line[]): Pairing<Line> {
  const oldTexts = olds.map(wholeText);
  const nextTexts = nexts.map(wholeText);
  const head = commonPrefix(oldTexts, nextTexts);
  const tail = commonSuffix(oldTexts, nextTexts, head);
  const endsOf = (lines: Line[]): Line[] => [...lines.slice(0, head), ...lines.slice(lines.length - tail)];
  const nextEnds = endsOf(nexts);
  return {
    pairs: endsOf(olds).map((old, index) => [old, nextEnds[index] ?? old]),
    olds: olds.slice(head, olds.length - tail),
    nexts: nexts.slice(head, nexts.length - tail),
  };
}

/** Also pairs the lines that have the same signature, in order. A line may have none. */
function pairBy<Line>(
  signatureOf: (line: Line) => string | undefined,
  { pairs, olds, nexts }: Pairing<Line>,
): Pairing<Line> {
  const waiting = new Map<string | undefined, Line[]>();
  for (const old of olds.toReversed()) {
    const signature = signatureOf(old);
    if (signature === undefined) continue;
    const alike = waiting.get(signature) ?? [];
    alike.push(old);
    waiting.set(signature, alike);
  }

  const found: Pairing<Line>["pairs"] = [];
  const unpaired: Line[] = [];
  for (const next of nexts) {
    const old = waiting.get(signatureOf(next))?.pop();
    if (old) found.push([old, next]);
    else unpaired.push(next);
  }
  const paired = new Set(found.map(([old]) => old));
  return { pairs: [...pairs, ...found], olds: olds.filter((old) => !paired.has(old)), nexts: unpaired };
}

/** The texts that stand more often than before. An edit made one of them, and only their order tells which. */
function multiplied({ olds, nexts }: Pairing<{ text: string }>): Set<string> {
  const growths = new Map<string, number>();
  for (const { text } of nexts) growths.set(text, (growths.get(text) ?? 0) + 1);
  for (const { text } of olds) growths.set(text, (growths.get(text) ?? 0) - 1);
  return new Set(nexts.map(wholeText).filter((text) => (growths.get(text) ?? 0) > 0));
}

/** Pairs the lines that are equal, and then those that have the same key. */
export function pairByKey<Line extends { text: string }>(
  olds: Line[],
  nexts: Line[],
  keyOf: (line: Line) => string,
): Pairing<Line> {
  const byEnds = pairEnds(olds, nexts);
  const unsure = multiplied(byEnds);
  const byText = pairBy(({ text }) => (unsure.has(text) ? undefined : text), byEnds);
  return pairBy(keyOf, byText);
}

/** Its key or its screen name. A fix makes one U+FFFD of several. */
function keyOfLine({ text }: TextLine): string {
  const [key = ""] = text.split("=", 1);
  return key.replace(/\uFFFD+/g, "\uFFFD");
}

export const pairLines = (oldText: EscapedText, nextText: EscapedText): Pairing =>
  pairByKey(linesOf(oldText), linesOf(nextText), keyOfLine);
