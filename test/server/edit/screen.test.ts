import { describe, expect, it } from "vitest";
import { addFieldsLine, changeScreen, screensOf } from "../../../server/edit/screen";
import { changeSetting } from "../../../server/edit/setting";
import { contextsFor } from "../../../server/model/context";
import { applyEdits } from "../../../server/text/edits";
import { sourceOf } from "../../../server/text/source";

function edited(text, edit, options = { htopVersion: "3.4.1", platform: "linux" }) {
  const edits = edit(contextsFor(sourceOf(text), options)[0].newest);
  return edits && applyEdits(text, edits);
}

const FORMAT = "config_reader_min_version=3\n";
const inBranch = (lines) => `{{ if .a }}\n${lines}{{ end }}\n`;

describe("changeScreen", () => {
  const change = (nth, values) => (context) =>
    changeScreen(context, screensOf(context)[nth], new Map(Object.entries(values)));

  it.each([
    ["a legacy key takes a number", "delay=5", 0, { sort_key: "M_RESIDENT" }, "delay=5\nsort_key=39"],
    [
      "a dotted key takes a name",
      "screen:A=PID\r\n",
      0,
      { sort_key: "39" },
      "screen:A=PID\r\n.sort_key=M_RESIDENT\r\n",
    ],
    ["a comment stays", "tree_view=0 # flat\n", 0, { tree_view: "1" }, "tree_view=1 # flat\n"],
    [
      "columns that stay keep their spelling",
      "screen:A=0 FORK 1\n",
      0,
      { fields: "PID FORK USER Command" },
      "screen:A=0 FORK USER 1\n",
    ],
    [
      "the old copy follows the first screen",
      `${FORMAT}fields=0 1\nsort_key=0\nscreen:A=PID Command\n`,
      0,
      { fields: "PID USER Command", sort_key: "USER" },
      `${FORMAT}fields=0 48 1\nsort_key=48\nscreen:A=PID USER Command\n.sort_key=USER\n`,
    ],
    [
      "and not the second",
      `${FORMAT}tree_view=0\nscreen:A=PID\nscreen:B=PID\n`,
      1,
      { tree_view: "1" },
      `${FORMAT}tree_view=0\nscreen:A=PID\nscreen:B=PID\n.tree_view=1\n`,
    ],
    [
      "a template's condition is left alone",
      `screen:A=PID\n${inBranch(".tree_view=1\n")}`,
      0,
      { tree_view: "0" },
      undefined,
    ],
    [
      "a key that the release lacks is not written",
      "screen:A=PID\n",
      0,
      { stable_tree_view: "1" },
      undefined,
    ],
    [
      "legacy keys in a template reach only the first screen",
      "fields=0 1\ndelay={{ .a }}\n",
      1,
      { tree_view: "1" },
      undefined,
    ],
  ])("%s", (_, text, nth, values, wanted) => {
    expect(edited(text, change(nth, values))).toBe(wanted);
  });

  it("writes out all of htop's default screens to change one", () => {
    const text = edited(FORMAT, change(1, { sort_key: "USER" }));
    expect(text.match(/^screen:[^=]*|^\.sort_key.*/gm)).toEqual([
      "screen:Main",
      ".sort_key=PERCENT_CPU",
      "screen:I/O",
      ".sort_key=USER",
    ]);
  });
});

describe("changeSetting", () => {
  it.each([
    ["delay=5 # fast\n", "delay", "delay=1 # fast\n"],
    ["delay=01\n", "delay", "delay=01\n"],
    ["tree_view=1\r\n", "delay", "tree_view=1\r\ndelay=1\r\n"],
    ["cpu_count_from_zero=1 # mine\n", "cpu_count_from_one", "# mine\ncpu_count_from_one=1\n"],
    ["delay={{ .delay }}\n", "delay", undefined],
    [inBranch("delay=5\n"), "delay", undefined],
  ])("in %j, sets %s to 1", (text, key, wanted) => {
    expect(edited(text, (context) => changeSetting(context, key, 1))).toBe(wanted);
  });
});

it("repeats the file's first screen in the fields= that htop 3.0 needs, and keeps on what that would turn off", () => {
  const targetMachines = ["3.4.1", "3.0.5"].map((htopVersion) => ({ name: htopVersion, htopVersion }));
  expect(edited("screen:A=USER PID\n", addFieldsLine, { targetMachines })).toBe(
    "screen:A=USER PID\nfields=48 0\nhide_kernel_threads=1\nhighlight_megabytes=1\nheader_margin=1\n",
  );
});
