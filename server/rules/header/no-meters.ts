import { setMeters } from "../../edit/header";
import { DEFAULT_LAYOUT } from "../../htop/resolver/header";
import { keySpan, type KnownEntry } from "../../htop/syntax/entry";
import type { Context } from "../../model/context";
import { bytes } from "../../text/bytes";
import { quickFix, removeLineFix } from "../support/fix";
import type { Report, Rule } from "../support/rule";

function checkEmptyLines(context: Context, first: KnownEntry, report: Report): void {
  const { reader, meterLines, target } = context;
  // Up to 3.1.0, a blank after the "=" is enough for an empty header.
  const hasBlank = meterLines.some(({ separatorAt, end }) => end > separatorAt + 1);
  if (hasBlank && target.dialect.onMeterMismatch === "unchecked") return;
  const edits = reader.header.columns.flatMap(({ namesLine, modesLine }, index) =>
    namesLine || modesLine ? setMeters(context, index, []) : [],
  );
  report(
    keySpan(first),
    'No column has a meter, so htop shows its default header. For no header, write "!" as the meters and the modes',
    edits.length > 0 ? [quickFix('Show no header, with "!"', edits)] : [],
  );
}

function checkLayout({ reader: { header, layoutLine }, target }: Context, report: Report): void {
  if (!layoutLine || !target.dialect.resetsLayout || header.layout.name === DEFAULT_LAYOUT.name) return;
  report(
    keySpan(layoutLine),
    'This layout has no meters, so htop shows its default header and layout. Add "column_meters_0" and "column_meter_modes_0" below',
    [removeLineFix(layoutLine)],
  );
}

export const noMeters: Rule = {
  code: "no-meters",
  severity: "warning",
  summary: "The header has a layout or empty columns, and no meters.",
  explanation:
    "With no meter in any column, htop shows its default header and layout instead of the file's. Add meters or, for no header at all, give `!` as a column's meters and as its modes.",
  example: bytes`header_layout=three_33_34_33\n`,
  comparesLines: true,
  check(context, report) {
    const { file, reader, meterLines } = context;
    if (meterLines.some(({ value }) => value !== "") || file.hasHiddenLines) return;
    // Meters under a misspelt key are in the header, and not among the lines.
    if (reader.header.columns.some(({ names, modes }) => names.length + modes.length > 0)) return;
    const [first] = meterLines;
    if (first) checkEmptyLines(context, first, report);
    else checkLayout(context, report);
  },
};
