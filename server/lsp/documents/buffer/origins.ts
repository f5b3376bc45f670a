// Tells which lines of earlier versions a line may have been. Lines that look the same can hide different names, so it
// gives every candidate, and doesn't choose.
import { commonPrefix, commonSuffix } from "../../../../shared/search";

export interface Origin {
  /** What a line's text doesn't show. Origins that agree in it count as one. */
  hidden: string;
}

export interface Looks {
  /** What stays when the line is edited, such as a screen's name. */
  kind: string;
  /** The line with the options under it, and then less and less of that. */
  looks: [whole: string, ...parts: string[]];
}

export interface TracedLine<O> extends Looks {
  origins: O[];
}

export interface Version<L> {
  text: string;
  lines: L[];
}

/** More would not fit a menu. */
const MAX_ORIGINS = 20;

/** Whether one insertion or one deletion makes one text of the other. */
export function isOneEditApart(a: string, b: string): boolean {
  const prefix = commonPrefix(a, b);
  return prefix + commonSuffix(a, b, prefix) === Math.min(a.length, b.length);
}

const sortedLines = (text: string): string => text.trimEnd().split(/\r?\n/).sort().join("\n");

function groupBy<L>(lines: L[], keysOf: (line: L) => string[]): (key: string) => L[] {
  const groups = new Map<string, L[]>();
  for (const line of lines) {
    for (const key of keysOf(line)) {
      if (!groups.get(key)?.push(line)) groups.set(key, [line]);
    }
  }
  return (key) => groups.get(key) ?? [];
}

const keysOfLooks = ({ looks }: Looks): string[] => looks.map((look, rank) => `${rank} ${look}`);

function distinct<O extends Origin>(origins: O[]): O[] {
  return [...new Map(origins.map((origin) => [origin.hidden, origin])).values()].slice(0, MAX_ORIGINS);
}

/** By look, the origins of all the lines that have it. */
function originsByLook<O extends Origin>(lines: TracedLine<O>[]): Map<string, O[]> {
  const found = new Map<string, O[]>();
  for (const line of lines) {
    for (const key of keysOfLooks(line))
      found.set(key, distinct([...(found.get(key) ?? []), ...line.origins]));
  }
  return found;
}

/** For each line of `next`, after an edit to `old`. The `earlier` lines may have been pasted, or have come back. */
export function originsOf<O extends Origin>(
  next: Version<Looks>,
  old: Version<TracedLine<O>>,
  earlier: TracedLine<O>[],
): O[][] {
  const isMove = sortedLines(old.text) === sortedLines(next.text);
  const isTyping = isOneEditApart(old.text, next.text);
  const keysOf = (line: Looks): string[] => [`kind ${line.kind}`, ...keysOfLooks(line)];
  const [before, now] = [groupBy(old.lines, keysOf), groupBy(next.lines, keysOf)];
  const [lately, ever] = [originsByLook(old.lines), originsByLook([...earlier, ...old.lines])];
  const counted = new Map<string, number>();

  return next.lines.map((line, index) => {
    const [kind = "", whole = "", ...parts] = keysOf(line);
    const nth = counted.get(kind) ?? 0;
    counted.set(kind, nth + 1);
    const isUnique = now(whole).length === 1;
    if (isUnique && before(whole).length === 1) return lately.get(whole) ?? [];

    // Nothing was moved, added or removed, so it is the line that stood in its place, or one that was pasted over that.
    const atIndex = old.lines.length === next.lines.length ? old.lines[index] : undefined;
    const ofKind = before(kind).length === now(kind).length ? before(kind)[nth] : undefined;
    const inPlace = !isMove && (atIndex?.kind === line.kind ? atIndex : ofKind);
    if (inPlace && (isTyping || inPlace.looks[0] === line.looks[0])) return inPlace.origins;
    if (inPlace) return distinct([...inPlace.origins, ...(ever.get(whole) ?? [])]);

    // A move copies nothing. Where it has made twins, one of them has lost its options or gained another's.
    const look = (isMove && !isUnique ? parts : [whole, ...parts]).find((key) => ever.has(key)) ?? whole;
    return (now(look).length > before(look).length ? ever : lately).get(look) ?? [];
  });
}
