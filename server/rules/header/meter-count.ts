import { inUsualMode, setMeters } from "../../edit/header";
import { removeItems } from "../../edit/lines";
import { OLDEST_TARGET } from "../../htop/catalog/releases";
import { countOutcome, EMPTY_COLUMN } from "../../htop/resolver/header";
import { keySpan, valueSpan, type KnownEntry } from "../../htop/syntax/entry";
import { wordsOf } from "../../htop/syntax/parse";
import { quote } from "../../htop/syntax/quote";
import type { Context } from "../../model/context";
import { bytes, NO_BYTES } from "../../text/bytes";
import { count } from "../../text/display";
import { insert, type Edit } from "../../text/edits";
import { describeCountOutcome } from "../support/consequence";
import { quickFix, removeLineFix, type Fix } from "../support/fix";
import type { Report, Rule } from "../support/rule";
import { modeIn } from "../support/unknown-name";
import { isRepeatedMeterKey, type Column } from "./column-fixes";
import { misplacedSpace } from "./misplaced-space";
import { lastPositions, unpairedPositions } from "./pair-modes";

const MARK_EMPTY = 'Mark the column as empty with "!"';

/** Makes the counts match. `positions` are those of the meters that have no mode, or of the modes that have no meter. */
function repairAt(
  positions: number[],
  { names }: Column,
  modesLine: KnownEntry,
  context: Context,
): { edits: Edit[]; place: string } {
  const { file, target } = context;
  const modes = wordsOf(file, modesLine);
  const [first = 0] = positions;
  const name = names[first];
  if (names.length < modes.length) {
    return {
      edits: removeItems(modes, positions),
      place: name === undefined ? "at the end" : `before that of ${quote(name)}`,
    };
  }
  const edits = positions.map((position, nth) => {
    const { mode } = inUsualMode(names[position] ?? NO_BYTES, target);
    const following = modes[position - nth];
    return following ? insert(following.start, bytes`${mode} `) : insert(modesLine.valueEnd, bytes` ${mode}`);
  });
  const others = positions.length > 1 ? ` and ${positions.length - 1} more` : "";
  return { edits, place: `for ${quote(name ?? NO_BYTES)}${others}` };
}

/** The place that suits the meters comes first, and then the end of the list. */
function pairingFixes(context: Context, column: Column, modesLine: KnownEntry): Fix[] {
  const { names, modes } = column;
  const title = names.length > modes.length ? "Add the missing modes" : "Remove the extra modes";
  const best = unpairedPositions(names, modes);
  const last = lastPositions(names, modes);
  const choices = best[0] === last[0] ? [last] : [best, last];
  return choices.map((positions) => {
    const { edits, place } = repairAt(positions, column, modesLine, context);
    return quickFix(choices.length > 1 ? `${title}, ${place}` : title, edits, { changes: [modesLine] });
  });
}

function mismatchFixes(context: Context, column: Column, index: number): Fix[] {
  const { target } = context;
  const { names, modes, namesLine, modesLine } = column;
  if (!namesLine && modesLine && !target.dialect.rejectsEmptyMeterColumn) return [removeLineFix(modesLine)];
  if (names.every((name) => name === EMPTY_COLUMN))
    return [quickFix(MARK_EMPTY, setMeters(context, index, []))];
  if (modesLine && modes.length > 0) return pairingFixes(context, column, modesLine);
  const meters = names.map((name) => inUsualMode(name, target));
  // The usual mode is not the one that `Memory:led` asks for.
  return [quickFix("Add the modes", setMeters(context, index, meters), { givesUp: names.some(modeIn) })];
}

/** Adds what htop does about it, or will do once the line takes effect. */
function withOutcome(fault: string, line: KnownEntry, index: number, context: Context, link = "so"): string {
  const { header } = context.typed.isBlocked(line) ? context.reader : context.typed.reader;
  const outcome = describeCountOutcome(header, index, context);
  return outcome ? `${fault}, ${link} ${outcome}` : fault;
}

/** For a release that wants a meter in every column, although it saves an empty one itself. */
function reportEmptyColumn(context: Context, column: Column, index: number, report: Report): void {
  const { reader, meterLines } = context;
  const [firstLine] = meterLines;
  // A header that is empty altogether has a rule of its own.
  if (!firstLine || reader.header.columns.every(({ names }) => names.length === 0)) return;

  const line = column.modesLine ?? column.namesLine ?? reader.layoutLine ?? firstLine;
  report(keySpan(line), withOutcome(`Column ${index} has no meters`, line, index, context), [
    quickFix(MARK_EMPTY, setMeters(context, index, [])),
  ]);
}

/** Whether the line that the column lacks may be one that has a wrong number, which another rule reports. */
function hasMisnumberedLine({ reader, meterLines }: Context, { namesLine, modesLine }: Column): boolean {
  const outside = meterLines.filter((line) => !reader.isInLayout(line));
  const missingRole = namesLine ? !modesLine && "modes" : modesLine && "meters";
  const repeats = reader.overrides.filter(([earlier, later]) => isRepeatedMeterKey(earlier, later));
  const suspects = [...outside, ...repeats.map(([, later]) => later)];
  return suspects.length === 1 && suspects[0]?.keyInfo.role === missingRole && suspects[0]?.value !== "";
}

function checkColumn(context: Context, column: Column, index: number, report: Report): void {
  const { file, target } = context;
  const { names, modes, namesLine, modesLine } = column;
  const outcome = countOutcome(names.length, modes.length, target.dialect);
  if (outcome === "fine" || namesLine?.isOpaque || modesLine?.isOpaque) return;
  if (file.hasHiddenLines && !(namesLine && modesLine)) return;
  if (hasMisnumberedLine(context, column)) return;

  const line = modesLine ?? namesLine;
  if (names.length === modes.length) {
    reportEmptyColumn(context, column, index, report);
  } else if (line) {
    const mayCrash = outcome !== "crashes" && modes.length > names.length && target.oldest <= OLDEST_TARGET;
    const counts = `This column has ${count(names.length, "meter")} but ${count(modes.length, "mode")}`;
    const modesKey = line.keyInfo.name.replace("meters", "meter_modes") + line.keyInfo.suffix;
    const fault = modesLine ? counts : `These meters need a ${modesKey} line`;
    const message =
      withOutcome(fault, line, index, context, modesLine ? "so" : "or") +
      (mayCrash ? ". 3.0 would crash" : "");
    const respaced = misplacedSpace(context, column);
    if (respaced) {
      const meant = quote(respaced.text);
      report(respaced, `${message}. Did you mean ${meant}?`, [quickFix(`Change to ${meant}`, respaced)]);
    } else {
      report(
        line.value === "" ? keySpan(line) : valueSpan(line),
        message,
        mismatchFixes(context, column, index),
      );
    }
  }
}

export const meterCount: Rule = {
  code: "meter-count",
  severity: "error",
  summary: "A header column has more or fewer modes than meters.",
  explanation:
    "Each meter needs one mode. Otherwise htop throws away the whole header (3.1.1 to 3.5.2), or empties the column (since 3.5.3). Earlier releases crash on extra modes. 3.1.1 and 3.1.2 also throw the header away for an empty column, unless it is marked with `!`. Add or remove modes until the counts match. Check the suggestion, since only you know which mode belongs to which meter.",
  example: bytes`column_meters_0=CPU Memory Clock\ncolumn_meter_modes_0=1 3\n`,
  comparesLines: true,
  check(context, report) {
    context.reader.header.columns.forEach((column, index) => checkColumn(context, column, index, report));
  },
};
