import { findLayout } from "../../htop/resolver/header";
import { keySpan, valueSpan, type KnownEntry } from "../../htop/syntax/entry";
import { isSideKey } from "../../htop/syntax/keys";
import { quote } from "../../htop/syntax/quote";
import { bytes, utf8Bytes } from "../../text/bytes";
import { count } from "../../text/display";
import { replace } from "../../text/edits";
import type { Context } from "../../model/context";
import { quickFix, type Fix } from "../support/fix";
import { insertLineBefore, removeLine } from "../../edit/lines";
import type { Rule } from "../support/rule";
import { renumber, vacantColumnFixes } from "./column-fixes";

const hasColumnNumber = ({ keyInfo }: KnownEntry): boolean =>
  isSideKey(keyInfo) || /^\d/.test(keyInfo.suffix);

/** Where the columns were counted from 1, and so fit once each has a number less. */
function countFromZeroFixes({ reader, meterLines }: Context): Fix[] {
  const fitsThen = ({ keyInfo }: KnownEntry): boolean =>
    !isSideKey(keyInfo) && keyInfo.column >= 1 && keyInfo.column <= reader.header.columns.length;
  if (!meterLines.every(fitsThen)) return [];
  const edits = meterLines.map((line) => renumber(line, line.keyInfo.column - 1));
  return [quickFix("Count the columns from 0", edits)];
}

function widerLayoutFixes(
  { file, reader: { layoutLine }, meterLines, target }: Context,
  lines: KnownEntry[],
): Fix[] {
  const [firstMeters] = meterLines;
  const columns = 1 + lines.reduce((highest, { keyInfo }) => Math.max(highest, keyInfo.column), 0);
  const layout = [...target.catalog.layouts.values()].find(({ widths }) => widths.length === columns);
  if (!layout || !firstMeters || !lines.every(hasColumnNumber)) return [];
  const edit = layoutLine
    ? replace(valueSpan(layoutLine), utf8Bytes(layout.name))
    : insertLineBefore(file, firstMeters, utf8Bytes(`header_layout=${layout.name}`));
  return [quickFix(`Use the layout ${layout.name}`, edit, { changes: ["header_layout"] })];
}

function fixesFor(context: Context, lines: KnownEntry[]): Fix[] {
  const fromZero = countFromZeroFixes(context);
  const vacant = fromZero.length > 0 ? [] : vacantColumnFixes(context, lines);
  const removal = quickFix(
    `Remove ${count(lines.length, "line")} outside the layout`,
    lines.map(removeLine),
    { changes: lines },
  );
  return [...fromZero, ...vacant, ...widerLayoutFixes(context, lines), removal];
}

export const columnOutsideLayout: Rule = {
  code: "column-outside-layout",
  severity: "error",
  summary: "Meters are given for a column that the layout doesn't have.",
  explanation:
    "Columns count from 0, and the default layout has two. Up to 3.5.2 an extra column overwrites the last one, and later releases ignore it. Move the meters to a free column, or choose a layout with more columns.",
  example: bytes`left_meters=CPU\nleft_meter_modes=1\nright_meters=Tasks\nright_meter_modes=2\ncolumn_meters_2=Clock\ncolumn_meter_modes_2=2\n`,
  comparesLines: true,
  check(context, report) {
    const { file, reader, meterLines, target } = context;
    const { layoutLine, header } = reader;
    if (layoutLine ? !findLayout(layoutLine.value, target.catalog) : file.hasHiddenLines) return;
    const outside = meterLines.filter((line) => !reader.isInLayout(line));
    // One layout that is too narrow leaves out all the columns past it, so they share a finding.
    for (const lines of [outside.filter(hasColumnNumber), outside.filter((line) => !hasColumnNumber(line))]) {
      const first = lines.find(({ value }) => value !== "");
      if (!first) continue;
      const { suffix, column } = first.keyInfo;
      const overwritten = header.columns[column] ? column : header.columns.length - 1;
      const effect = target.dialect.ignoresExtraMeterColumn
        ? "ignores this line"
        : `overwrites column ${overwritten} with it`;
      const cause = header.columns[column]
        ? `${quote(suffix)} is not a column's number`
        : `The layout ${header.layout.name} has no column ${column}`;
      report(
        keySpan(first),
        `${cause}, so ${target.label} ${effect}${header.columns[column] ? "" : ". Columns count from 0"}`,
        fixesFor(context, lines),
      );
    }
  },
};
