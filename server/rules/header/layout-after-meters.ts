import { cutLine, insertLineBefore, lineText, moveValue, removeLine } from "../../edit/lines";
import { effectOf } from "../../htop/resolver/effect";
import { keySpan, type KnownEntry } from "../../htop/syntax/entry";
import { lineAt } from "../../htop/syntax/parse";
import type { Context } from "../../model/context";
import { bytes } from "../../text/bytes";
import { count } from "../../text/display";
import { quickFix, type Fix } from "../support/fix";
import type { Rule } from "../support/rule";

/** For a layout that follows another, which stands above the meters. */
function secondLayoutFixes({ file, layouts, target }: Context, layout: KnownEntry, above: KnownEntry): Fix[] {
  const isSame = (other: KnownEntry): boolean =>
    !other.isOpaque && effectOf(other, target) === effectOf(layout, target);
  const isSurelyNeedless = layouts.every(isSame) && file.tags.length === 0;
  const removal = quickFix("Remove this second layout", removeLine(layout), { isSure: isSurelyNeedless });
  if (isSame(above) || layout.isOpaque) return [removal];
  const title = `Use this layout, on line ${lineAt(file, above.start).number}`;
  return [quickFix(title, moveValue(layout, above, layout.value)), removal];
}

function moveUpFix({ file, layouts }: Context, layout: KnownEntry, firstMeters: KnownEntry): Fix {
  const crossesTag = file.tags.some(
    ({ start, kind }) => kind !== "value" && start > firstMeters.start && start < layout.start,
  );
  const edits = [insertLineBefore(file, firstMeters, lineText(file, layout)), cutLine(layout)];
  return quickFix("Move the layout above the meters", edits, { isSure: layouts.length === 1 && !crossesTag });
}

export const layoutAfterMeters: Rule = {
  code: "layout-after-meters",
  severity: "error",
  summary: "The header layout comes after meters, or a second time.",
  explanation:
    "`header_layout` makes htop forget every meter that it has read so far. Tools that sort keys alphabetically cause this. Keep one layout, above the meters.",
  example: bytes`column_meters_0=CPU Memory\ncolumn_meter_modes_0=1 1\nheader_layout=two_33_67\n`,
  comparesLines: true,
  check(context, report) {
    const { file, layouts, meterLines } = context;
    const [first] = layouts;
    const layout = layouts.at(-1);
    const [firstMeters] = meterLines;
    if (!first || !layout || !firstMeters || layout.start < firstMeters.start) return;

    const slotOf = ({ keyInfo }: KnownEntry): string => `${keyInfo.role} ${keyInfo.column}`;
    const setAgain = new Set(meterLines.filter(({ start }) => start > layout.start).map(slotOf));
    const wiped = meterLines.filter((line) => line.start < layout.start && !setAgain.has(slotOf(line)));
    if (wiped.length === 0) return;
    const cause =
      first === layout
        ? "The layout comes after the meters"
        : `This is a second layout, after that on line ${lineAt(file, first.start).number}`;
    const above = layouts.findLast(({ start }) => start < firstMeters.start);
    report(
      keySpan(layout),
      `${cause}, so htop forgets the ${count(wiped.length, "meter line")} above it`,
      above ? secondLayoutFixes(context, layout, above) : [moveUpFix(context, layout, firstMeters)],
    );
  },
};
