// htop throws the header away unless each meter has a mode, so a completed meter brings its own.
import { bytes, joinBytes, touches, type Word } from "../../../text/bytes";
import { insert, replace, type Edit } from "../../../text/edits";
import type { Meter } from "../../../htop/catalog/types";
import { ALL_MODES, findMeter, usualMode } from "../../../htop/resolver/header";
import type { KnownEntry } from "../../../htop/syntax/entry";
import { knownEntries } from "../../../htop/syntax/lookup";
import { wordsOf, type ParsedFile } from "../../../htop/syntax/parse";
import type { Context } from "../../../rules/support/context";
import { insertLineBefore, lineEndOf } from "../../../rules/support/line-edits";

function modesLineOf(file: ParsedFile, meters: KnownEntry): KnownEntry | undefined {
  const lines = knownEntries(file).filter(
    ({ keyInfo }) => keyInfo.role === "modes" && keyInfo.column === meters.keyInfo.column,
  );
  return lines.find(({ start }) => start > meters.start) ?? lines.at(-1);
}

/** The edit must not touch the completed word, so after a last line with no line end it goes above. */
function addLine(file: ParsedFile, meters: KnownEntry, modes: number[]): Edit {
  const key = file.text.slice(meters.keyStart, meters.keyEnd).replace(/_meters/i, bytes`_meter_modes`);
  const line = bytes`${key}=${joinBytes(modes, " ")}`;
  if (meters.next === meters.end) return insertLineBefore(file, meters, line);
  return insert(meters.next, bytes`${line}${lineEndOf(file, meters)}`);
}

/** `wanted` has the usual mode of each of the line's meters, and the new one's at `index`. */
function addModes(line: KnownEntry, present: Word[], wanted: number[], index: number): Edit[] {
  const edits: Edit[] = [];
  const following = present[index];
  if (following) edits.push(insert(following.start, bytes`${wanted[index] ?? 1} `));
  const missing = joinBytes(wanted.slice(present.length + edits.length), " ");
  if (missing !== "") edits.push(insert(line.valueEnd, present.length > 0 ? bytes` ${missing}` : missing));
  return edits;
}

/** For a meter that takes another's place. Mode 0 stands for any meter's usual one. */
function fitMode(mode: Word | undefined, meter: Meter): Edit[] {
  const allowed = [0, ...(meter.modes ?? ALL_MODES)];
  if (!mode || allowed.includes(Number(mode.text))) return [];
  return [replace(mode, bytes`${usualMode(meter)}`)];
}

/** Gives, for a meter that is put at `typed` on a meters line, the edits that keep the modes in step. */
export function modeEditor(
  { file, target }: Context,
  meters: KnownEntry,
  typed: Word,
): (meter: Meter) => Edit[] {
  const line = modesLineOf(file, meters);
  const mayBeHidden = line ? line.isOpaque : file.hasHiddenLines;
  if (meters.isOpaque || mayBeHidden) return () => [];

  const others = wordsOf(file, meters).filter((word) => !touches(word, typed));
  const index = others.filter(({ end }) => end < typed.start).length;
  const modesOfOthers = others.map(({ text }) => usualMode(findMeter(text, target)));
  const present = line ? wordsOf(file, line) : [];
  return (meter) => {
    const wanted = modesOfOthers.toSpliced(index, 0, usualMode(meter));
    if (!line) return [addLine(file, meters, wanted)];
    if (present.length < wanted.length) return addModes(line, present, wanted, index);
    return fitMode(present[index], meter);
  };
}
