// Says what htop does with a value that is typed otherwise than it was meant.
import { quote } from "../../htop/syntax/quote";
import { NO_BYTES, type ByteString } from "../../text/bytes";
import { count, listOf } from "../../text/display";
import { splitList } from "../../htop/syntax/primitives";
import { effectOf } from "../../htop/resolver/effect";
import { countOutcome, type CountOutcome, type MeterColumn } from "../../htop/resolver/header";
import { isKeyRead, type KnownEntry } from "../../htop/syntax/entry";
import type { ParsedFile } from "../../htop/syntax/parse";
import type { Target } from "../../htop/machine/target";
import type { Context } from "./context";
import type { Severity } from "./finding";
import { balancedPartner, countOnLine } from "./list-items";

const COUNT_OUTCOMES: Record<CountOutcome, string> = {
  fine: "shows them",
  crashes: "crashes",
  "drops-meters": "drops the meters that have no mode",
  "empties-column": "leaves this column empty",
  "resets-header": "throws away the whole header",
};

/** Whether htop finds as many modes as meters on a column's lines, and at least one. */
function showsMeters(file: ParsedFile, { namesLine, modesLine }: MeterColumn<KnownEntry>): boolean {
  if (!namesLine || !modesLine || !isKeyRead(namesLine) || !isKeyRead(modesLine)) return false;
  if (namesLine.isOpaque || modesLine.isOpaque) return true;
  const meters = countOnLine(file, namesLine);
  return meters > 0 && meters === countOnLine(file, modesLine);
}

/** What htop does to the header when the column at `index` has this outcome: a clause without its subject. */
export function describeCountOutcome(
  { file, reader, target }: Context,
  index: number,
  outcome: CountOutcome,
): string {
  const needsAColumn = target.dialect.onMeterMismatch !== "unchecked";
  const others = reader.header.columns.toSpliced(index, 1);
  const mayKeepAnother = file.hasHiddenLines || others.some((column) => showsMeters(file, column));
  if (outcome === "empties-column" && needsAColumn && !mayKeepAnother)
    return "shows its default header, as no column is left";
  return COUNT_OUTCOMES[outcome];
}

export interface Consequence {
  /** A clause that starts with "htop". */
  clause: string;
  severity: Severity;
}

const MAX_NAMED_COLUMNS = 5;

function describeColumns(read: ByteString, meant: ByteString, { catalog }: Target): string {
  const namesOnlyIn = (list: ByteString, other: ByteString): string => {
    const others = new Set(splitList(other));
    const numbers = [...new Set(splitList(list))].filter((number) => !others.has(number));
    const names = numbers
      .slice(0, MAX_NAMED_COLUMNS)
      .map((number) => catalog.columnsByNumber.get(Number(number))?.name ?? number);
    if (numbers.length > MAX_NAMED_COLUMNS) names.push(`${numbers.length - MAX_NAMED_COLUMNS} more`);
    return names.length > 0 ? listOf(names, "and") : "";
  };
  const lost = namesOnlyIn(meant, read);
  return lost ? `htop drops ${lost}` : `htop also shows ${namesOnlyIn(read, meant) || "some columns twice"}`;
}

function describeHeaderList(entry: KnownEntry, typed: ByteString, context: Context): Consequence | undefined {
  const { target } = context;
  const words = splitList(typed);
  const meant = splitList(entry.value);
  const isMeters = entry.keyInfo.role === "meters";
  const isBalanced = words.length !== meant.length && balancedPartner(context, entry) !== undefined;
  if (isBalanced && !isMeters) return undefined;
  if (isBalanced || words.length === meant.length) {
    const misread = quote(words.find((word, index) => word !== meant[index]) ?? NO_BYTES);
    return { clause: `htop finds no ${isMeters ? "meter" : "mode"} in ${misread}`, severity: "warning" };
  }
  const [meters, modes] = isMeters ? [words, meant] : [meant, words];
  const outcome = countOutcome(meters.length, modes.length, target.dialect);
  const effect = describeCountOutcome(context, entry.keyInfo.column, outcome);
  const counted = count(words.length, isMeters ? "meter" : "mode");
  return {
    clause: `${target.label} counts ${counted}, not ${meant.length}, and ${effect}`,
    severity: "error",
  };
}

/** What htop stores for this value on the line. It ends a value at a second `=`. */
export function effectAsTyped({ keyInfo }: KnownEntry, typed: ByteString, target: Target): ByteString {
  const equals = typed.indexOf("=");
  return effectOf({ keyInfo, value: equals < 0 ? typed : typed.slice(0, equals) }, target);
}

export function isMisread(entry: KnownEntry, typed: ByteString, target: Target): boolean {
  return (
    entry.keyInfo.role !== "version" &&
    effectAsTyped(entry, typed, target) !== effectAsTyped(entry, entry.value, target)
  );
}

/** Undefined if htop reads `typed` just as it would read the value that was meant. */
export function consequenceOf(
  entry: KnownEntry,
  typed: ByteString,
  context: Context,
): Consequence | undefined {
  const { target } = context;
  if (!isMisread(entry, typed, target)) return undefined;
  const read = effectAsTyped(entry, typed, target);
  const warn = (clause: string): Consequence => ({ clause, severity: "warning" });
  switch (entry.keyInfo.valueKind) {
    case "number":
      return warn(`htop reads the value as ${read}`);
    case "text":
      return warn(`htop reads the value as ${quote(read)}`);
    case "layout":
      return warn(`htop falls back to ${read}`);
    case "column":
      return warn("htop sorts by PID");
    case "columns":
      return warn(describeColumns(read, effectAsTyped(entry, entry.value, target), target));
    case "meters":
    case "modes":
      return describeHeaderList(entry, typed, context);
  }
}
