// Tells which lines of two versions of a text are the same ones.
import { commonPrefix, commonSuffix } from "../../../../shared/search";
import type { EscapedText } from "../../../text/bytes";

export interface TextLine {
  /** With its line end. */
  text: EscapedText;
  start: number;
}

export interface Pairing {
  pairs: [old: TextLine, next: TextLine][];
  /** The lines that have no partner, in order. */
  olds: TextLine[];
  nexts: TextLine[];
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

/** The equal lines at the start as one pair, and those at the end as another. */
function pairEnds(oldText: EscapedText, nextText: EscapedText): Pairing {
  const olds = linesOf(oldText);
  const nexts = linesOf(nextText);
  const oldTexts = olds.map(({ text }) => text);
  const nextTexts = nexts.map(({ text }) => text);
  const headLines = commonPrefix(oldTexts, nextTexts);
  const tailLines = commonSuffix(oldTexts, nextTexts, headLines);

  const head = { text: oldText.slice(0, olds[headLines]?.start), start: 0 };
  const tailStart = olds[olds.length - tailLines]?.start ?? oldText.length;
  const oldTail = { text: oldText.slice(tailStart), start: tailStart };
  const nextTail = { text: oldTail.text, start: nextText.length - oldTail.text.length };
  return {
    pairs: [
      [head, head],
      [oldTail, nextTail],
    ],
    olds: olds.slice(headLines, olds.length - tailLines),
    nexts: nexts.slice(headLines, nexts.length - tailLines),
  };
}

/** Also pairs the lines that have the same signature, in order. */
function pairBy(signatureOf: (line: TextLine) => string, { pairs, olds, nexts }: Pairing): Pairing {
  const waiting = new Map<string, TextLine[]>();
  for (const old of olds.toReversed()) {
    const signature = signatureOf(old);
    const alike = waiting.get(signature) ?? [];
    alike.push(old);
    waiting.set(signature, alike);
  }

  const found: Pairing["pairs"] = [];
  const unpaired: TextLine[] = [];
  for (const next of nexts) {
    const old = waiting.get(signatureOf(next))?.pop();
    if (old) found.push([old, next]);
    else unpaired.push(next);
  }
  const paired = new Set(found.map(([old]) => old));
  return { pairs: [...pairs, ...found], olds: olds.filter((old) => !paired.has(old)), nexts: unpaired };
}

const wholeText = ({ text }: TextLine): string => text;
const keyOf = ({ text }: TextLine): string => text.split("=", 1)[0] ?? "";

/** Pairs the lines that are equal, and then those that have the same key or screen name. */
export function pairLines(oldText: EscapedText, nextText: EscapedText): Pairing {
  const byEnds = pairEnds(oldText, nextText);
  const byText = pairBy(wholeText, byEnds);
  return pairBy(keyOf, byText);
}
