import { describe, expect, it } from "vitest";
import { resolved } from "../../support/resolve";
import { afterQuickFix, codesIn, expectFindings, expectNearMiss, fixed } from "../../support/rules";

describe("unknown-layout", () => {
  it("says where a layout exists", () => {
    expectFindings(`
      htop_version=3.3.0
      header_layout=one_100
                    ^^^^^^^ warning unknown-layout: came in 3.4.0
    `);
  });

  it("allows a layout's number", () => {
    expectNearMiss(
      "unknown-layout",
      `
      header_layout=2
      column_meters_0=CPU
      column_meter_modes_0=1
    `,
    );
  });
});

describe("layout-after-meters", () => {
  it("finds a late layout, and a second one", () => {
    expectFindings(`
      column_meters_0=CPU
      column_meter_modes_0=1
      header_layout=two_33_67
      ^^^^^^^^^^^^^ error layout-after-meters: wipes the 2 meter lines above this one: the layout must come before
    `);
    expectFindings(`
      header_layout=two_33_67
      column_meters_0=CPU
      column_meter_modes_0=1
      header_layout=two_67_33
      ^^^^^^^^^^^^^ error layout-after-meters: line 1 gave the layout already
    `);
  });

  it("allows it where the wiped meters are given again", () => {
    expectNearMiss(
      "layout-after-meters",
      `
      left_meters=CPU
      ^^^^^^^^^^^ info overridden-key
      left_meter_modes=1
      ^^^^^^^^^^^^^^^^ info overridden-key
      header_layout=two_33_67
      column_meters_0=CPU
      column_meter_modes_0=1
    `,
    );
  });
});

describe("meter-count", () => {
  it.each([
    ["3.0.5", "crashes"],
    ["3.2.2", "throws away the whole header"],
    ["3.5.3", "leaves this column empty"],
  ])("says what %s does with more modes than meters", (htopVersion, words) => {
    expectFindings(
      `
      fields=0 1
      left_meters=CPU
      left_meter_modes=1 1
                       ^^^ error meter-count: 1 meter but 2 modes: htop ${htopVersion} ${words}
      right_meters=Tasks
      right_meter_modes=2
    `,
      { htopVersion },
    );
  });

  it("allows the mark of an empty column", () => {
    expectNearMiss(
      "meter-count",
      `
      column_meters_0=CPU
      column_meter_modes_0=1
      column_meters_1=!
      column_meter_modes_1=!
    `,
    );
  });
});

describe("unknown-meter", () => {
  it("names the meter that was meant", () => {
    expectFindings(`
      column_meters_0=CPU Uptme memory
                          ^^^^^ warning unknown-meter: "Uptime"
                                ^^^^^^ warning unknown-meter: letter case
      column_meter_modes_0=1 2 1
    `);
  });

  it("allows a meter's parameter", () => {
    expectNearMiss(
      "unknown-meter",
      `
      column_meters_0=CPU(1) Dynamic(redis)
      column_meter_modes_0=1 2
    `,
    );
  });
});

describe("bad-meter-mode", () => {
  it("tells a mode that doesn't exist from one that the meter lacks", () => {
    expectFindings(`
      htop_version=3.2.2
      column_meters_0=CPU Memory
      column_meter_modes_0=1 9
                             ^ error bad-meter-mode: crashes
    `);
    expectFindings(`
      htop_version=3.4.1
      column_meters_0=Clock
      column_meter_modes_0=1
                           ^ warning bad-meter-mode: shows this meter as text, not as bar
    `);
  });

  it("allows 0, and before 3.4 any mode for any meter", () => {
    expectNearMiss(
      "bad-meter-mode",
      `
      htop_version=3.3.0
      column_meters_0=CPU Clock
      column_meter_modes_0=0 1
    `,
    );
  });
});

describe("column-outside-layout", () => {
  const THIRD_COLUMN = "column_meters_2=Swap\ncolumn_meter_modes_2=1";

  it("gives one finding for a column's two lines", () => {
    expectFindings(`
      htop_version=3.2.2
      column_meters_2=Swap
      ^^^^^^^^^^^^^^^ error column-outside-layout: over column 1
      column_meter_modes_2=1
    `);
  });

  it("allows the last column of a layout", () => {
    expectNearMiss("column-outside-layout", `header_layout=three_33_34_33\n${THIRD_COLUMN}`);
  });
});

describe("missing-fields", () => {
  it("finds a header that 3.0 throws away", () => {
    expectFindings(`
      htop_version=3.0.5
      left_meters=CPU
      ^^^^^^^^^^^ error missing-fields: throws away the whole header
      left_meter_modes=1
    `);
  });

  it("asks nothing of a file that only may be for 3.0", () => {
    expectNearMiss("missing-fields", "left_meters=CPU\nleft_meter_modes=1");
  });
});

describe("missing-cpu", () => {
  const onFourCpus = { targetMachines: [{ name: "pi", cpus: 4 }] };

  it("is an error for a bar, and a warning in another mode", () => {
    expectFindings(
      `
      column_meters_0=CPU(5) CPU(6)
                      ^^^^^^ error missing-cpu: can crash
                             ^^^^^^ warning missing-cpu: says absent
      column_meter_modes_0=1 2
    `,
      onFourCpus,
    );
  });

  it("counts from 1", () => {
    expectNearMiss("missing-cpu", "column_meters_0=CPU(4)\ncolumn_meter_modes_0=1", onFourCpus);
  });
});

describe("no-meters", () => {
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

  it("allows the default layout alone", () => {
    expectNearMiss("no-meters", "header_layout=two_50_50");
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
