import { expect, it } from "vitest";
import { resolved } from "../../support/resolve";
import { afterQuickFix, codesIn, expectFindings, fixed } from "../../support/rules";

it("finds a layout with no meters under it", () => {
  expectFindings(`
    header_layout=three_33_34_33
    ^^^^^^^^^^^^^ warning no-meters: default header and two_50_50
  `);
});

it("gives one finding for a header that was emptied, and points to the mark", () => {
  expectFindings(`
    header_layout=two_33_67
    column_meters_0=
    ^^^^^^^^^^^^^^^ warning no-meters: write "!"
    column_meter_modes_0=
    column_meters_1=
    column_meter_modes_1=
  `);
});

it.each([
  ["column_meters_0=\ncolumn_meter_modes_0=\n", "column_meters_0=!\ncolumn_meter_modes_0=!\n"],
  ["left_meters=\n", "left_meter_modes=!\nleft_meters=!\n"],
  ["column_meter_modes_1=", "column_meters_1=!\ncolumn_meter_modes_1=!"],
])("offers the mark for %j", (before, after) => {
  expect(fixed(before)).toBe(before);
  expect(afterQuickFix(before, "Mark")).toBe(after);
  expect(codesIn(after)).toEqual([]);
  expect(resolved(after, "3.4.1")).not.toContain("Memory");
});

it.each([
  ["the default layout", "header_layout=two_50_50\n", []],
  ["a release that keeps the layout", "htop_version=3.1.0\nheader_layout=two_33_67\n", []],
  ["one empty column", "column_meters_0=\ncolumn_meters_1=CPU\ncolumn_meter_modes_1=1\n", []],
  ["meters that a tag may print", "header_layout=two_33_67\n{{ include 'meters' }}\n", []],
  ["an unknown layout", "header_layout=two_30_70\n", ["unknown-layout"]],
  ["meters without modes", "header_layout=two_33_67\ncolumn_meters_0=CPU\n", ["meter-count"]],
  [
    "misspelt keys",
    "header_layout=two_33_67\ncolum_meters_0=CPU\ncolum_meter_modes_0=1\n",
    ["unknown-key", "unknown-key"],
  ],
])("adds nothing for %s", (_, bytes, codes) => {
  expect(codesIn(bytes)).toEqual(codes);
});
