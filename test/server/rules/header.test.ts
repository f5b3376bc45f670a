import { describe, expect, it } from "vitest";
import { resolved } from "../../support/resolve";
import {
  afterQuickFix,
  codesIn,
  expectFindings,
  expectGuess,
  findingsIn,
  expectNearMiss,
  fixed,
} from "../../support/rules";

const column = (index, names, modes) =>
  `column_meters_${index}=${names}\ncolumn_meter_modes_${index}=${modes}\n`;
const columns = (...indexes) => indexes.map((index) => column(index, "Clock", 2)).join("");

describe("unknown-layout", () => {
  it("says where a layout exists", () => {
    expectFindings(`
      htop_version=3.3.0
      header_layout=one_100
                    ^^^^^^^ warning unknown-layout: "one_100" needs htop 3.4.0 or later, so htop uses two_50_50
      | suggestion: Change to two_67_33
      |   2: header_layout=two_67_33
    `);
  });

  it.each([
    ["two_30_70", 2, "two_33_67"],
    ["two_60_40", 2, "two_67_33"],
    ["two_2_1", 2, "two_67_33"],
    ["2_70_30", 2, "two_67_33"],
    ["33_67", 2, "two_33_67"],
    ["two-67-33", 2, "two_67_33"],
    ["two_33_76", 2, "two_33_67"],
    ["three_20_20_60", 3, "three_25_25_50"],
    ["three_50_50", 3, "three_33_34_33"],
    ["five_20_20_20_20_20", 4, "four_25_25_25_25"],
    ["one_100", 1, "two_67_33"],
    ["wide", 3, "three_33_34_33"],
    ["99", 2, "two_50_50"],
  ])("offers for %s, with %i columns of meters, %s", (typed, filled, nearest) => {
    const meters = columns(...Array(filled).keys());
    expectGuess(`header_layout=${typed}\n${meters}`, `header_layout=${nearest}\n${meters}`, {
      htopVersion: "3.3",
    });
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
      ^^^^^^^^^^^^^ error layout-after-meters: The layout comes after the meters, so htop forgets the 2 meter lines above it
      | fix: Move the layout above the meters
      |   +1 header_layout=two_33_67
      |   -3 header_layout=two_33_67
    `);
    expectFindings(`
      header_layout=two_33_67
      column_meters_0=CPU
      column_meter_modes_0=1
      header_layout=two_67_33
      ^^^^^^^^^^^^^ error layout-after-meters: This is a second layout, after that on line 1, so htop forgets the 2 meter lines above it
      | suggestion: Use this layout, on line 1
      |   -1 header_layout=two_33_67
      |   +1 header_layout=two_67_33
      |   -4 header_layout=two_67_33
      | suggestion: Remove this second layout
      |   -4 header_layout=two_67_33
    `);
  });

  it("puts a layout that was added at the end in the place of the first", () => {
    const meters = columns(0, 1);
    expectGuess(
      `header_layout=two_50_50\n${meters}header_layout=two_67_33\n`,
      `header_layout=two_67_33\n${meters}`,
    );
  });

  it("allows it where the wiped meters are given again", () => {
    expectNearMiss(
      "layout-after-meters",
      `
      left_meters=CPU
      ^^^^^^^^^^^ info overridden-key: This is set again on line 4, to the same value (once this line takes effect)
      | suggestion: Remove these meters and their modes
      |   -1 left_meters=CPU
      |   -2 left_meter_modes=1
      left_meter_modes=1
      header_layout=two_33_67
      column_meters_0=CPU
      column_meter_modes_0=1
    `,
    );
  });
});

describe("meter-count", () => {
  it.each([
    ["3.0.5", "will crash"],
    ["3.2.2", "will throw away the whole header"],
    ["3.5.3", "will leave the column empty"],
  ])("says what %s does with more modes than meters", (htopVersion, words) => {
    expectFindings(
      `
      fields=0 1
      left_meters=CPU
      left_meter_modes=1 1
                       ^^^ error meter-count: This column has 1 meter but 2 modes, so htop ${htopVersion} ${words}
      | suggestion: Remove the extra modes
      |   3: left_meter_modes=1
      right_meters=Tasks
      right_meter_modes=2
    `,
      { htopVersion },
    );
  });

  it("says that htop shows its default header when no column is left", () => {
    expectFindings(`
      htop_version=3.5.3
      left_meters=Memory Swap
                  ^^^^^^^^^^^ error meter-count: These meters need a left_meter_modes line, or htop 3.5.3 will show its default header
      | suggestion: Add the modes
      |   +3 left_meter_modes=1 1
      right_meters=Tasks  Uptime
                        ^^ error list-separator: This list has a double space where one space belongs, so htop counts 3 meters, not 2. htop 3.5.3 will show its default header
      | suggestion: Separate with single spaces (not safe: header column 0 would be left empty, as its meters and modes don't match)
      |   3: right_meters=Tasks Uptime
      right_meter_modes=2 2
    `);
  });

  it.each([
    ["CPU Memory Swap", "1 3", "1 3 1"],
    ["AllCPUs Clock Memory Swap", "1 1 3", "1 2 1 3"],
    ["Hostname LeftCPUs2 Memory Swap Clock", "1 3 1 4", "2 1 3 1 4"],
    ["AllCPUs Memory Zram Swap", "1 1 3", "1 1 1 3"],
    ["Clock CPU Tasks Memory", "1 3", "2 1 2 3"],
    ["CPU Tasks", "1 1 2", "1 2"],
    ["Memory Clock", "2 3 4", "3 4"],
    ["Tasks Swap", "1 2 2 1", "2 1"],
    ["CPU Memory", "1 3 1", "1 3"],
    ["CPU Clock", "", "1 2"],
  ])("gives %s, with the modes %j, those that suit them", (names, before, after) => {
    expectGuess(column(0, names, before), column(0, names, after));
  });

  it.each([
    [column(0, "CPU Load average", "1 2"), column(0, "CPU LoadAverage", "1 2")],
    [column(0, "CPU (1) Swap", "1 3"), column(0, "CPU(1) Swap", "1 3")],
    [column(0, "CPU SwapTasks", "1 1 2"), column(0, "CPU Swap Tasks", "1 1 2")],
    [column(0, "CPU Swap Tasks", "1 32"), column(0, "CPU Swap Tasks", "1 3 2")],
    [column(0, "Memory Swap", "3"), column(0, "Memory Swap", "3 1")],
  ])("gives one finding for %j, where one space may be to blame", (before, after) => {
    expect(codesIn(before)).toEqual(["meter-count"]);
    expectGuess(before, after);
  });

  it("offers the end of the list too", () => {
    expect(afterQuickFix(column(0, "Clock CPU", "1"), '"CPU"')).toBe(column(0, "Clock CPU", "1 1"));
    expect(afterQuickFix(column(0, "Clock", "1 2"), "at the end")).toBe(column(0, "Clock", "1"));
  });

  it("has a fix for modes without meters", () => {
    expectGuess(`${columns(0)}column_meter_modes_1=2 2\n`, columns(0));
    expectGuess(columns(0) + column(1, "", "2 2"), columns(0) + column(1, "!", "!"));
  });

  it.each([
    ["with empty lines", column(1, "", "")],
    ["with no lines", ""],
  ])("is an error for a column %s, which costs 3.1 its header", (_, lines) => {
    const on31 = { htopVersion: "3.1.2" };
    const [before, after] = [lines, column(1, "!", "!")].map((right) => columns(0) + right);
    expect(findingsIn(before, on31)).toMatchObject([{ code: "meter-count", severity: "error" }]);
    expectGuess(before, after, on31);
    expect(codesIn(after, on31)).toEqual([]);
    expect([before, after].map((bytes) => resolved(bytes, "3.1.2").includes("Clock"))).toEqual([false, true]);
    expect(codesIn(before, { htopVersion: "3.2" })).toEqual([]);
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
  it.each([
    ["CPU2", "CPU(2)"],
    ["cpu[12]", "CPU(12)"],
    ["RAM", "Memory"],
  ])("takes %s for %s", (typed, meant) => {
    const header = (meter) => `column_meters_0=${meter}\ncolumn_meter_modes_0=1\n`;
    expectGuess(header(typed), header(meant));
  });

  it("names the meter that was meant", () => {
    expectFindings(`
      column_meters_0=CPU Uptme memory
                          ^^^^^ warning unknown-meter: There is no meter "Uptme", so htop doesn't show it. Did you mean "Uptime"?
      | suggestion: Change to Uptime
      |   1: column_meters_0=CPU Uptime memory
      | suggestion: Remove this meter and its mode
      |   1: column_meters_0=CPU memory
      |   2: column_meter_modes_0=1 1
                                ^^^^^^ warning unknown-meter: There is no meter "memory", so htop doesn't show it. Letter case matters: write "Memory"
      | fix: Change to Memory
      |   1: column_meters_0=CPU Uptme Memory
      | suggestion: Remove this meter and its mode
      |   1: column_meters_0=CPU Uptme
      |   2: column_meter_modes_0=1 2
      column_meter_modes_0=1 2 1
    `);
  });

  it.each([
    [column(0, "GPU CPU Swap", "3 1 2"), column(0, "CPU Swap", "1 2")],
    [column(0, "CPU GPU Swap", "1 3 2"), column(0, "CPU Swap", "1 2")],
    [column(0, "CPU Qqqq", "1 3"), column(0, "CPU", "1")],
    [column(0, "GPU", "1"), column(0, "!", "!")],
    [column(0, "CPU(x)", "1"), column(0, "CPU", "1")],
  ])("has a guess for %j that leaves no finding", (before, after) => {
    expectGuess(before, after, { htopVersion: "3.2" });
    expect(codesIn(after, { htopVersion: "3.2" })).toEqual([]);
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
                             ^ error bad-meter-mode: There is no mode "9", so htop 3.2.2 crashes. Choose 1 (bar), 2 (text), 3 (graph) or 4 (LED)
      | suggestion: Change to 1 (bar)
      |   3: column_meter_modes_0=1 1
      | suggestion: Change to 2 (text)
      |   3: column_meter_modes_0=1 2
      | suggestion: Change to 3 (graph)
      |   3: column_meter_modes_0=1 3
      | suggestion: Change to 4 (LED)
      |   3: column_meter_modes_0=1 4
    `);
    expectFindings(`
      htop_version=3.4.1
      column_meters_0=Clock
      column_meter_modes_0=1
                           ^ warning bad-meter-mode: This meter has no bar mode, so htop 3.4.1 shows it as text. Choose 2 (text) or 4 (LED)
      | suggestion: Change to 2 (text)
      |   3: column_meter_modes_0=2
      | suggestion: Change to 4 (LED)
      |   3: column_meter_modes_0=4
    `);
  });

  it("is an info for a mode that a newer htop may have", () => {
    expectFindings(`
      htop_version=4.0.0
      column_meters_0=CPU Clock Swap
      column_meter_modes_0=5 3 -1
                           ^ info bad-meter-mode: Mode 5 may be new. In htop NEWEST, the newest that we know, CPU takes 1 (bar), 2 (text), 3 (graph) or 4 (LED)
      | suggestion: Change to 1 (bar)
      |   3: column_meter_modes_0=1 3 -1
      | suggestion: Change to 2 (text)
      |   3: column_meter_modes_0=2 3 -1
      | suggestion: Change to 3 (graph)
      |   3: column_meter_modes_0=3 3 -1
      | suggestion: Change to 4 (LED)
      |   3: column_meter_modes_0=4 3 -1
                             ^ info bad-meter-mode: Mode 3 may be new. In htop NEWEST, the newest that we know, Clock takes 2 (text) or 4 (LED)
      | suggestion: Change to 2 (text)
      |   3: column_meter_modes_0=5 2 -1
      | suggestion: Change to 4 (LED)
      |   3: column_meter_modes_0=5 4 -1
                               ^^ error bad-meter-mode: There is no mode "-1", so htop NEWEST uses the meter's default. Choose 1 (bar), 2 (text), 3 (graph) or 4 (LED)
      | suggestion: Change to 1 (bar)
      |   3: column_meter_modes_0=5 3 1
      | suggestion: Change to 2 (text)
      |   3: column_meter_modes_0=5 3 2
      | suggestion: Change to 3 (graph)
      |   3: column_meter_modes_0=5 3 3
      | suggestion: Change to 4 (LED)
      |   3: column_meter_modes_0=5 3 4
    `);
  });

  it("is an info for a mode that htop reads in spite of its tail", () => {
    expectFindings(`
      column_meters_0=CPU Swap
      column_meter_modes_0=3x 1
                           ^^ info bad-meter-mode: "3x" is not a number, so htop reads it as 3 (graph). Choose 1 (bar), 2 (text), 3 (graph) or 4 (LED)
      | suggestion: Change to 3 (graph)
      |   2: column_meter_modes_0=3 1
    `);
    expectGuess(column(0, "CPU", "3x"), column(0, "CPU", 3));
  });

  it("offers the meter's usual mode first", () => {
    expectGuess(column(0, "Tasks", 9), column(0, "Tasks", 2));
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
      ^^^^^^^^^^^^^^^ error column-outside-layout: The layout two_50_50 has no column 2, so htop 3.2.2 overwrites column 1 with it. Columns count from 0
      | suggestion: Count the columns from 0
      |   2: column_meters_1=Swap
      |   3: column_meter_modes_1=1
      | suggestion: Use the layout three_33_34_33
      |   +2 header_layout=three_33_34_33
      | suggestion: Remove 2 lines outside the layout
      |   -2 column_meters_2=Swap
      |   -3 column_meter_modes_2=1
      column_meter_modes_2=1
    `);
  });

  it.each([
    ["counts from 0", columns(1, 2), columns(0, 1)],
    ["takes a vacant column", columns(0, 2), columns(0, 1)],
    ["puts a line back with its partner", columns(0, 1).replace("modes_0", "modes_2"), columns(0, 1)],
    ["mends a number", columns(0, "x"), columns(0, 1)],
    [
      "widens the layout, once",
      columns(0, 1, 2, 3),
      `header_layout=four_25_25_25_25\n${columns(0, 1, 2, 3)}`,
    ],
    ["removes what no layout has", columns(0, 1, 7), columns(0, 1)],
  ])("%s", (_, before, after) => {
    expect(codesIn(before)).toEqual(["column-outside-layout"]);
    expectGuess(before, after);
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
      ^^^^^^^^^^^ error missing-fields: The file has no "fields=" line, so htop 3.0.5 throws away the whole header
      | suggestion: Add "fields=" with the default columns
      |   +2 fields=0 48 17 18 38 39 40 2 46 47 49 1
      |   +3 hide_kernel_threads=1
      |   +4 highlight_megabytes=1
      |   +5 header_margin=1
      left_meter_modes=1
    `);
  });

  it("finds the settings that 3.0 undoes", () => {
    expectFindings(`
      htop_version=3.0.5
      highlight_threads=1
      header_margin=0
      ^^^^^^^^^^^^^ warning missing-fields: The file has no "fields=" line, so htop 3.0.5 sets header_margin back to 1, and sets show_merged_command back to 0
      | suggestion: Add "fields=" with the default columns
      |   +3 fields=0 48 17 18 38 39 40 2 46 47 49 1
      |   +4 hide_kernel_threads=1
      |   +5 highlight_megabytes=1
      show_merged_command=1
    `);
    expectNearMiss("missing-fields", "delay=5\nheader_margin=1", { htopVersion: "3.0.5" });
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
                      ^^^^^^ error missing-cpu: There is no "CPU(5)" among 4 CPUs, so htop can crash at every start
      | suggestion: Remove this meter and its mode
      |   1: column_meters_0=CPU(6)
      |   2: column_meter_modes_0=2
      | suggestion: Show the average of all CPUs instead
      |   1: column_meters_0=CPU CPU(6)
                             ^^^^^^ warning missing-cpu: There is no "CPU(6)" among 4 CPUs, so this meter says "absent"
      | suggestion: Remove this meter and its mode
      |   1: column_meters_0=CPU(5)
      |   2: column_meter_modes_0=1
      | suggestion: Show the average of all CPUs instead
      |   1: column_meters_0=CPU(5) CPU
      column_meter_modes_0=1 2
    `,
      onFourCpus,
    );
  });

  it("removes a meter that stands beside others, and replaces one that is alone", () => {
    expectGuess(column(0, "CPU(4) CPU(5) Swap", "1 3 2"), column(0, "CPU(4) Swap", "1 2"), onFourCpus);
    expectGuess(column(0, "CPU(5) Swap", "3 2"), column(0, "CPU Swap", "3 2"), onFourCpus);
  });

  it("counts from 1", () => {
    expectNearMiss("missing-cpu", "column_meters_0=CPU(4)\ncolumn_meter_modes_0=1", onFourCpus);
  });
});

describe("no-meters", () => {
  it("finds a layout with no meters under it", () => {
    expectFindings(`
    header_layout=three_33_34_33
    ^^^^^^^^^^^^^ warning no-meters: This layout has no meters, so htop shows its default header and layout. Add "column_meters_0" and "column_meter_modes_0" below
    | suggestion: Remove this line
    |   -1 header_layout=three_33_34_33
  `);
  });

  it("gives one finding for a header that was emptied, and points to the mark", () => {
    expectFindings(`
    header_layout=two_33_67
    column_meters_0=
    ^^^^^^^^^^^^^^^ warning no-meters: No column has a meter, so htop shows its default header. For no header, write "!" as the meters and the modes
    | suggestion: Show no header, with "!"
    |   2: column_meters_0=!
    |   3: column_meter_modes_0=!
    |   4: column_meters_1=!
    |   5: column_meter_modes_1=!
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
    ["left_meters=\n", "left_meters=!\nleft_meter_modes=!\n"],
    ["column_meter_modes_1=", "column_meter_modes_1=!\ncolumn_meters_1=!"],
  ])("offers the mark for %j", (before, after) => {
    expect(fixed(before)).toBe(before);
    expect(afterQuickFix(before, "Show no header")).toBe(after);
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
