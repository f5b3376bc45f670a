// The top of htop's screen, then each further screen's titles, then notes.
import { breakLine } from "../../shared/clip";
import { measure } from "../../shared/measure";
import type { Text } from "../text/bytes";
import { abbreviate, count, escapeText } from "../text/display";
import { ASSUMED_CPUS } from "../htop/machine/machine";
import type { Target } from "../htop/machine/target";
import { columnsIn } from "../htop/resolver/columns";
import type { Crash, HtopState } from "../htop/resolver/resolve";
import type { Screen } from "../htop/resolver/screen";
import { drawHeader, type DrawnHeader } from "../htop/drawing/header";
import type { Note, Picture } from "../htop/drawing/picture";
import { Row } from "../htop/drawing/row";
import { stylesOf, type Role } from "../htop/drawing/schemes";
import { describeSorting, sortingOf } from "../htop/drawing/sorting";
import { drawTabs, type TabStyle } from "../htop/drawing/tab-bar";
import { drawTitles } from "../htop/drawing/titles";

export interface PreviewOptions {
  columns: number;
  tabs: TabStyle;
  /** htop makes room for the machine's highest process ID. */
  pidDigits: number;
  /** Sentences for under the picture, safe to show. */
  notes: Text[];
}

/** One of htop's rows, or a note of ours. */
type Part = Row | Text;

export const MAX_PREVIEW_COLUMNS = 10_000;
const MAX_SCREENS = 100;
/** Notes are not wrapped narrower than this. */
const MIN_NOTE_WIDTH = 30;
const NOTE_INDENT = "  ";

function noteRows(note: Text, columns: number): Row[] {
  const width = Math.max(columns, MIN_NOTE_WIDTH);
  const rows: Row[] = [];
  let rest = note;
  do {
    const indent = rows.length > 0 ? NOTE_INDENT : "";
    const line = breakLine(rest, width - indent.length, " ").text;
    const row = new Row(indent.length + measure(line).columns, "note");
    row.write(indent.length, line, "note");
    rows.push(row);
    rest = rest.slice(line.length).trimStart();
  } while (rest !== "");
  return rows;
}

function tabRows({ target, values, screens }: HtopState, { columns, tabs }: PreviewOptions): Row[] {
  if (!values.get("screen_tabs")) return [];
  const row = new Row(columns, "blank", target.machine);
  const names = screens.map(({ name }) => name);
  drawTabs(row, names, tabs);
  return [row];
}

function screenParts(screen: Screen<unknown>, state: HtopState, options: PreviewOptions): Part[] {
  const { target } = state;
  const shown = columnsIn(screen.columns, target.catalog);
  const name = target.dialect.hasScreens ? abbreviate(screen.name) : "Processes";
  const words = shown.length > 0 ? describeSorting(screen, shown, target) : "no columns.";
  return [drawTitles(shown, sortingOf(screen, target), state, options), `${name}: ${words}`, ""];
}

function ownNotes({ target, values, screens }: HtopState, header: DrawnHeader): Text[] {
  const notes: Text[] = [];
  if (screens.length > MAX_SCREENS)
    notes.push(`… and ${count(screens.length - MAX_SCREENS, "more screen")}.`);
  if (header.height > header.rows.length) {
    notes.push(`The header has ${header.height} rows, of which ${header.rows.length} are drawn.`);
  }
  if (!target.dialect.hasScreens) notes.push(`${target.label} has no tabs.`);
  else if (!values.get("screen_tabs")) notes.push("htop hides the tab bar: screen_tabs is off.");

  const { name, cpus } = target.machine;
  const where = name === undefined ? target.label : `${target.label} on ${escapeText(name)}`;
  const processors = cpus === undefined ? `assuming ${ASSUMED_CPUS} CPUs` : `with ${count(cpus, "CPU")}`;
  notes.push(`Drawn as ${where}, ${processors}. The values are samples.`);
  return notes;
}

function pictureOf(parts: Part[], scheme: string, target: Target, columns: number): Picture {
  const rows: Row[] = [];
  const notes: Note[] = [];
  for (const part of parts) {
    if (part instanceof Row) {
      rows.push(part);
    } else {
      const start = rows.length;
      rows.push(...noteRows(part, columns));
      notes.push({ text: part, start, end: rows.length });
    }
  }
  const styles = stylesOf(scheme, target);
  const isEmpty = (role: Role): boolean => styles[role].background === undefined && !styles[role].reverse;
  const lines = rows.map((row) => row.runs(isEmpty));
  return { columns, lines, notes, styles, needsLightBackground: scheme === "lightterminal" };
}

export function drawPreview(state: HtopState, options: PreviewOptions): Picture {
  const { target, values, screens } = state;
  const scheme = target.catalog.colorSchemes[values.get("color_scheme") ?? 0]?.name ?? "default";
  const header = drawHeader(state, options.columns, scheme === "monochrome");
  const parts = [
    ...header.rows,
    ...tabRows(state, options),
    ...screens.slice(0, MAX_SCREENS).flatMap((screen) => screenParts(screen, state, options)),
    ...options.notes,
    ...ownNotes(state, header),
  ];
  return pictureOf(parts, scheme, target, options.columns);
}

export const describeCrash = ({ crash }: Crash, target: Target): Text =>
  `${target.label} crashes on this file: ${crash}`;

/** For an editor, which has only the picture to say it in. */
export function drawCrash(crash: Crash, target: Target, columns: number): Picture {
  return pictureOf([describeCrash(crash, target)], "default", target, columns);
}
