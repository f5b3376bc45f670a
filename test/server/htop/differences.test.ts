import { expect, it } from "vitest";
import { describeDifference } from "../../../server/htop/descriptions/differences";
import { chooseTarget } from "../../../server/htop/machine/target";
import { differences } from "../../../server/htop/resolver/differences";
import { resolve } from "../../../server/htop/resolver/resolve";
import { resolved } from "../../support/resolve";
import { LEGACY, MODERN } from "../../support/samples";

function inWords(before, after, htopVersion = "3.4.1") {
  const target = chooseTarget([], { htopVersion, platform: "linux" });
  const found = differences(resolve(before, target), resolve(after, target));
  return found.map((difference) => describeDifference(difference, target));
}

const header = (left, leftModes, right = "Clock", rightModes = "2") =>
  `left_meters=${left}\nleft_meter_modes=${leftModes}\nright_meters=${right}\nright_meter_modes=${rightModes}\n`;

it.each([
  ["a setting", "delay=15\n", "color_scheme=5\n", ["color_scheme: Default → Black Night"]],
  ["another name for a setting", "delay=15\n", "expand_system_time=1\n", ["detailed_cpu_time: off → on"]],
  [
    "order, comments and defaults",
    "delay=5\ntree_view=1\n",
    "tree_view=1\n# x\ncolor_scheme=0\ndelay=5\n",
    [],
  ],
  [
    "the layout",
    header("CPU", "1"),
    `header_layout=two_33_67\n${header("CPU", "1")}`,
    ["header_layout: two_50_50 → two_33_67"],
  ],
  ["a mode", header("CPU Memory", "1 1"), header("CPU Memory", "0 3"), ["Memory: bar → graph"]],
  ["a meter that htop doesn't show", header("CPU Nope", "1 1"), header("CPU", "1"), []],
  [
    "meters",
    header("CPU Memory Swap", "1 1 1"),
    header("DiskIO CPU", "2 1", "Clock Swap", "2 1"),
    [
      "the meter Memory: removed",
      "the meter DiskIO: added, first in header column 0",
      "the meter Swap: moved, after Clock in header column 1",
    ],
  ],
  [
    "one of two meters alike",
    header("Memory Memory", "1 3"),
    header("Memory", "3"),
    ["the meter Memory: one of several removed"],
  ],
  [
    "one of two blanks",
    header("Blank CPU Blank", "2 1 2"),
    header("CPU Blank", "1 2"),
    ["the meter Blank: one of several removed"],
  ],
  [
    "columns",
    "screen:A=PID USER NICE TIME Command\n",
    "screen:A=TIME PID USER PPID Command\n",
    [
      'the column NICE on "A": removed',
      'the column TIME on "A": moved, first',
      'the column PPID on "A": added, after USER',
    ],
  ],
  [
    "screens, with their options last",
    "screen:A=PID\nscreen:B=USER\nscreen:C=NICE\n",
    "screen:A=PID\n.tree_view=1\n.sort_key=USER\nscreen:Z=USER\nscreen:D=TIME PID\n",
    [
      'the screen "C": removed',
      'the screen "B": renamed to "Z"',
      'the screen "D": added, after "Z", with TIME PID',
      'sort_key on "A": PID → USER',
      'tree_view on "A": off → on',
    ],
  ],
  [
    "two screens that differ only in an option",
    "screen:A=PID\nscreen:A=PID\n.tree_view=1\n",
    "screen:A=PID\n.tree_view=1\n",
    ['the screen "A": one of several removed'],
  ],
  [
    "the old copy of a screen",
    "config_reader_min_version=3\nsort_key=47\nscreen:A=PID\n",
    "screen:A=PID\n",
    [],
  ],
  ["two ways to write descending", "sort_direction=0\n", "sort_direction=-1\n", []],
])("compares %s", (_, before, after, expected) => {
  expect(inWords(before, after)).toEqual(expected);
});

it("tells of a crash, and of its end", () => {
  const [fine, fatal] = [header("CPU", "1"), header("CPU", "9")];
  expect(inWords(fine, fatal, "3.2.2")).toEqual(["htop crashes, as there is no meter mode 9"]);
  expect(inWords(fatal, fine, "3.2.2")).toEqual(["htop no longer crashes"]);
});

it("names no screen, and turns a usage column's direction round, for 3.0", () => {
  const sorted = (direction) => `fields=0 46\nsort_key=46\nsort_direction=${direction}\n`;
  expect(inWords(sorted(1), sorted(-1), "3.0.5")).toEqual(["sort_direction: descending → ascending"]);
});

it.each(["3.0.5", "3.2.2", "3.5.3"])(
  "finds none between a file and what htop %s saves from it",
  (release) => {
    for (const file of [LEGACY, MODERN]) expect(inWords(file, resolved(file, release), release)).toEqual([]);
  },
);
