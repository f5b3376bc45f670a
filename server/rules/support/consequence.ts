// Puts into words what the resolver makes of a line that is typed otherwise than it was meant.
import type { Target } from "../../htop/machine/target";
import { effectOf } from "../../htop/resolver/effect";
import {
  countOutcome,
  isDefaultHeader,
  settleHeader,
  type CountOutcome,
  type Header,
  type MeterColumn,
} from "../../htop/resolver/header";
import type { TypedLine } from "../../htop/resolver/resolve";
import type { KnownEntry, Line } from "../../htop/syntax/entry";
import { splitLine, splitList } from "../../htop/syntax/primitives";
import { quote } from "../../htop/syntax/quote";
import type { Context } from "../../model/context";
import type { Severity } from "../../model/options";
import { bytes, NO_BYTES, type ByteString } from "../../text/bytes";
import { count, listOf } from "../../text/display";

/** For a line whose key or separator is wrong. htop knows a header key by its start alone, and may read it anyway. */
export function fateOf(entry: Line, { typed }: Context): string {
  return typed.reads(entry) ? "htop misreads this line" : "htop ignores this line";
}

const COUNT_OUTCOMES: Record<CountOutcome, string | undefined> = {
  fine: undefined,
  crashes: "will crash",
  "drops-meters": "will drop the meters that have no mode",
  "empties-column": "will leave the column empty",
  "resets-header": "will throw away the whole header",
};

/** What htop does about the counts of meters and modes in a column, if anything: a clause that starts with "htop". */
export function describeCountOutcome(
  header: Header<unknown>,
  index: number,
  context: Context,
): string | undefined {
  const { file, target } = context;
  const { names = [], modes = [] } = header.columns[index] ?? {};
  const outcome = countOutcome(names.length, modes.length, target.dialect);
  // A hidden line may fill another column.
  const shown = outcome === "empties-column" && !file.hasHiddenLines && settleHeader(header, target);
  const effect = shown && isDefaultHeader(shown) ? "will show its default header" : COUNT_OUTCOMES[outcome];
  return effect && `${target.label} ${effect}`;
}

/** The column of htop's header that a line of meters or modes ends up in. */
export function typedColumn(line: Line, { typed }: Context): MeterColumn<TypedLine> | undefined {
  const found = typed.lineOf(line);
  return (
    found &&
    typed.reader.header.columns.find(({ namesLine, modesLine }) => namesLine === found || modesLine === found)
  );
}

/** Whether htop counts as many modes as meters in a line's column. Slips on its two lines can cancel out. */
export function isBalanced(line: Line, context: Context): boolean {
  const column = typedColumn(line, context);
  return column !== undefined && column.names.length === column.modes.length;
}

export interface Consequence {
  /** A clause that starts with "htop". */
  clause: string;
  severity: Severity;
}

const warn = (clause: string): Consequence => ({ clause, severity: "warning" });

const MAX_NAMED_COLUMNS = 5;

function describeColumns(read: ByteString, meant: ByteString, { catalog }: Target): string {
  const namesOnlyIn = (list: ByteString, other: ByteString): string => {
    const others = new Set(splitList(other));
    const numbers = [...new Set(splitList(list))].filter((number) => !others.has(number));
    const names = numbers
      .slice(0, MAX_NAMED_COLUMNS)
      .map((number) => catalog.columnsByNumber.get(Number(number))?.name ?? number);
    if (numbers.length > MAX_NAMED_COLUMNS) names.push(`${numbers.length - MAX_NAMED_COLUMNS} more`);
    return listOf(names, "and");
  };
  const lost = namesOnlyIn(meant, read);
  return lost ? `htop drops ${lost}` : `htop also shows ${namesOnlyIn(read, meant) || "some columns twice"}`;
}

function describeHeaderList(entry: KnownEntry, read: ByteString, context: Context): Consequence | undefined {
  const words = splitList(read);
  const meant = splitList(entry.value);
  const item = entry.keyInfo.role === "meters" ? "meter" : "mode";
  const isMiscounted = words.length !== meant.length;
  if (isMiscounted && !isBalanced(entry, context)) {
    const { header } = context.typed.reader;
    const column = context.typed.isBlocked(entry) ? undefined : typedColumn(entry, context);
    const outcome = column && describeCountOutcome(header, header.columns.indexOf(column), context);
    const counted = `htop counts ${count(words.length, item)}, not ${meant.length}`;
    return { clause: outcome ? `${counted}. ${outcome}` : counted, severity: "error" };
  }
  // An extra mode only goes with an extra word among the meters.
  if (isMiscounted && item === "mode") return undefined;
  const misread = words.find((word, index) => word !== meant[index]);
  return warn(misread === undefined ? `htop drops a ${item}` : `htop finds no ${item} in ${quote(misread)}`);
}

/** The value that htop finds, if a line has this after its key. */
const valueRead = (typed: ByteString): ByteString => splitLine(bytes`key=${typed}`)?.[1] ?? NO_BYTES;

/** What htop stores, if the line has this after its key. */
export function effectAsTyped({ keyInfo }: KnownEntry, typed: ByteString, target: Target): ByteString {
  return effectOf({ keyInfo, value: valueRead(typed) }, target);
}

export function isMisread(entry: KnownEntry, typed: ByteString, target: Target): boolean {
  return (
    entry.keyInfo.role !== "version" &&
    effectAsTyped(entry, typed, target) !== effectAsTyped(entry, entry.value, target)
  );
}

/** What one slip does. `typed` is the value with that slip alone. Undefined if htop reads it as it was meant. */
export function consequenceOf(
  entry: KnownEntry,
  typed: ByteString,
  context: Context,
): Consequence | undefined {
  const { target } = context;
  if (!isMisread(entry, typed, target)) return undefined;
  const read = effectAsTyped(entry, typed, target);
  switch (entry.keyInfo.valueKind) {
    case "number":
      return warn(`htop reads it as ${read}`);
    case "text":
      return warn(`htop reads it as ${quote(read)}`);
    case "layout":
      return warn(`htop falls back to ${read}`);
    case "column":
      return warn("htop sorts by PID");
    case "columns":
      return warn(describeColumns(read, effectAsTyped(entry, entry.value, target), target));
    case "meters":
    case "modes":
      return describeHeaderList(entry, valueRead(typed), context);
  }
}

/** A finding's message: the slip, and what it does. */
export function withConsequence(slip: string, consequence: Consequence | undefined): string {
  return consequence ? `${slip}, so ${consequence.clause}` : `${slip}, but it does no harm here`;
}
