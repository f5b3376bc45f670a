import { describe, expect, it } from "vitest";
import { resolved } from "../../support/resolve";
import { afterQuickFix, codesIn, expectFindings, findingsIn, fixed } from "../../support/rules";

it("finds faults in the header", () => {
  expectFindings(`
    htop_version=3.2.2
    column_meters_0=CPU Uptme memory
                        ^^^^^ warning unknown-meter: "Uptime"
                              ^^^^^^ warning unknown-meter: letter case
    column_meter_modes_0=1 9 1
                           ^ error bad-meter-mode: crashes
    column_meters_1=Tasks  Clock
                         ^^ error list-separator: throws away the whole header
    column_meter_modes_1=2 2
    column_meters_2=Swap
    ^^^^^^^^^^^^^^^ error column-outside-layout: over column 1
    column_meter_modes_2=1
    header_layout=two_33_67
    ^^^^^^^^^^^^^ error layout-after-meters: wipes the 6 meter lines
  `);
});

it.each([
  ["3.0.5", "crashes"],
  ["3.2.2", "throws away the whole header"],
  ["3.5.3", "leaves this column empty"],
])("says what %s does with more modes than meters", (htopVersion, words) => {
  const findings = findingsIn("fields=0 1\nleft_meters=CPU\nleft_meter_modes=1 1\n", { htopVersion });
  expect(findings).toMatchObject([{ code: "meter-count", message: expect.stringContaining(words) }]);
});

it("finds a layout that is given twice, or unknown", () => {
  const meters = "column_meters_0=CPU\ncolumn_meter_modes_0=1\n";
  expect(codesIn(`header_layout=two_33_67\n${meters}header_layout=two_67_33\n`)).toEqual([
    "layout-after-meters",
  ]);
  expect(codesIn(`header_layout=two_33_67\nheader_layout=two_67_33\n${meters}`)).toEqual(["overridden-key"]);
  expect(findingsIn("header_layout=one_100\n", { htopVersion: "3.3" })[0].message).toContain("came in 3.4.0");
});

it("accepts an empty column and a meter's parameter", () => {
  expect(
    codesIn(
      "column_meters_0=CPU(1) Dynamic(redis)\ncolumn_meter_modes_0=1 2\ncolumn_meters_1=!\ncolumn_meter_modes_1=!\n",
    ),
  ).toEqual([]);
});

describe("a header with no meters", () => {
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
});
