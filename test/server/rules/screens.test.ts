import { describe, expect, it } from "vitest";
import {
  afterQuickFix,
  codesIn,
  expectFindings,
  expectGuess,
  expectNearMiss,
  findingsIn,
  fixed,
} from "../../support/rules";

it("unknown-column", () => {
  expectFindings(`
    screen:A=pid M_SIZE CPU% USRE JAIL
             ^^^ warning unknown-column: There is no column "pid", so htop drops it. Letter case matters: write "PID"
    | fix: Change to PID
    |   1: screen:A=PID M_SIZE CPU% USRE JAIL
    | suggestion: Remove this column
    |   1: screen:A=M_SIZE CPU% USRE JAIL
                 ^^^^^^ warning unknown-column: "M_SIZE" exists only in htop up to 3.0.2, so htop drops it. Did you mean "M_VIRT"?
    | suggestion: Change to M_VIRT
    |   1: screen:A=pid M_VIRT CPU% USRE JAIL
    | suggestion: Remove this column
    |   1: screen:A=pid CPU% USRE JAIL
                        ^^^^ warning unknown-column: "CPU%" is a column's title and not its name, so htop drops it. The name is "PERCENT_CPU"
    | suggestion: Change to PERCENT_CPU
    |   1: screen:A=pid M_SIZE PERCENT_CPU USRE JAIL
    | suggestion: Remove this column
    |   1: screen:A=pid M_SIZE USRE JAIL
                             ^^^^ warning unknown-column: There is no column "USRE", so htop drops it. Did you mean "USER"?
    | suggestion: Change to USER
    |   1: screen:A=pid M_SIZE CPU% USER JAIL
    | suggestion: Remove this column
    |   1: screen:A=pid M_SIZE CPU% JAIL
  `);
  expectFindings(
    `
    screen:A=JAIL
             ^^^^ warning unknown-column: "JAIL" exists on FreeBSD, DragonFly BSD but not on Linux, so htop drops it
    `,
    { platform: "linux" },
  );
  expectNearMiss("unknown-column", "screen:A=JAIL", { platform: "freebsd" });
});

it("too-many-columns", () => {
  const columns = "0 ".repeat(127);
  expectFindings(
    `
    fields=${columns}1
           ${" ".repeat(columns.length)}^ error too-many-columns: This screen has 128 columns. htop 3.0.5 has room for 127, and drops the rest
    | suggestion: Remove the repeated columns
    |   1: fields=0 1
    `,
    { htopVersion: "3.0.5" },
  );
  expectNearMiss("too-many-columns", `fields=${columns}`, { htopVersion: "3.0.5" });
});

it("command-not-last", () => {
  expectFindings(`
    screen:A=PID Command USER
                 ^^^^^^^ info command-not-last: Command has no fixed width, so the columns after it won't line up
    | suggestion: Move Command to the end
    |   1: screen:A=PID USER Command
  `);
  expectNearMiss("command-not-last", "screen:A=PID COMM USER");
});

it.each([
  ["PIDUSER Command", "PID USER Command"],
  ["PID PERCENT CPU", "PID PERCENT_CPU"],
  ["PID io rate", "PID IO_RATE"],
  ["START TIME", "STARTTIME TIME"],
  ["PID %CPU", "PID PERCENT_CPU"],
  ["PID rss", "PID M_RESIDENT"],
  ["PID CMD", "PID Command"],
])("unknown-column is one finding in %j, and offers %j", (typed, meant) => {
  expect(codesIn(`screen:A=${typed}\n`)).toEqual(["unknown-column"]);
  expectGuess(`screen:A=${typed}\n`, `screen:A=${meant}\n`);
});

it("empty-screen", () => {
  expectFindings(`
    screen:A=
    ^^^^^^^^^ warning empty-screen: This screen has no columns, so htop skips this line, and gives its options to the screen above
    | suggestion: Add the columns PID and Command
    |   1: screen:A=PID Command
  `);
  expectNearMiss("empty-screen", "screen:A=Command");
});

it("hidden-tabs", () => {
  expectFindings(`
    screen:A=PID
    screen:B=PID
    ^^^^^^ info hidden-tabs: The tab bar is off without "screen_tabs=1", so htop shows no tab for this screen
    | suggestion: Show the tabs
    |   +1 screen_tabs=1
  `);
  expectNearMiss("hidden-tabs", "screen:A=PID\nscreen:B=PID\nscreen_tabs=0");
  expectNearMiss("hidden-tabs", "screen:A=PID\nscreen:B=PID", { isSystemWide: true });
});

