import { describe, expect, it } from "vitest";
import { linesOf } from "../../../support/preview";

/** The title row, and the words under it. */
function firstScreen(bytes, machine = {}) {
  const lines = linesOf(bytes, machine, 200);
  const index = lines.findIndex((line) => line.includes("Command"));
  return lines.slice(index, index + 2);
}

describe("a screen's titles", () => {
  it.each([
    [
      ".sort_key=PERCENT_CPU\n.sort_direction=-1",
      "USER        CPU%▽Command",
      "sorted by CPU%, descending (highest first); not a tree.",
    ],
    [".sort_key=USER", "USER      △ CPU% Command", "sorted by USER, ascending; not a tree."],
    [".sort_key=NICE", "USER        CPU% Command", "sorted by NICE (not shown), ascending; not a tree."],
    [
      ".sort_key=PERCENT_CPU\n.tree_view=1\n.tree_sort_key=USER\n.tree_sort_direction=-1",
      "USER      ▽ CPU% Command",
      "a tree, with each process's children sorted by USER, descending. It sorts by CPU% only when tree view is off.",
    ],
    [
      ".tree_view=1\n.tree_sort_key=USER\n.tree_view_always_by_pid=1",
      "USER        CPU% Command",
      "a tree, with each process's children always sorted by PID (not shown), ascending.",
    ],
  ])("for %j", (options, titles, words) => {
    expect(firstScreen(`screen:A=USER PERCENT_CPU Command\n${options}\n`)).toEqual([titles, `A: ${words}`]);
  });

  it("reads a direction of 1 as 3.0 does", () => {
    const bytes = "fields=46 1\nsort_key=46\nsort_direction=1\n";
    expect(firstScreen(bytes, { htopVersion: "3.0.5" })).toEqual([
      "CPU%▽Command",
      expect.stringContaining("highest"),
    ]);
    expect(firstScreen(bytes, { htopVersion: "3.1.2" })).toEqual([
      "CPU%△Command",
      expect.stringContaining("lowest"),
    ]);
  });

  it("reads it as ascending on a column that 3.0 did not sort backwards", () => {
    const [, words] = firstScreen("fields=50 1\nsort_key=50\nsort_direction=1\n", { htopVersion: "3.0.5" });
    expect(words).toContain("NLWP, ascending");
  });

  it("shows pcp's own columns", () => {
    const bytes = "screen:A=Dynamic(fds) Command\n.sort_key=Dynamic(fds)\n";
    expect(firstScreen(bytes, { platform: "pcp", htopVersion: "3.4.1" })[0]).toBe("fds△Command");
  });

  it("says that a screen has no columns", () => {
    expect(linesOf("screen:A=Nope\n")).toContain("A: no columns.");
  });
});
