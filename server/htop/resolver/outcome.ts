// What comes of a file's lines as they are typed, in a form that two versions of the file can be compared in.
import type { ByteString } from "../../text/bytes";
import type { Target } from "../machine/target";
import { Branches } from "../syntax/branches";
import { readLines } from "../syntax/primitives";
import { findTags, maskTags } from "../syntax/template";
import { cpusToSurvive } from "./cpu-meter";
import { effectOf } from "./effect";
import { settleHeader, type MeterColumn } from "./header";
import { readAssignments, typedLines, type TypedLine } from "./resolve";

/** The lines that htop gets: one list for a plain file, and one for each way that a template is rendered. */
export function linesAsRendered(bytes: ByteString, mostRenderings: number): TypedLine[][] {
  const tags = findTags(bytes);
  if (tags.length === 0) return [typedLines(readLines(bytes))];
  const lines = typedLines(readLines(maskTags(bytes, tags)));
  const branches = new Branches(tags);
  return branches
    .renderings(mostRenderings)
    .map((taken) => lines.filter(({ start }) => taken.has(branches.at(start))));
}

/** The lines that have a say in the settings that htop runs with, each with a name for what it sets. */
export function linesInEffect(lines: TypedLine[], target: Target): Map<TypedLine, string> {
  const { reading, isUsable } = readAssignments(lines, target);
  const slots = new Map<TypedLine, string>();
  const note = (line: TypedLine | undefined, slot: string): void => {
    if (line) slots.set(line, slot);
  };

  for (const [key, line] of reading.settings) note(line, key);
  note(
    lines.find((line) => reading.isTooNew(line)),
    "end of reading",
  );
  for (const screen of reading.screens) {
    note(screen.line, `screen ${screen.name}`);
    for (const [option, line] of screen.setBy) note(line, `screen ${screen.name}=${option}`);
  }

  const header = isUsable ? settleHeader(reading.header, { ...target, machine: {} }) : undefined;
  const columns: MeterColumn<TypedLine>[] = header && "columns" in header ? header.columns : [];
  for (const [index, { namesLine, modesLine }] of columns.entries()) {
    note(namesLine, `column ${index} meters`);
    note(modesLine, `column ${index} modes`);
    if (namesLine) note(reading.layoutLine, "layout");
  }

  // A line that a later one only repeats still holds.
  for (const [earlier, later] of reading.overrides.toReversed()) {
    const slot = slots.get(later);
    if (slot && effectOf(earlier, target) === effectOf(later, target)) note(earlier, slot);
  }
  return slots;
}

/** Whether a line has a say in whether htop crashes. */
export const shapesHeader = ({ use: { role, name } }: TypedLine): boolean =>
  role === "meters" || role === "modes" || role === "layout" || role === "format" || name === "fields";

/** The fewest CPUs on which htop doesn't crash, and what it does on fewer. */
export function survival(lines: TypedLine[], target: Target): { cpus: number; crash: string } {
  const { reading, isUsable } = readAssignments(lines, target);
  const header = isUsable ? settleHeader(reading.header, target) : { columns: [] };
  if ("crash" in header) return { cpus: Infinity, crash: `${target.label} would crash, as ${header.crash}` };
  const cpus = cpusToSurvive(header.columns);
  return { cpus, crash: `htop would crash on fewer than ${cpus} CPUs` };
}
