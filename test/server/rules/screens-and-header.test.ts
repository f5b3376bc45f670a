import { expect, it } from "vitest";
import { afterQuickFix, codesIn, expectFindings, findingsIn } from "../../support/rules";
import { MODERN } from "../../support/samples";

it("finds what htop drops from screens", () => {
  expectFindings(`
    .tree_view=1
    ^^^^^^^^^^ warning option-before-screen
    screen:A=pid M_SIZE CPU% USRE JAIL
             ^^^ warning unknown-column: letter case
                 ^^^^^^ warning unknown-column: calls it M_VIRT
                        ^^^^ warning unknown-column: PERCENT_CPU
                             ^^^^ warning unknown-column: did you mean "USER"?
    .sort_key=MEM
              ^^^ warning unknown-sort-key: PERCENT_MEM
    screen:B=PID,USER
                ^ warning list-separator: comma
    screen:C=PID\tUSER
                ^ warning list-separator: tab
    screen:D=
    ^^^^^^^^^ warning empty-screen
  `);
});

it("knows a column of another platform only once a platform is set", () => {
  expect(findingsIn("screen:A=JAIL\n", { platform: "linux" })[0].message).toMatch(
    /exists on FreeBSD.*not on Linux/,
  );
  expect(codesIn("screen:A=JAIL\n", { platform: "freebsd" })).toEqual([]);
});

it("finds a second Main, and a legacy key that was edited", () => {
  expect(codesIn("fields=0 1\nscreen:Main=PID\n")).toEqual(["duplicate-main"]);
  const edited = MODERN.replace("\nsort_key=47", "\nsort_key=46");
  expect(codesIn(edited)).toEqual(["ignored-legacy-key"]);
  expect(afterQuickFix(edited, "Apply it")).toBe(
    edited.replace(".sort_key=PERCENT_MEM", ".sort_key=PERCENT_CPU"),
  );
});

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

it("gives one finding for a first screen that htop saved without columns", () => {
  expect(codesIn("config_reader_min_version=3\nfields=\nscreen:Main=\n")).toEqual(["empty-screen"]);
});

it.each([
  ["3.2.2", 20],
  ["3.4.1", 20],
  ["3.5.0", 19],
])("knows that Setup in %s keeps %i bytes of a name", (htopVersion, kept) => {
  const screen = (bytes) => `screen:${"x".repeat(bytes)}=PID\n`;
  expect(codesIn(screen(kept), { htopVersion })).toEqual([]);
  expect(afterQuickFix(screen(kept + 1), "Shorten", { htopVersion })).toBe(screen(kept));
});
