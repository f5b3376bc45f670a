import { expect, it, vi } from "vitest";
import { Judge } from "../../../server/analysis/fixing/judge";
import { fixWithSuggestions } from "../../../server/analysis/fixing/suggestions";
import { presetNamed } from "../../../server/htop/machine/presets";
import { applyEdits } from "../../../server/text/edits";
import { sourceOf } from "../../../server/text/source";
import { resolved } from "../../support/resolve";
import { afterQuickFix, expectFindings, findingsIn, withFirstFixes } from "../../support/rules";

const on = (...names) => ({ targetMachines: names.map(presetNamed) });
const suggested = (bytes, options) => fixWithSuggestions(sourceOf(bytes), options).bytes;
const firstTitles = (bytes, options) => findingsIn(bytes, options).map(({ fixes }) => fixes[0]?.title);
const column = (side, meters, modes) => `${side}_meters=${meters}\n${side}_meter_modes=${modes}\n`;

it("names in a fix's title what else it takes from htop, and then nothing takes it unasked", () => {
  const bytes = "screen:Main=PID NICE OOM Command\ncolumns=pid,user\n";
  expect(firstTitles(bytes)).toEqual([
    'Show "PID USER" on the screen "Main" (loses the columns NICE, OOM and Command)',
  ]);
  expect(suggested(bytes, {})).toBe(bytes);
});

it("lets a fix replace what is only htop's default", () => {
  const bytes = `${column("left", "AllCPUs Memory Swap", "1 1 1")}left=cpu,clock\n`;
  expect(suggested(bytes, {})).toBe(column("left", "CPU Clock", "1 2"));
});

it("takes a list for chosen that is htop's default only on another platform", () => {
  const bytes = "fields=0 48 17 18 38 39 2 46 47 49 1\ncolumns=pid,user\n";
  expect(suggested(bytes, { platform: "linux" })).toBe(bytes);
  expect(suggested(bytes, { platform: "macos" })).toBe("fields=0 48\n");
});

it("names a crash", () => {
  expect(firstTitles("left_meters: CPU\nleft_meter_modes=9\n", { htopVersion: "3.5.3" })[0]).toBe(
    'Change to "="',
  );
  expect(firstTitles("fields=0\nleft_meter_modes: 1\n", { htopVersion: "3.0.5" })).toEqual([
    'Change to "=" (then htop 3.0.5 crashes, as header column 0 has more modes than meters)',
  ]);
});

it.each([
  ["left_meter_modes: 3\nleft_meters: CPU\n", 'Change to "="', "left_meter_modes=3\nleft_meters=CPU\n"],
  [
    "left_meter_modes: 3\nleft_meters: CPU Clock\n",
    'Change to "=", and add the missing modes',
    "left_meter_modes=3 2\nleft_meters=CPU Clock\n",
  ],
])("repairs a fix for %j that would cost the header alone", (lines, title, wanted) => {
  const [right, options] = [column("right", "Clock", "4"), { htopVersion: "3.4.1" }];
  const [{ fixes }] = findingsIn(lines + right, options);
  expect([fixes[0].title, applyEdits(lines + right, fixes[0].edits)]).toEqual([title, wanted + right]);
});

it("judges a fix in each rendering, and sees a line go whose value a tag prints", () => {
  const bytes = "{{ if .a }}\ntree_view={{ .tree }}\n{{ end }}\nTree_view=0\n";
  expect(firstTitles(bytes)).toEqual([
    'Change to tree_view (not safe: "tree_view=?" would stop taking effect)',
  ]);
});

it.each([
  [
    "a layout",
    `left_meters=CPU\n{{ if .a }}\nleft_meter_modes=1\n{{ else }}\nleft_meter_modes=3\n{{ end }}\nlayout=three\n`,
  ],
  ["a setting", "{{ if .a }}\ntheme=night\n{{ end }}\ncolor_scheme=6\n"],
  ["JSON", '{\n  "hide_everything": true\n}\n'],
  ["a screen's leftover options", "screen:A=PID\n#screen:B=PID\n.tree_view=1\n"],
])("leaves a file alone rather than guess or comment out: %s", (_, bytes) => {
  expect(suggested(bytes, {})).toBe(bytes);
});

