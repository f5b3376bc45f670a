// What comes of a file's lines as they are typed, in a form that two versions of the file can be compared in.
import type { ByteString } from "../../text/bytes";
import type { Target } from "../machine/target";
import { Branches } from "../syntax/branches";
import { readLines } from "../syntax/primitives";
import { findTags, maskTags } from "../syntax/template";
import { cpusToSurvive } from "./cpu-meter";
import { effectOf } from "./effect";
import { countOutcome, settleHeader, type MeterColumn } from "./header";
import { readAssignments, typedLines, type TypedLine } from "./resolve";
import type { Screen } from "./screen";

/** The lines that htop gets: one list for a plain file, and one for each way that a template is rendered. */
export function linesAsRendered(bytes: ByteString, maxRenderings: number): TypedLine[][] {
  const tags = findTags(bytes);
  const lines = typedLines(readLines(maskTags(bytes, tags)));
  const branches = new Branches(tags);
  return branches
    .renderings(maxRenderings)
    .map((taken) => lines.filter(({ start }) => taken.has(branches.at(start))));
}

/** What a line sets in the state that htop runs with. */
export interface LineEffect {
  /** A name for what it sets. */
  slot: string;
  /** False for a screen whose columns another line replaces, and for a dotted key that reaches another screen. */
  isAsWritten: boolean;
  /** A later line sets the same value, so nothing depends on this one. */
  isRepeated?: boolean;
}

type RecordEffect = (line: TypedLine | undefined, slot: string, isAsWritten?: boolean) => void;

function recordScreens(screens: Screen<TypedLine>[], record: RecordEffect): void {
  const namesSeen = new Map<ByteString, number>();
  // A legacy key sends the dotted keys after it to the first screen.
  const endOfFirst = screens.find(({ line }, index) => index > 0 && line)?.line?.start ?? Infinity;
  for (const screen of screens) {
    const nth = namesSeen.get(screen.name) ?? 0;
    namesSeen.set(screen.name, nth + 1);
    const slot = `screen ${nth} ${screen.name}`;
    record(screen.line, slot, false);
    for (const [option, line] of screen.setBy) {
      const isMisdirected =
        screen === screens[0] && line.keyInfo.role === "option" && line.start > endOfFirst;
      record(line, `${slot}=${option}`, !isMisdirected);
    }
  }
}

/** The lines that take effect. */
export function linesInEffect(lines: TypedLine[], target: Target): Map<TypedLine, LineEffect> {
  const { reader, isUsable } = readAssignments(lines, target);
  const effects = new Map<TypedLine, LineEffect>();
  const record: RecordEffect = (line, slot, isAsWritten = true) => {
    if (line) effects.set(line, { slot, isAsWritten });
  };

  for (const [key, line] of reader.settings) record(line, key);
  const tooNew = lines.find((line) => reader.isTooNew(line));
  record(tooNew, "format too new");
  recordScreens(reader.screens, record);

  const header = isUsable ? settleHeader(reader.header, { ...target, machine: {} }) : undefined;
  const columns: MeterColumn<TypedLine>[] = header && "columns" in header ? header.columns : [];
  for (const [index, { namesLine, modesLine }] of columns.entries()) {
    record(namesLine, `column ${index} meters`);
    record(modesLine, `column ${index} modes`);
    if (namesLine) record(reader.layoutLine, "layout");
  }

  // A line that a later one only repeats still holds.
  for (const [earlier, later] of reader.overrides.toReversed()) {
    const effect = effects.get(later);
    if (effect && effectOf(earlier, target) === effectOf(later, target))
      effects.set(earlier, { ...effect, isRepeated: true });
  }
  return effects;
}

/** The header columns that have lines of their own and that htop shows empty, since their counts don't match. */
export function emptiedColumns(lines: TypedLine[], target: Target): number[] {
  const { reader, isUsable } = readAssignments(lines, target);
  const shown = isUsable ? settleHeader(reader.header, { ...target, machine: {} }) : undefined;
  if (!shown || "crash" in shown) return [];
  const isDefaultHeader = shown.columns.some(({ names, namesLine }) => names.length > 0 && !namesLine);
  if (isDefaultHeader) return [];
  return reader.header.columns.flatMap(({ names, modes }, index) => {
    const isEmptied = countOutcome(names.length, modes.length, target.dialect) === "empties-column";
    return isEmptied ? [index] : [];
  });
}

/** Whether a line bears on whether htop crashes. */
export const shapesHeader = ({ keyInfo: { role, name } }: TypedLine): boolean =>
  role === "meters" || role === "modes" || role === "layout" || role === "format" || name === "fields";

/** The fewest CPUs on which htop doesn't crash, and what it does on fewer. */
export function survival(lines: TypedLine[], target: Target): { cpus: number; crash: string } {
  const { reader, isUsable } = readAssignments(lines, target);
  const header = isUsable ? settleHeader(reader.header, target) : { columns: [] };
  if ("crash" in header) return { cpus: Infinity, crash: `${target.label} would crash, as ${header.crash}` };
  const cpus = cpusToSurvive(header.columns);
  return { cpus, crash: `htop would crash on fewer than ${cpus} CPUs` };
}
