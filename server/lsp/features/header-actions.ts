// Refactorings of the header: on a meter or its mode, and on the layout.
import {
  changeHeader,
  fitInto,
  hasMeters,
  headerOrDefault,
  isConditional,
  setHeader,
  setMeters,
  type ListedMeter,
} from "../../edit/header";
import { differences, meterDifferences } from "../../htop/resolver/differences";
import { findMeter, usualMode } from "../../htop/resolver/header";
import { resolve, type Crash, type HtopState } from "../../htop/resolver/resolve";
import { Branches } from "../../htop/syntax/branches";
import type { KnownEntry } from "../../htop/syntax/entry";
import { holds } from "../../htop/syntax/lookup";
import { wordsOf } from "../../htop/syntax/parse";
import { atoi } from "../../htop/syntax/primitives";
import { contextsFor, targetsOf, type Context } from "../../model/context";
import { quickFix } from "../../rules/support/fix";
import { bytes, type Span } from "../../text/bytes";
import { abbreviate, listOf } from "../../text/display";
import { applyEdits, replace } from "../../text/edits";
import { narrowSource } from "../../text/source";
import { contextAfter, type Refactoring } from "./moved-cursor";

/** Each rendering of a template is read anew, so one with more of them gets no actions. */
const MAX_RENDERINGS = 32;
const MAX_TEMPLATE_LINES = 1000;

type Columns = ListedMeter[][];

/** An action, and the header that it should leave. */
type HeaderAction = [fix: Refactoring, wanted: Columns, layout?: string];

const SHOWN_AS = ["", "a bar", "text", "a graph", "LED digits"];
const COLUMN_NAMES = [
  [],
  ["left", "right"],
  ["left", "middle", "right"],
  ["first", "second", "third", "fourth"],
];

const columnName = (columns: Columns, column: number): string =>
  COLUMN_NAMES[columns.length - 1]?.[column] ?? "only";

/** The modes that the meter could have instead, on every machine that shows it. */
function otherModes(context: Context, { name, mode }: ListedMeter): number[] {
  const meters = targetsOf(context).flatMap((target) => findMeter(name, target) ?? []);
  const current = atoi(mode) || usualMode(meters[0]);
  const isAllowed = (other: number): boolean => meters.every(({ modes }) => modes?.includes(other));
  return meters[0]?.modes?.filter((other) => other !== current && isAllowed(other)) ?? [];
}

function meterChanges(
  context: Context,
  columns: Columns,
  { keyInfo }: KnownEntry,
  row: number,
): HeaderAction[] {
  const { column, role } = keyInfo;
  const meters = columns[column] ?? [];
  const meter = meters[row];
  if (!meter) return [];
  const name = abbreviate(meter.name);
  const others = meters.toSpliced(row, 1);
  const change = (title: string, own: ListedMeter[]): HeaderAction => {
    const wanted = columns.with(column, own);
    return [quickFix(title, setHeader(context, wanted)), wanted];
  };
  const move = (where: string, toColumn: number, toRow: number): HeaderAction => {
    const rest = columns.with(column, others);
    const wanted = rest.with(toColumn, rest[toColumn]?.toSpliced(toRow, 0, meter) ?? []);
    const edits = setHeader(context, wanted);
    const cursor = (): number | undefined => {
      const { file, reader } = contextAfter(context, edits);
      const line = reader.header.columns[toColumn]?.[role === "meters" ? "namesLine" : "modesLine"];
      return line && wordsOf(file, line)[toRow]?.start;
    };
    return [{ ...quickFix(`Move ${name} ${where}`, edits), cursor }, wanted];
  };

  const changes = otherModes(context, meter).map((mode) =>
    change(`Show ${name} as ${SHOWN_AS[mode]}`, meters.with(row, { ...meter, mode: bytes`${mode}` })),
  );
  if (row > 0) changes.push(move("up", column, row - 1));
  if (row < others.length) changes.push(move("down", column, row + 1));
  for (const [index, there] of columns.entries()) {
    if (index !== column)
      changes.push(move(`to the ${columnName(columns, index)} column`, index, there.length));
  }
  return [...changes, change(`Remove ${name} from the header`, others)];
}

function defaultMetersChange(context: Context, columns: Columns): HeaderAction {
  const edits = columns.flatMap((meters, column) => setMeters(context, column, meters));
  return [quickFix("Show htop's default meters in this layout", edits), columns];
}

/** An empty column may be on purpose, so this is no finding's fix. */
function missingLinesChange(context: Context, columns: Columns): HeaderAction {
  const hasLines = new Set(context.meterLines.map(({ keyInfo }) => keyInfo.column));
  const missing = [...columns.keys()].filter((column) => !hasLines.has(column));
  const names = missing.map((column) => columnName(columns, column));
  const title = `Add lines for the empty ${listOf(names, "and")} column${missing.length > 1 ? "s" : ""}`;
  const edits = missing.flatMap((column) => setMeters(context, column, []));
  return [quickFix(title, edits), columns];
}