it.each([
  [
    "htop_version=3.3.0\nshow_hostname=1\ncolumn_meters_0=Battery\ncolumn_meter_modes_0=1\n",
    /Battery.*Hostname/s,
  ],
  ["show_hostname=1\n", /Swap.*Hostname/s],
  [
    "htop_version=3.4.1\nfields=0 1\ncolumn_meters_0=AllCPUs Memory Swap\ncolumn_meter_modes_0=1 1 1\n" +
      "column_meters_1=Clock\ncolumn_meter_modes_1=2\n",
    /AllCPUs Memory Swap.*Clock/s,
  ],
])("gives %j one header for htop 3.0 and 3.4, in either order of the machines", (bytes, meters) => {
  const after = suggested(bytes, on("debian-11", "debian-13"));
  expect(suggested(bytes, on("debian-13", "debian-11"))).toBe(after);
  for (const release of ["3.0.5", "3.4.1"]) expect(resolved(after, release)).toMatch(meters);
});

it("changes a setting only under the condition that asks for it", () => {
  const template = (line) => `color_scheme=6\n{{ if .a }}\n${line}\n{{ end }}\n`;
  expect(suggested(template("theme=night"), {})).toBe(template("color_scheme=5"));
});

it("doesn't offer to remove a line that another machine reads", () => {
  const bytes = "header_layout=three_33_34_33\ncolumn_meters_2=!\ncolumn_meter_modes_2=!\n";
  expect(withFirstFixes(bytes, on("debian-11", "debian-13"))).toBe(bytes);
});

it("keeps the dot of an option that it moves", () => {
  expect(afterQuickFix(".sort_key=NICE\nscreen:A=PID NICE\nsort_key=18\n", "Move it")).toBe(
    "screen:A=PID NICE\n.sort_key=NICE\nsort_key=18\n",
  );
});

it("builds and judges no suggestion until someone asks for it", () => {
  const judged = vi.spyOn(Judge.prototype, "offersFor");
  const [first] = findingsIn("theme=night\ndelay: 5\n");
  expect(judged).not.toHaveBeenCalled();
  expect([first.fixes, first.fixes, judged.mock.calls].map(({ length }) => length)).toEqual([2, 2, 1]);
  judged.mockRestore();
});

it("says so where a file is too large to try a suggestion", () => {
  const titles = firstTitles(`# ${"x".repeat(900_000)}\n${"delay: 5\n".repeat(20)}`);
  expect([titles[0], titles.at(-1)]).toEqual([
    'Change to "="',
    'Change to "=" (not tried, as the file is too large)',
  ]);
});

it("offers no fix that only moves its finding to another machine", () => {
  const targetMachines = ["3.0.5", "3.5"].map((htopVersion) => ({ name: htopVersion, htopVersion }));
  expect(findingsIn("fields=0 46 1\nsort_direction=1\n", { targetMachines })).toMatchObject([
    { code: "upside-down-sort", fixes: [{ title: expect.stringContaining("Keep the lowest first") }] },
  ]);
});

it("removes the modes that went with a slip among the meters", () => {
  expectFindings(`
    column_meters_0=CPU Memory #a=b c
                               ^^^^^^ warning trailing-comment: This comment counts as part of the value, so htop finds no meter in "#a"
    | suggestion: Move the comment above the line
    |   1: #a=b c
    |   2: column_meters_0=CPU Memory
    |   +3 column_meter_modes_0=1 3
    column_meter_modes_0=1 3 1
    column_meters_1=Tasks  Clock
                         ^^ info list-separator: This list has a double space where one space belongs, but it does no harm here
    | suggestion: Separate with single spaces
    |   3: column_meters_1=Tasks Clock
    |   4: column_meter_modes_1=2 4
    column_meter_modes_1=2 1 4
  `);
});
