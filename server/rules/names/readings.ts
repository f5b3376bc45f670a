import { lastIndexAtMost } from "../../../shared/search";
import { unmask } from "../../htop/syntax/template";
import { NO_BYTES, overlaps, utf8Bytes, type ByteString, type Text, type Word } from "../../text/bytes";
import { abbreviate } from "../../text/display";
import type { Edit } from "../../text/edits";
import { readAs, readingsOf, type NameReading, type NameReadings } from "../../text/readings";
import type { Context } from "../../model/context";
import { COLOUR_SEQUENCE } from "./colour-sequence";
import { partsOf, rewriteName } from "../../edit/name";

const MAX_SHOWN_BYTES = 96;

/** A name without its template tags and its colours. */
export const wordsOfName = ({ text }: Word): ByteString => unmask(text).replace(COLOUR_SEQUENCE, NO_BYTES);

/** What the names that are not UTF-8 may say. This is what loads the detector. */
export function readingsIn(
  { unusualNames, options }: Context,
  maxNames?: number,
): (name: Word) => NameReadings | undefined {
  if (!options.detector) return () => undefined;
  const names = unusualNames.filter(({ isUtf8 }) => !isUtf8).map(wordsOfName);
  const readings = readingsOf(names, options.detector, maxNames);
  return (name) => readings.get(wordsOfName(name));
}

/** Safe to show, and short. */
export const describeReading = ({ name }: NameReading): Text => abbreviate(utf8Bytes(name), MAX_SHOWN_BYTES);

/** The edits that convert a name to UTF-8. For an overwritten name, `bytes` are those that it once had. */
export function readingEdits(name: Word, encoding: string, bytes = name.text): Edit[] | undefined {
  const parts = partsOf({ ...name, text: bytes });
  return rewriteName(name, (_, index) => readAs(parts[index]?.text ?? NO_BYTES, encoding));
}

/** The names that are not UTF-8, and that some edits write over. */
export function overwrittenNames({ unusualNames }: Context, edits: Edit[]): Word[] {
  const starts = edits.map(({ start }) => start);
  return unusualNames.filter((name) => {
    const edit = edits[lastIndexAtMost(starts, name.end - 1)];
    return !name.isUtf8 && edit !== undefined && overlaps(edit, name);
  });
}
