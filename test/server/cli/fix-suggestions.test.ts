import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { fixedByCheck, run } from "../../support/cli";
import { bytesOf, scratchFile, scratchFolder } from "../../support/files";
import { root } from "../../support/reference";

const suggested = (bytes, ...flags) => fixedByCheck(bytes, "--fix-suggestions", ...flags);
const checked = (bytes, ...flags) => run(["check", ...flags], { cwd: scratchFolder({ htoprc: bytes }) });
const MEMORY = "\xCF\xE0\xEC\xFF\xF2\xFC";
const utf8 = (text) => Buffer.from(text).toString("latin1");

it("applies the safe fixes and the first suggestions, and says what htop now does differently", async () => {
  const cwd = scratchFolder({ htoprc: "show_battery=1\nenable_mouse = 0\nrefresh_rate=1\n" });
  expect(await run(["check", "--fix-suggestions"], { cwd })).toMatchObject({
    status: 0,
    stdout: `htoprc: fixed 3 findings
htoprc: enable_mouse: on → off
htoprc: delay: 1.5 s → 1 s
htoprc: the meter Battery: added, after Uptime in header column 1
`,
  });
  expect(bytesOf(join(cwd, "htoprc"))).toMatch(/^enable_mouse=0\ndelay=10\n[^]*Uptime Battery\n/);
});

it.each([
  ["tree_view: 1\n", "tree_view=1\n"],
  ["theme: night\r\n", "color_scheme=5\n"],
  ["screen:Main=PID,USER,CPU%\n", "screen:Main=PID USER PERCENT_CPU\n"],
  ["columns=pid,mem\nsort_by=mem\n", "fields=0 47\nsort_key=47\nsort_direction=-1\n"],
  [`\xFF\xFE${[..."theme=1\n"].join("\0")}\0`, "color_scheme=1\n"],
])("makes %j into %j, and then has no more to do", async (before, after) => {
  expect([await suggested(before), await suggested(after)]).toEqual([after, after]);
});

it.each([
  ["a line", "font_size=12\n"],
  ["a column", "screen:Main=PID ZZZZZZ Command\n"],
  ["a column's only meter", "column_meters_0=Zzzzzz\ncolumn_meter_modes_0=1\n"],
  ["one side of a conflict", "<<<<<<< a\ndelay=5\n=======\ndelay=9\n>>>>>>> b\n"],
])("never just deletes %s", async (_, bytes) => {
  expect(await suggested(bytes)).toBe(bytes);
});

it("leaves the suggestions of an info", async () => {
  const bytes = "screen:Main=PID Command\nscreen:Disk=PID IO_RATE Command\n";
  expect(await suggested(bytes)).toBe(bytes);
});

it("leaves a fix that would do harm", async () => {
  const bytes = "delay=5\ndelay = 9\n";
  expect((await checked(bytes)).stdout).toContain("not safe");
  expect(await suggested(bytes)).toBe(bytes);
});

it("reads a name before U+FFFD can overwrite it", async () => {
  const bytes = `screen_tabs = 1\nscreen:${MEMORY}=PID\n`;
  expect(await suggested(bytes)).toBe(utf8("screen_tabs=1\nscreen:Память=PID\n"));
  expect((await checked(bytes, "--fix-suggestions")).stdout).not.toContain("was probably");
  expect(await suggested(bytes, "--names-from", "latin1")).toContain(utf8("Ïàìÿòü"));
});

it("takes more suggestions than it can take one by one", async () => {
  const screens = (separator) =>
    Array.from({ length: 120 }, (_, n) => `screen:${n}=PID${separator}\n`).join("");
  expect(await suggested(screens(" CPU%"))).toBe(screens(" PERCENT_CPU"));
});

it("only shows them with --diff", async () => {
  const path = scratchFile("delay = 5\ntheme=night\n");
  const { status, stdout } = await run(["check", "--fix-suggestions", "--diff", path]);
  expect([status, bytesOf(path)]).toEqual([1, "delay = 5\ntheme=night\n"]);
  expect(stdout).toContain("-delay = 5\n-theme=night\n+delay=5\n+color_scheme=5\n");
});

it("is not part of --fix", async () => {
  expect(await fixedByCheck("tree_view: 1\n")).toBe("tree_view: 1\n");
});

it("counts both findings where one fix ends two", async () => {
  const bytes = "screen:a\xE9\x1B=PID\n";
  expect((await checked(bytes)).stdout).toContain("2 errors");
  expect((await checked(bytes, "--fix")).stdout).toContain("fixed 2 findings");
});

it("shows the line as it will be, where a suggestion's title doesn't", async () => {
  const { stdout } = await checked("column_meters_0=CPU Clock\ndelay=1000\n");
  expect(stdout.match(/^ +(\d+ \+|=).*/gm)).toEqual([
    "    = suggestion: Add the modes",
    "  2 + column_meter_modes_0=1 2",
    "    = suggestion: Change to 10 (1 s)",
    "    = or: Change to 255 (25.5 s)",
  ]);
});

it("names the flag, and the reference where a name is unknown", async () => {
  expect((await checked("theme=night\n")).stdout).toMatch(
    /htoprc\.md\n1 warning in 1 file\. --fix-suggestions applies/,
  );
  expect((await checked("font=big\n")).stdout).toMatch(/htoprc\.md\n1 warning in 1 file\.\n$/);
});

it("prints what the manual shows", async () => {
  const { stdout } = await checked("refresh_rate=1\ntree_view: 1\n", "--fix-suggestions");
  expect(readFileSync(join(root, "docs/command-line.md"), "utf8")).toContain(`\`\`\`text\n${stdout}\`\`\``);
});
