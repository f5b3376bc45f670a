import { expect, it } from "vitest";
import { resolved } from "../../support/resolve";
import { afterQuickFix, codesIn, expectFindings, faultsIn, findingsIn, fixed } from "../../support/rules";
import { MODERN } from "../../support/samples";

it("finds what htop drops from screens", () => {
  expectFindings(`
    screen_tabs=1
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

it("finds screens that htop reads whole and shows badly", () => {
  expectFindings(`
    screen:A=PID Command USER
                 ^^^^^^^ info command-not-last
    screen:B=0 46x 47Command
    ^^^^^^ info hidden-tabs
               ^^^ info number-with-tail: reads "46x" as 46
                   ^^^^^^^^^ warning number-with-tail: loses the column Command
    .sort_key=46%
              ^^^ info number-with-tail
  `);
});

it.each([
  ["screen:A=PID Command USER TIME\n", "Move", "screen:A=PID USER TIME Command\n"],
  ["fields=1 0 1\n", "Move", "fields=0 1\n"],
  ["fields=0 46x 1\n", "Change", "fields=0 46 1\n"],
  ["fields=0 46.47 1\n", "Split", "fields=0 46 47 1\n"],
  ["screen:A=PID\nscreen:B=PID\n", "Show the tabs", "screen_tabs=1\nscreen:A=PID\nscreen:B=PID\n"],
  [`screen:A=${"PID USER ".repeat(70)}Command\n`, "repeated", "screen:A=PID USER Command\n"],
])("leaves the guess for %j to the editor", (before, title, after) => {
  expect(fixed(before)).toBe(before);
  expect(afterQuickFix(before, title)).toBe(after);
  expect(codesIn(after)).toEqual([]);
});

it.each([
  ["one screen", "screen:A=PID\n", []],
  ["the default screens", "fields=0 1\n", []],
  ["a screen beside the default ones", "fields=0 1\nscreen:Mine=PID\n", ["hidden-tabs"]],
  ["tabs that are turned off", "screen:A=PID\nscreen:B=PID\nscreen_tabs=0\n", []],
  ["a misspelt key", "screen_tab=1\nscreen:A=PID\nscreen:B=PID\n", ["unknown-key"]],
  ["a second screen that htop doesn't make", "screen:A=PID\nscreen:B=\n", ["empty-screen"]],
  ["screens in two branches", "{{ if .a }}\nscreen:A=PID\n{{ else }}\nscreen:B=PID\n{{ end }}\n", []],
])("judges the tab bar with %s", (_, bytes, codes) => {
  expect(codesIn(bytes)).toEqual(codes);
});

it.each([
  ["3.0.5", 127, "drops these"],
  ["3.1.2", 130, "crash"],
  ["3.2.2", 129, "crash"],
  ["3.5.3", 135, "crash"],
])("knows that %s has room for %i columns", (htopVersion, room, words) => {
  const findings = (columns) => findingsIn(`fields=${"0 ".repeat(columns)}\n`, { htopVersion });
  expect(findings(room)).toEqual([]);
  expect(findings(room + 1)).toMatchObject([
    { code: "too-many-columns", message: expect.stringContaining(words) },
  ]);
});

it("wakes no more columns than there is room for", () => {
  expect(fixed(`screen:A=${"pid ".repeat(100)}\n`)).not.toContain("pid");
  expect(fixed(`screen:A=${"pid ".repeat(141)}\n`)).not.toContain("PID");
});

it("says how to get a tree in format 3 with no screen, and keeps the other defaults", () => {
  const bytes = "config_reader_min_version=3\ntree_view=1\n";
  expect(findingsIn(bytes)[0].message).toContain(
    'add a "screen:Main=" line with its columns, and ".tree_view=1"',
  );
  const after = afterQuickFix(bytes, "Add");
  expect(faultsIn(after)).toEqual([]);
  expect(resolved(after, "3.5.3")).toBe(resolved("tree_view=1\n", "3.5.3"));
});
