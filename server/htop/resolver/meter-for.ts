import { NO_BYTES } from "../../text/bytes";
import type { Meter } from "../catalog/types";
import type { Target } from "../machine/target";
import type { KnownEntry } from "../syntax/entry";
import { knownEntries } from "../syntax/lookup";
import { wordsOf, type ParsedFile } from "../syntax/parse";
import { findMeter } from "./header";

/** The meter that a modes line's nth number is for, on the nearest meters line of its column. */
export function meterFor(
  file: ParsedFile,
  modes: KnownEntry,
  nth: number,
  target: Target,
): Meter | undefined {
  const lines = knownEntries(file).filter(
    ({ keyInfo }) => keyInfo.role === "meters" && keyInfo.column === modes.keyInfo.column,
  );
  const meters = lines.findLast(({ start }) => start < modes.start) ?? lines[0];
  return meters && findMeter(wordsOf(file, meters)[nth]?.text ?? NO_BYTES, target);
}
