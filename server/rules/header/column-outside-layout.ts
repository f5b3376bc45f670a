import { quote } from "../../htop/syntax/quote";
import { bytes, utf8Bytes } from "../../text/bytes";
import { count } from "../../text/display";
import { replace } from "../../text/edits";
import { findLayout } from "../../htop/resolver/header";
import { keySpan, valueSpan, type KnownEntry } from "../../htop/syntax/entry";
import type { Context } from "../support/context";
import { guess, type Fix } from "../support/finding";
import { insertLineBefore } from "../support/line-edits";
import type { Rule } from "../support/rule";

function widerLayoutFixes(
  { file, reader: { layoutLine }, meterLines, target }: Context,
  entry: KnownEntry,
): Fix[] {
  const layout = [...target.catalog.layouts.values()].find(
    ({ widths }) => widths.length === entry.keyInfo.column + 1,
  );
  if (!layout) return [];
  const edit = layoutLine
    ? replace(valueSpan(layoutLine), utf8Bytes(layout.name))
    : insertLineBefore(file, meterLines[0] ?? entry, utf8Bytes(`header_layout=${layout.name}`));
  return [guess(`Use the layout ${layout.name}`, edit)];
}

export const columnOutsideLayout: Rule = {
  code: "column-outside-layout",
  severity: "error",
  summary: "Meters are given for a column that the layout doesn't have.",
  explanation:
    "Columns count from 0, and the default layout has two. Up to 3.5.2 the extra column overwrites the last one; 3.5.3 ignores it. The editor offers a layout with enough columns.",
  example: bytes`header_layout=two_50_50\ncolumn_meters_2=Clock\ncolumn_meter_modes_2=2\n`,
  comparesLines: true,
  check(context, report) {
    const { file, reader, meterLines, target } = context;
    const { layoutLine, header } = reader;
    if (layoutLine ? !findLayout(layoutLine.value, target.catalog) : file.hasHiddenLines) return;
    const reported = new Set<string>();
    for (const entry of meterLines) {
      const { suffix, column } = entry.keyInfo;
      // A column's meters and its modes share one finding.
      const columnId = `${column} ${suffix}`;
      if (reader.isInLayout(entry) || entry.value === "" || reported.has(columnId)) continue;
      reported.add(columnId);
      const overwritten = header.columns[column] ? column : header.columns.length - 1;
      const effect = target.dialect.ignoresExtraMeterColumn
        ? "ignores this column"
        : `writes this over column ${overwritten}`;
      const cause = header.columns[column]
        ? `${quote(suffix)} is not a column's number`
        : `${header.layout.name} has ${count(header.columns.length, "column")}, counted from 0`;
      report(keySpan(entry), `${target.label} ${effect}: ${cause}`, widerLayoutFixes(context, entry));
    }
  },
};
