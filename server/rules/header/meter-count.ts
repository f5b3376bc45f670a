import { OLDEST_TARGET } from "../../htop/catalog/releases";
import { bytes, joinBytes, utf8Bytes } from "../../text/bytes";
import { count } from "../../text/display";
import { insert, remove, replace } from "../../text/edits";
import { countOutcome, findMeter, usualMode, type MeterColumn } from "../../htop/resolver/header";
import { keySpan, valueSpan, type KnownEntry } from "../../htop/syntax/entry";
import { typedCount, wordsOf } from "../../htop/syntax/parse";
import { COUNT_OUTCOMES } from "../support/consequence";
import type { Context } from "../support/context";
import { guess, type Fix } from "../support/finding";
import { insertLineAfter } from "../support/line-edits";
import type { Report, Rule } from "../support/rule";

type Column = MeterColumn<KnownEntry>;

function fixesFor({ file, target }: Context, { names, modes, namesLine, modesLine }: Column): Fix[] {
  if (!namesLine || names.length === 0) return [];
  const usualModes = names.slice(modes.length).map((name) => usualMode(findMeter(name, target)));
  const missing = joinBytes(usualModes, " ");
  if (!modesLine) {
    const key = utf8Bytes(namesLine.keyInfo.name.replace("_meters", "_meter_modes"));
    return [
      guess(
        "Add the modes",
        insertLineAfter(file, namesLine, bytes`${key}${namesLine.keyInfo.suffix}=${missing}`),
      ),
    ];
  }
  if (modes.length === 0) return [guess("Add the modes", replace(valueSpan(modesLine), missing))];
  if (missing) return [guess("Add the missing modes", insert(modesLine.valueEnd, bytes` ${missing}`))];
  const start = wordsOf(file, modesLine)[names.length - 1]?.end ?? modesLine.valueEnd;
  return [guess("Remove the extra modes", remove({ start, end: modesLine.valueEnd }))];
}

function checkColumn(context: Context, column: Column, index: number, report: Report): void {
  const { file, target, reader, meterLines } = context;
  const { names, modes, namesLine, modesLine } = column;
  const outcome = countOutcome(names.length, modes.length, target.dialect);
  if (outcome === "fine" || namesLine?.isOpaque || modesLine?.isOpaque) return;
  if (file.hasHiddenLines && !(namesLine && modesLine)) return;

  const line = modesLine ?? namesLine;
  if (names.length === modes.length) {
    // A header that is empty altogether has a rule of its own.
    if (reader.header.columns.every((other) => other.names.length === 0)) return;
    // htop itself writes an empty column that it then rejects.
    const where = line ?? reader.layoutLine ?? meterLines[0];
    const message = `${target.label} ${COUNT_OUTCOMES[outcome]}: column ${index} has no meters`;
    if (where && meterLines.length > 0) report(keySpan(where), message, [], line ? "info" : undefined);
  } else if (line && typedCount(file, namesLine) !== typedCount(file, modesLine)) {
    const mayCrash = outcome !== "crashes" && modes.length > names.length && target.oldest <= OLDEST_TARGET;
    report(
      line.value === "" ? keySpan(line) : valueSpan(line),
      `${count(names.length, "meter")} but ${count(modes.length, "mode")}: ${target.label} ${COUNT_OUTCOMES[outcome]}${mayCrash ? ", and 3.0 crashes" : ""}`,
      fixesFor(context, column),
    );
  }
}

export const meterCount: Rule = {
  code: "meter-count",
  severity: "error",
  summary: "A header column has more or fewer modes than meters.",
  explanation:
    "Each meter needs one mode. Otherwise htop throws away the whole header (3.1.1 to 3.5.2) or empties the column (3.5.3). Earlier releases crash on extra modes. Only you know which mode belongs to which meter, so the editor's fix, which adds or removes modes at the end, is a guess.",
  example: bytes`column_meters_0=CPU Memory\ncolumn_meter_modes_0=1 1 2\n`,
  comparesLines: true,
  check(context, report) {
    context.reader.header.columns.forEach((column, index) => checkColumn(context, column, index, report));
  },
};