/** The layouts that every machine has, if it has any. The last column takes the meters of those that go. */
function layoutChanges(context: Context, columns: Columns): HeaderAction[] {
  const tables = targetsOf(context).flatMap(({ catalog }) =>
    catalog.keys.has("header_layout") ? catalog.layouts : [],
  );
  const layouts = [...context.target.catalog.layouts.values()];
  return layouts
    .filter(({ name }) => tables.every((table) => table.has(name)))
    .map((layout) => {
      const wanted = fitInto(layout.widths.length, columns);
      const edits = changeHeader(context, wanted, { layout }) ?? [];
      return [
        quickFix(`Change the layout to ${layout.name}, and keep every meter`, edits),
        wanted,
        layout.name,
      ];
    });
}

const isShown = (columns: Columns, state: HtopState | Crash, layout?: string): boolean => {
  if ("crash" in state || (layout && layout !== state.header.layout.name)) return false;
  const wanted = columns.map((meters) => ({
    names: meters.map(({ name }) => name),
    modes: meters.map(({ mode }) => atoi(mode)),
  }));
  return meterDifferences(state.header, { ...state.header, columns: wanted }, state.target).length === 0;
};

function changesAt(context: Context, selection: Span): HeaderAction[] {
  const { file, reader, target } = context;
  const meterLines = reader.header.columns.flatMap(({ namesLine, modesLine }) => [namesLine, modesLine]);
  // In some editors the cursor selects the character after it.
  const isSelected = (span: Span): boolean => holds(span, selection.start) && selection.end <= span.end + 1;
  const line = [reader.layoutLine, ...meterLines].find((candidate) => candidate && isSelected(candidate));
  const columns = line && headerOrDefault(context);
  if (!columns) return [];

  const isOnLayout = line === reader.layoutLine;
  if (isOnLayout && !hasMeters(context))
    return [defaultMetersChange(context, columns), ...layoutChanges(context, columns)];
  // A header with a mistake in it has a finding, whose fix comes first.
  if (!isShown(columns, resolve(file.text, target))) return [];
  if (isOnLayout) return [missingLinesChange(context, columns), ...layoutChanges(context, columns)];
  // 3.0 gives the wrong modes to the meters below one that it doesn't know.
  const hasUnknown = columns.flat().some(({ name }) => !findMeter(name, target));
  if (hasUnknown && target.dialect.losesModesAfterUnknownMeter) return [];
  return meterChanges(context, columns, line, wordsOf(file, line).findIndex(isSelected));
}

/** Only those whose result htop reads as it is meant. Another machine may also keep a header that it takes from other lines. */
function actionsAt(context: Context, selection: Span): Refactoring[] {
  const { text } = context.file;
  const isRight = ([{ edits }, wanted, layout]: HeaderAction): boolean =>
    targetsOf(context).every((target) => {
      const after = resolve(applyEdits(text, edits), target);
      const mayStay = target !== context.target;
      return (
        isShown(wanted, after, layout) || (mayStay && differences(resolve(text, target), after).length === 0)
      );
    });
  return changesAt(context, selection)
    .filter((change) => change[0].edits.length > 0 && isRight(change))
    .map(([fix]) => fix);
}

/** Under a template's conditions, an action must stay in the cursor's branch, and be the same in each rendering of it. */
export function headerActions({ newest: context }: Context, selection: Span): Refactoring[] {
  if (!isConditional(context)) return actionsAt(context, selection);
  const { file, options } = context;
  const branches = new Branches(file.tags);
  const branch = branches.at(selection.start);
  const renderings = branches.renderings(MAX_RENDERINGS + 1);
  const isOnHeader = [...context.layouts, ...context.meterLines].some((line) => holds(line, selection.start));
  if (!isOnHeader || renderings.length > MAX_RENDERINGS || file.lineStarts.length > MAX_TEMPLATE_LINES)
    return [];

  const [first = [], ...others] = renderings
    .filter((taken) => taken.has(branch))
    .map((taken) => {
      // A comment sign in place of a line's first byte keeps every offset.
      const unrendered = file.entries.filter(({ start }) => !taken.has(branches.at(start)));
      const comments = unrendered.map(({ start }) => replace({ start, end: start + 1 }, bytes`#`));
      const [rendering] = contextsFor(narrowSource(applyEdits(file.source.text, comments)), options);
      return actionsAt(rendering.newest, selection);
    });
  return first
    .filter(({ edits }) => edits.every(({ start }) => branches.at(start) === branch))
    .filter((fix) =>
      others.every((fixes) => fixes.some((other) => JSON.stringify(other) === JSON.stringify(fix))),
    );
}
