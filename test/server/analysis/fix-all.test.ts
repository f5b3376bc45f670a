import { describe, expect, it } from "vitest";
import { run } from "../../support/cli";
import { describeWithReference, referenceBytes, referenceFiles } from "../../support/reference";
import { faultsIn, findingsIn, fixed } from "../../support/rules";
import { HARMFUL_FIXES, MODERN } from "../../support/samples";

const fixesIn = (bytes, options) => findingsIn(bytes, options).flatMap(({ fixes }) => fixes);

const BROKEN_COLUMN = "htop_version=3.5.3\nleft_meters=CPU Swap\nleft_meter_modes=1 1 1\n";
const RIGHT_COLUMN = "right_meters=Tasks Uptime\nright_meter_modes=2 2\n";

describe("a fix that would leave the file worse", () => {
  it.each(HARMFUL_FIXES)("is a guess that says why, in %j", (bytes, reason) => {
    expect(fixed(bytes)).toBe(bytes);
    expect(fixesIn(bytes).filter(({ verdict }) => verdict === "safe")).toEqual([]);
    expect(fixesIn(bytes).map(({ title }) => title)).toContainEqual(expect.stringContaining(reason));
  });

  it.each(HARMFUL_FIXES)("doesn't hold back the plain slips beside it, in %j", (bytes) => {
    expect(fixed(`${bytes}Color_scheme = 5\r\nenable_mouse=true\n`)).toBe(
      `${bytes}color_scheme=5\nenable_mouse=1\n`,
    );
  });

  it("is not safe in any report", async () => {
    const [[input]] = HARMFUL_FIXES;
    const report = async (...flags) => (await run(["check", "-", ...flags], { input })).stdout;
    expect(await report()).toMatch(
      /suggestion: Move the layout above the meters \(not safe: htop 3\.2\.2 would crash/,
    );
    expect(await report("--diff")).not.toContain("@@");
    for (const format of ["json", "sarif"]) {
      expect((await report("--format", format)).match(/"safe":true|\(not safe/g)).toEqual(["(not safe"]);
    }
  });

  it("is a guess also where another fix overlaps it", () => {
    const bytes = [
      "htop_version=3.2.2\nLeft_meters=CPU Swap\ncolumn_meter_modes_2=4 2\nheader_layout=three_25_50_25\n",
      "column_meters_0=Memory\ncolumn_meter_modes_0=1\ncolumn_meters_2=Nonsense Uptime\n",
    ].join("");
    expect(fixed(bytes)).toBe(bytes.replace("Left", "left"));
    const safe = fixesIn(bytes).filter(({ verdict }) => verdict === "safe");
    expect(safe.map(({ title }) => title)).toEqual(["Change to left_meters"]);
  });

  it.each([
    ["a late layout", `${BROKEN_COLUMN}${RIGHT_COLUMN}header_layout=two_50_50\n`],
    ["a key's case", BROKEN_COLUMN + RIGHT_COLUMN.replace("right_meters", "Right_meters")],
    ["a double space", BROKEN_COLUMN + RIGHT_COLUMN.replace("Tasks Uptime", "Tasks  Uptime")],
  ])("is held back where mending %s would bring a broken column into view", (_, bytes) => {
    expect(fixed(bytes)).toBe(bytes);
    expect(fixesIn(bytes).map(({ title }) => title)).toContainEqual(
      expect.stringContaining("not safe: header column 0 would be left empty"),
    );
    const withModesMended = bytes.replace("=1 1 1", "=1 1");
    expect(faultsIn(fixed(withModesMended))).toEqual([]);
  });

  it("stays one where the rule that knows the fault is off", () => {
    expect(fixed("Delay=fast\n", { rules: { "not-a-number": "off" } })).toBe("Delay=fast\n");
  });
});

it.each([
  ["a line that repeats another", "delay=5\nDelay=5\n", "delay=5\ndelay=5\n"],
  [
    "a repeat under a screen that wakes too",
    "screen:A=PID\nScreen:B=PID\n.tree_view=1\n .tree_view=1\n",
    "screen:A=PID\nscreen:B=PID\n.tree_view=1\n.tree_view=1\n",
  ],
  [
    "a slip beside a column that is empty already",
    `${BROKEN_COLUMN}${RIGHT_COLUMN.replace("Tasks", "tasks")}`,
    BROKEN_COLUMN + RIGHT_COLUMN,
  ],
  [
    "CRLF, where it makes two sort keys alike",
    "screen:A=PID\r\n.sort_key=USER\r\n.sort_key=TIME\r\n",
    "screen:A=PID\n.sort_key=USER\n.sort_key=TIME\n",
  ],
  [
    "CRLF, where it fills an empty column",
    "left_meters=CPU\r\nleft_meter_modes=1\r\nright_meters=\r\nright_meter_modes=\r\n",
    "left_meters=CPU\nleft_meter_modes=1\nright_meters=\nright_meter_modes=\n",
  ],
  [
    "a word that htop reads as the value above it",
    "tree_view=0\ntree_view=true\n",
    "tree_view=0\ntree_view=1\n",
  ],
  ["a line that a later one overrides", "Delay=5\ndelay=6\n", "delay=5\ndelay=6\n"],
  [
    "two lines that need each other, beside a harmful one",
    "htop_version=3.2.2\nleft_meters=CPU\nleft_meter_modes=1\nRight_meters=Swap\nRight_meter_modes=1\nDelay=x\n",
    "htop_version=3.2.2\nleft_meters=CPU\nleft_meter_modes=1\nright_meters=Swap\nright_meter_modes=1\nDelay=x\n",
  ],
  [
    "a layout that must both wake and move",
    "column_meters_0=CPU\ncolumn_meter_modes_0=1\nheader_layout = two_33_67\n",
    "header_layout=two_33_67\ncolumn_meters_0=CPU\ncolumn_meter_modes_0=1\n",
  ],
  [
    "a CPU that is shown as text",
    "column_meters_0=CPU(8)\ncolumn_meter_modes_0=2\nheader_layout=two_33_67\n",
    "header_layout=two_33_67\ncolumn_meters_0=CPU(8)\ncolumn_meter_modes_0=2\n",
  ],
  [
    "the other branch of a template",
    "{{ if a }}\ndelay=1\n{{ else }}\nDelay=2\n{{ end }}\n",
    "{{ if a }}\ndelay=1\n{{ else }}\ndelay=2\n{{ end }}\n",
  ],
  ["every line of a file", MODERN.replaceAll("=", " = ").replace(/(screen:\S+) = /g, " $1="), MODERN],
])("mends %s", (_, before, after) => {
  expect(fixed(before)).toBe(after);
});

describeWithReference("real files that have no fault", () => {
  const good = () =>
    referenceFiles("real-files")
      .map(referenceBytes)
      .filter((bytes) => faultsIn(bytes).length === 0 && !/\{[{%]|<%/.test(bytes));

  it("come back from CRLF and from UTF-16", () => {
    expect(good().length).toBeGreaterThan(30);
    for (const bytes of good().filter((file) => !/CPU\([2-9]/.test(file))) {
      expect.soft(fixed(bytes.replaceAll("\n", "\r\n"))).toBe(bytes);
      expect
        .soft(fixed(Buffer.from(`\uFEFF${Buffer.from(bytes, "latin1")}`, "utf16le").toString("latin1")))
        .toBe(bytes);
    }
  });

  it("get their header back when their keys were sorted, unless it needs a second CPU", () => {
    for (const bytes of good().filter((file) => /^header_layout=/m.test(file))) {
      const sorted = `${bytes.trimEnd().split("\n").sort().join("\n")}\n`;
      const isLeft = faultsIn(fixed(sorted)).some(({ code }) => code === "layout-after-meters");
      expect.soft(isLeft, sorted).toBe(/CPU\([2-9]/.test(sorted));
    }
  });
});
