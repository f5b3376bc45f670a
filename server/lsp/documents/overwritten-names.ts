// Which names a write has put marks over. It looks only at the file before and after, so no edit can mislead it.
import { isValidUtf8 } from "../../../shared/utf8";
import { nameOf } from "../../htop/syntax/entry";
import { contextsFor } from "../../model/context";
import { bytesOfName } from "../../model/inspect-name";
import type { Options } from "../../model/options";
import { readingsIn, wordsOfName } from "../../rules/names/readings";
import { toBuffer, utf8Text, type ByteString, type Word } from "../../text/bytes";
import type { NameReadings } from "../../text/readings";
import { REPLACEMENT } from "./buffer/contents";
import type { FileWrite } from "./document";
import { outlineOf } from "./name-memory";

export interface Overwritten {
  /** Undefined for one that can't be read. */
  names: (NameReadings | undefined)[];
  /** Fewer than the names if some were removed, and the bytes don't tell which. */
  count: number;
}

const isBad = (name: Word): boolean => !isValidUtf8(bytesOfName(name));

/** Each of the `others` accounts for one name like it. */
function without(names: Word[], others: Word[]): Word[] {
  const left = new Map<ByteString, number>();
  for (const { text } of others) left.set(text, (left.get(text) ?? 0) + 1);
  return names.filter(({ text }) => {
    const count = left.get(text) ?? 0;
    left.set(text, count - 1);
    return count <= 0;
  });
}

export function overwrittenBy({ before, after }: FileWrite, options: Options): Overwritten {
  if (isValidUtf8(toBuffer(before.text))) return { names: [], count: 0 };
  const [old] = contextsFor(before, options);
  const [olds, news] = [old.screens.map(nameOf), contextsFor(after, options)[0].screens.map(nameOf)];
  const readingsFor = readingsIn(old);
  const added = without(news, olds).filter((name) => !isBad(name));
  const words = new Set(added.map((name) => utf8Text(wordsOfName(name))));
  const isConverted = (bad: Word): boolean =>
    !!readingsFor(bad)?.readings.some(({ name }) => words.has(name));
  const gone = without(olds.filter(isBad), news).filter((bad) => !isConverted(bad));

  const outlines = new Set(gone.map(outlineOf));
  const marked = added.filter(
    (name) => utf8Text(name.text).includes(REPLACEMENT) || outlines.has(outlineOf(name)),
  );
  // Where some were removed or retyped, the number of marks may tell which were not.
  const shown = new Set(marked.map(({ text }) => utf8Text(text)));
  const fitting = gone.filter(({ text }) => shown.has(utf8Text(text)));
  const names = fitting.length >= marked.length ? fitting : gone;
  return { names: names.map(readingsFor), count: Math.min(names.length, marked.length) };
}
