// Carries what is known about a text's bytes over to its next version. Editors send the whole text each time.
import { commonPrefix, commonSuffix } from "../../../shared/search";
import type { Contents, Disguises } from "./contents";

interface Line {
  text: string;
  start: number;
}

type Carry = (from: number, to: number, length: number) => void;

function linesOf(text: string): Line[] {
  let start = 0;
  return text.split(/(?<=\n)/).map((line) => ({ text: line, start: (start += line.length) - line.length }));
}

function carryWithin(old: Line, next: Line, carry: Carry): void {
  const prefix = commonPrefix(old.text, next.text);
  const suffix = commonSuffix(old.text, next.text, prefix);
  carry(old.start, next.start, prefix);
  carry(old.start + old.text.length - suffix, next.start + next.text.length - suffix, suffix);

  // With edits on both sides of them, as many U+FFFD as before are the same ones.
  const marksIn = ({ text, start }: Line): number[] =>
    Array.from(
      text.slice(prefix, text.length - suffix).matchAll(/\uFFFD/g),
      ({ index }) => start + prefix + index,
    );
  const [before, after] = [marksIn(old), marksIn(next)];
  if (before.length === after.length) before.forEach((from, nth) => carry(from, after[nth] ?? 0, 1));
}

/** Pairs the lines that have the same signature, in order, and returns the rest. */
function pairBy(
  signature: (text: string) => string,
  olds: Line[],
  nexts: Line[],
  carry: Carry,
): [Line[], Line[]] {
  const waiting = new Map<string, Line[]>();
  for (const line of olds.toReversed()) {
    const key = signature(line.text);
    if (!waiting.get(key)?.push(line)) waiting.set(key, [line]);
  }
  const paired = new Set<Line>();
  const unpaired = nexts.filter((next) => {
    const old = waiting.get(signature(next.text))?.pop();
    if (!old) return true;
    carryWithin(old, next, carry);
    paired.add(old);
    return false;
  });
  return [olds.filter((line) => !paired.has(line)), unpaired];
}

function carryOver(oldText: string, nextText: string, carry: Carry): void {
  let [olds, nexts] = [linesOf(oldText), linesOf(nextText)];
  const [oldTexts, nextTexts] = [olds.map(({ text }) => text), nexts.map(({ text }) => text)];
  const head = commonPrefix(oldTexts, nextTexts);
  const tail = commonSuffix(oldTexts, nextTexts, head);
  const tailLength = oldText.length - (olds[olds.length - tail]?.start ?? oldText.length);
  carry(0, 0, olds[head]?.start ?? oldText.length);
  carry(oldText.length - tailLength, nextText.length - tailLength, tailLength);

  [olds, nexts] = [olds.slice(head, olds.length - tail), nexts.slice(head, nexts.length - tail)];
  [olds, nexts] = pairBy((text) => text, olds, nexts, carry);
  [olds, nexts] = pairBy((text) => text.split("=", 1)[0] ?? "", olds, nexts, carry);
  const [firstOld, firstNext, lastOld, lastNext] = [olds[0], nexts[0], olds.at(-1), nexts.at(-1)];
  if (olds.length === nexts.length) {
    olds.forEach((old, index) => carryWithin(old, nexts[index] ?? old, carry));
  } else if (firstOld && firstNext && lastOld && lastNext) {
    // Lines were split or joined.
    const prefix = commonPrefix(firstOld.text, firstNext.text);
    const unclaimed = (line: Line): string =>
      line.text.slice(line === firstOld || line === firstNext ? prefix : 0);
    const suffix = commonSuffix(unclaimed(lastOld), unclaimed(lastNext), 0);
    carry(firstOld.start, firstNext.start, prefix);
    carry(
      lastOld.start + lastOld.text.length - suffix,
      lastNext.start + lastNext.text.length - suffix,
      suffix,
    );
  }
}

function carried(old: Contents, text: string, move: (carry: Carry) => void): Contents {
  if (!old.disguises) return { ...old, text };
  let disguises: Disguises | undefined;
  move((from, to, length) => {
    for (let index = 0; index < length; index++) {
      const bytes = old.disguises?.[from + index];
      if (bytes !== undefined) (disguises ??= new Array<undefined>(text.length))[to + index] = bytes;
    }
  });
  return { ...old, text, disguises };
}

export function follow(old: Contents, text: string): Contents {
  return text === old.text ? old : carried(old, text, (carry) => carryOver(old.text, text, carry));
}

/** For a change whose place is known. */
export function splice(old: Contents, start: number, end: number, inserted: string): Contents {
  return carried(old, old.text.slice(0, start) + inserted + old.text.slice(end), (carry) => {
    carry(0, 0, start);
    carry(end, start + inserted.length, old.text.length - end);
  });
}