describe("a file's only screen", () => {
  const options = { rules: { "hidden-tabs": "info" } };

  it("has a name that is never shown without the tab bar", () => {
    expectFindings(
      `
      screen:Memory=PID M_RESIDENT
      ^^^^^^ info hidden-tabs: The tab bar is off without "screen_tabs=1", so htop never shows this screen's name
      | suggestion: Show the tabs
      |   +1 screen_tabs=1
    `,
      options,
    );
  });

  it.each([
    ["has the usual name", "screen:Main=PID\n"],
    ["has its tab", "screen_tabs=1\nscreen:Memory=PID\n"],
    ["has its tab turned off", "screen_tabs=0\nscreen:Memory=PID\n"],
    ["has a damaged name", "screen:Caf\xE9=PID\n"],
    ["has lost its name", "screen:Caf?=PID\n"],
  ])("needs no such info if it %s", (_, bytes) => {
    expect(codesIn(bytes, options)).not.toContain("hidden-tabs");
  });
});

it("duplicate-main", () => {
  expectFindings(`
    fields=0 1
    ^^^^^^ warning duplicate-main: "fields" makes htop add its default screens, so it shows "Main" twice
    | suggestion: Show only this file's screens, with config_reader_min_version=3 (loses the screen "Main")
    |   +1 config_reader_min_version=3
    screen:Main=PID
  `);
  expectNearMiss("duplicate-main", "config_reader_min_version=3\nfields=0\nscreen:Main=PID");
});

it("finds slips in a screen's list", () => {
  expectFindings(`
    screen_tabs=1
    screen:A=PID,USER
                ^ warning list-separator: This list has a comma where one space belongs, so htop drops PID and USER
    | suggestion: Separate with single spaces
    |   2: screen:A=PID USER
    screen:B=PID\tUSER
                ^ warning list-separator: This list has a tab where one space belongs, so htop drops PID and USER
    | fix: Separate with single spaces
    |   3: screen:B=PID USER
    screen:C=0 46x 47Command
               ^^^ info number-with-tail: "46x" is more than a number. htop reads it as 46, and drops the rest
    | suggestion: Change to 46
    |   4: screen:C=0 46 47Command
                   ^^^^^^^^^ warning number-with-tail: A space is missing in "47Command", so htop loses the column Command
    | suggestion: Show both PERCENT_MEM and Command
    |   4: screen:C=0 46x 47 Command
    .sort_key=48%
              ^^^ info number-with-tail: "48%" is more than a number. htop reads it as 48, and drops the rest
    | suggestion: Change to 48
    |   5: .sort_key=48
  `);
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

it.each([
  ["screen:A=PID Command USER TIME\n", "Move", "screen:A=PID USER TIME Command\n"],
  ["screen:A=PID NOSUCH Command\n", "Remove this column", "screen:A=PID Command\n"],
  ["screen:A=PID PIPD Command\n", "Change", "screen:A=PID PPID Command\n"],
  ["screen:A=PERCENT_CPU CPU\n", "Change", "screen:A=PERCENT_CPU PROCESSOR\n"],
  ["fields=0 9999\n", "Remove this column", "fields=0\n"],
  ["screen:My view PID Command\n", 'Put "="', "screen:My view=PID Command\n"],
  ["screen:Main:PID Command\n", 'Put "="', "screen:Main=PID Command\n"],
  ["screen:Main\n", "Add the columns", "screen:Main=PID Command\n"],
  ["fields=1 0 1\n", "Move", "fields=0 1\n"],
  ["fields=0 46x 1\n", "Change", "fields=0 46 1\n"],
  ["fields=0 46.47 1\n", "Show both", "fields=0 46 47 1\n"],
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
  ["a misspelt key", "screen_tab=1\nscreen:A=PID\nscreen:B=PID\n", ["unknown-key"]],
  ["a second screen that htop doesn't make", "screen:A=PID\nscreen:B=\n", ["empty-screen"]],
  ["screens in two branches", "{{ if .a }}\nscreen:A=PID\n{{ else }}\nscreen:B=PID\n{{ end }}\n", []],
])("judges the tab bar with %s", (_, bytes, codes) => {
  expect(codesIn(bytes)).toEqual(codes);
});

it.each([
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

it.each([
  ["3.0.5", 127, 135, "drops the rest"],
  ["3.2.2", 129, 132, "may show columns that aren't listed, or crash"],
])("counts the columns that take up room in %s", (htopVersion, room, count, effect) => {
  // 3.0 keeps a place for a number that it doesn't know, and later releases don't.
  const unknown = "999 ".repeat(3);
  const bytes = `fields=${unknown}${"0 ".repeat(132)}\n`;
  const { message, start } = findingsIn(bytes, { htopVersion }).find(
    ({ code }) => code === "too-many-columns",
  );
  expect(message).toBe(
    `This screen has ${count} columns. htop ${htopVersion} has room for ${room}, and ${effect}`,
  );
  expect(bytes.slice(start)).toBe(`${"0 ".repeat(count - room)}\n`);
});

it("doesn't offer to remove a screen's only column", () => {
  expect(findingsIn("screen:A=NOSUCH\n")).toMatchObject([{ code: "unknown-column", fixes: [] }]);
});

it("wakes no more columns than there is room for", () => {
  expect(fixed(`screen:A=${"pid ".repeat(100)}\n`)).not.toContain("pid");
  expect(fixed(`screen:A=${"pid ".repeat(141)}\n`)).not.toContain("PID");
});
