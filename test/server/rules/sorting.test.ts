import { describe, expect, it } from "vitest";
import {
  afterQuickFix,
  codesIn,
  expectFindings,
  expectNearMiss,
  findingsIn,
  fixed,
  withFirstFixes,
} from "../../support/rules";

it("unknown-sort-key", () => {
  expectFindings(`
    screen:A=PID
    .sort_key=MEM
              ^^^ warning unknown-sort-key: "MEM" is a column's title and not its name, so htop sorts by PID. The name is "PERCENT_MEM"
    | suggestion: Change to PERCENT_MEM
    |   2: .sort_key=PERCENT_MEM
  `);
  expectNearMiss("unknown-sort-key", "screen:A=PID\n.sort_key=48");
});

describe("a direction from before 3.1", () => {
  const OLD = "fields=0 47 1\nsort_key=47\nsort_direction=1\n";

  it("is found only for the view that the file starts in", () => {
    expectFindings(`
      # Beware!
      sort_direction=1
                     ^ info upside-down-sort: 1 meant highest first only before 3.1, so htop NEWEST puts the lowest PERCENT_CPU first
      | suggestion: Put the highest first, with -1
      |   2: sort_direction=-1
      tree_sort_key=39
      tree_sort_direction=1
    `);
    expectFindings(`
      # Beware!
      tree_view=1
      sort_direction=1
      tree_sort_key=39
      tree_sort_direction=1
                          ^ info upside-down-sort: 1 meant highest first only before 3.1, so htop NEWEST puts the lowest M_RESIDENT first
      | suggestion: Put the highest first, with -1
      |   5: tree_sort_direction=-1
    `);
    expect(codesIn(`htop_version=3.0.5\n${OLD}`, { htopVersion: "3.4" })).toEqual(["upside-down-sort"]);
  });

  it.each([
    ["beside a newer header", `header_layout=two_50_50\ncolumn_meters_0=CPU\ncolumn_meter_modes_0=1\n${OLD}`],
    ["before a comment", OLD.replace("direction=1", "direction=1 # highest first")],
    ["with CRLF", OLD.replaceAll("\n", "\r\n")],
  ])("is found %s", (_, bytes) => {
    expect(codesIn(bytes)).toContain("upside-down-sort");
  });

  it("is the other way round on 3.0, except in Debian's build", () => {
    expectFindings(
      `
      fields=0 46 1
      sort_direction=-1
                     ^^ info upside-down-sort: -1 means highest first only since 3.1, so htop 3.0.5 puts the lowest PERCENT_CPU first
      | suggestion: Put the highest first, with 1
      |   2: sort_direction=1
    `,
      { htopVersion: "3.0.5" },
    );
    const debian = { name: "debian-11", htopVersion: "3.0.5", packager: "debian" };
    expectNearMiss("upside-down-sort", "fields=0 46 1\nsort_direction=-1", { targetMachines: [debian] });
  });

  it("is turned round only on request", () => {
    expect(fixed(OLD)).toBe(OLD);
    expect(afterQuickFix(OLD, "-1")).toBe(OLD.replace("direction=1", "direction=-1"));
  });

  it.each([
    ["a newer htop wrote it", `htop_version=3.1.2\n${OLD}`],
    ["it has a format line", `config_reader_min_version=2\n${OLD}`],
    ["3.0 wrote it, and reads it", `# Beware!\nhtop_version=3.0.5\n${OLD.replace("=1\n", "=-1\n")}`],
    ["it is for 3.0", `htop_version=3.0.5\n${OLD}`],
    ["the column is no usage", OLD.replace("key=47", "key=48")],
    ["the column was always ascending", OLD.replace("key=47", "key=50")],
    ["a tag hides the view", `${OLD}tree_view={{ tree }}\n`],
    [
      "its tree goes by PID",
      "tree_view=1\ntree_sort_key=39\ntree_sort_direction=1\ntree_view_always_by_pid=1\n",
    ],
    ["a tag hides the column", OLD.replace("key=47", "key={{ key }}")],
    ["the key is dotted", "screen:A=PID\n.sort_key=PERCENT_CPU\n.sort_direction=1\n"],
  ])("draws nothing where %s", (_, bytes) => {
    expectNearMiss("upside-down-sort", bytes);
  });
});

describe("a screen with no direction", () => {
  const TOP = "screen:Top=PID PERCENT_CPU Command\n.sort_key=PERCENT_CPU\n";

  it("is found on any screen, for the view that it starts in", () => {
    expectFindings(`
      screen_tabs=1
      screen:A=PID TIME
      .sort_key=TIME
                ^^^^ info upside-down-sort: This screen has no ".sort_direction", so htop puts the lowest TIME first
      | suggestion: Put the highest first, with .sort_direction=-1
      |   +4 .sort_direction=-1
      | suggestion: Keep the lowest first, with .sort_direction=1
      |   +4 .sort_direction=1
      .tree_sort_key=TIME
      screen:B=PID TIME
      .sort_key=TIME
      .tree_view=1
      .tree_sort_key=TIME
                     ^^^^ info upside-down-sort: This screen has no ".tree_sort_direction", so htop puts the lowest TIME first
      | suggestion: Put the highest first, with .tree_sort_direction=-1
      |   +9 .tree_sort_direction=-1
      | suggestion: Keep the lowest first, with .tree_sort_direction=1
      |   +9 .tree_sort_direction=1
    `);
  });

  it.each([
    [TOP, "=-1", ".sort_direction=-1\n"],
    [TOP, "=1", ".sort_direction=1\n"],
    ["tree_view=1\ntree_sort_key=46\n", "=-1", "tree_sort_direction=-1\n"],
  ])("%j is offered a direction %s", (before, title, line) => {
    expect(afterQuickFix(before, title)).toBe(before + line);
    expect(codesIn(before + line)).toEqual([]);
  });

  it.each([
    ["a column that is no usage", "screen:A=PID USER\n.sort_key=USER"],
    ["the default screen, which is descending", "fields=0 47 1\nsort_key=47"],
    ["a line that a tag may print", `${TOP}{{ more }}`],
  ])("draws nothing for %s", (_, bytes) => {
    expectNearMiss("upside-down-sort", bytes);
  });
});

describe("a tree with only the list's sort key", () => {
  const TREE = "screen:A=PID TIME\n.tree_view=1\n.sort_direction=-1\n.sort_key=TIME\n";

  it("is said to go by PID", () => {
    expectFindings(`
      screen:A=PID USER
      .tree_view=1
      .sort_key=USER
      ^^^^^^^^^ info tree-sorted-by-pid: This tree has no ".tree_sort_key", so htop sorts it by PID, not by USER
      | suggestion: Sort the tree by USER too
      |   +4 .tree_sort_key=USER
      |   +5 .tree_sort_direction=1
      | suggestion: Keep the tree sorted by PID
      |   +4 .tree_sort_key=PID
    `);
  });

  it.each([
    [TREE, "Sort the tree", ".tree_sort_key=TIME\n.tree_sort_direction=-1\n"],
    [TREE.replace("=-1", "=1"), "Sort the tree", ".tree_sort_key=TIME\n.tree_sort_direction=1\n"],
    [TREE, "Keep", ".tree_sort_key=PID\n"],
    ["tree_view=1\nsort_key=47\n", "Sort the tree", "tree_sort_key=47\ntree_sort_direction=-1\n"],
    ["tree_view=1\nsort_key=48\n", "Sort the tree", "tree_sort_key=48\ntree_sort_direction=1\n"],
  ])("%j is offered: %s", (before, title, lines) => {
    expect(afterQuickFix(before, title)).toBe(before + lines);
    expect(codesIn(before + lines)).toEqual([]);
  });

  it.each([
    ["a flat list", TREE.replace("view=1", "view=0")],
    ["a list that goes by PID too", TREE.replace("key=TIME", "key=PID")],
    ["a tree that always goes by PID", `${TREE}.tree_view_always_by_pid=1`],
    ["a file from before there were sorted trees", "# Beware!\nsort_key=46\nhide_threads=0\ntree_view=1"],
  ])("draws nothing for %s", (_, bytes) => {
    expectNearMiss("tree-sorted-by-pid", bytes);
  });
});

describe("a legacy sort key by name", () => {
  it("is an info where the file names no release, and a warning before 3.5.3", () => {
    expectFindings(`
      sort_key=TIME
               ^^^^ info unknown-sort-key: htop before 3.5.3 needs a number here, or it sorts by PID
      | suggestion: Change to 49 (TIME)
      |   1: sort_key=49
    `);
    expect(afterQuickFix("sort_key=TIME\n", "Change")).toBe("sort_key=49\n");
    expect(findingsIn("sort_key=TIME\n", { htopVersion: "3.4" })).toMatchObject([{ severity: "warning" }]);
    expectNearMiss("unknown-sort-key", "sort_key=TIME", { htopVersion: "3.5.3" });
    expectNearMiss("unknown-sort-key", "sort_key=PID");
  });
});

describe("a sort key that is not gathered", () => {
  const sorted = (columns, key) => `screen:A=${columns}\n.sort_key=${key}\n.sort_direction=-1\n`;

  it("is a warning for the view that the screen starts in, each screen for itself", () => {
    expectFindings(`
      screen_tabs=1
      screen:A=PID IO_RATE M_PSS
      screen:B=PID
      .tree_view=1
      .sort_key=IO_RATE
                ^^^^^^^ info sort-not-gathered: Sorting the flat list by IO_RATE has no effect unless this screen shows IO_RATE
      | suggestion: Show IO_RATE on this screen
      |   3: screen:B=PID IO_RATE
      .tree_sort_key=M_PSS
                     ^^^^^ warning sort-not-gathered: Sorting by M_PSS has no effect unless this screen shows M_PSS
      | suggestion: Show M_PSS on this screen
      |   3: screen:B=PID M_PSS
    `);
  });

  it.each([
    [sorted("PID Command", "OOM"), sorted("PID OOM Command", "OOM")],
    [sorted("PID", "OOM"), sorted("PID OOM", "OOM")],
    ["fields=0 1\nsort_key=113\n", "fields=0 113 1\nsort_key=113\n"],
  ])("is offered a column in %j", (before, after) => {
    expect(fixed(before)).toBe(before);
    expect(afterQuickFix(before, "Show OOM")).toBe(after);
  });

  it.each([
    ["a value that is always there", sorted("PID", "PERCENT_MEM")],
    ["a column from the same source", sorted("M_SWAP", "M_PSS")],
    ["a GPU meter", `column_meters_0=GPU\ncolumn_meter_modes_0=1\n${sorted("PID", "GPU_PERCENT")}`],
    ["hidden containers", `htop_version=3.2.2\nhide_running_in_container=1\n${sorted("PID", "CGROUP")}`],
    ["a release that always gathers it", `htop_version=3.3.0\n${sorted("PID", "CTXT")}`],
    ["a tree that goes by PID", "screen:A=PID\n.tree_sort_key=OOM\n.tree_view_always_by_pid=1\n"],
    ["columns that a tag hides", sorted("PID {{ more }}", "OOM")],
    ["a number that depends on the platform", "htop_version=3.1.2\nfields=0 1\nsort_key=100\n"],
  ])("is not found for %s", (_, bytes) => {
    expectNearMiss("sort-not-gathered", bytes);
  });

  it("follows the platform, and waits for a misspelt column", () => {
    expect(codesIn(sorted("PID", "TTY"), { platform: "macos" })).toEqual(["sort-not-gathered"]);
    expect(codesIn(sorted("PID", "TTY"), { platform: "linux" })).toEqual([]);
    expect(codesIn(sorted("PID oom", "OOM"))).toEqual(["unknown-column"]);
  });
});

describe("a dynamic sort key", () => {
  const SCREEN = "screen:Main=PID Dynamic(fdcount) Command\n";
  const pcp = { platform: "pcp", htopVersion: "3.4" };

  it.each([pcp, {}])("needs its Dynamic( ), with %j", (options) => {
    const bytes = `${SCREEN}.sort_key=fdcount\n`;
    expect(findingsIn(bytes, options)).toMatchObject([
      { code: "unknown-sort-key", message: expect.stringContaining('only as "Dynamic(fdcount)"') },
    ]);
    expect(afterQuickFix(bytes, "Change", options)).toBe(`${SCREEN}.sort_key=Dynamic(fdcount)\n`);
  });

  it("is supposed on pcp for a name that is near no column", () => {
    const reasonFor = (key) => findingsIn(`screen:Main=PID\n.sort_key=${key}\n`, pcp)[0].message;
    expect(reasonFor("fdcount")).toContain("Dynamic(fdcount)");
    expect(reasonFor("USRE")).toContain('Did you mean "USER"');
  });

  it("is read up to 3.5.2", () => {
    const bytes = `${SCREEN}.sort_key=Dynamic(fdcount)\n`;
    expect(codesIn(bytes, pcp)).toEqual([]);
    expect(findingsIn(bytes, { ...pcp, htopVersion: "3.5.3" })).toMatchObject([{ severity: "info" }]);
  });

  it("is what .dynamic makes of any key on another platform", () => {
    const linux = { platform: "linux" };
    const saved = "screen:Main=PID\n.dynamic=disks\n.sort_key=Dynamic(USER)\n";
    expectFindings(
      `
      screen:Main=PID
      .dynamic=disks
      ^^^^^^^^ warning dynamic-outside-pcp: Only pcp-htop has dynamic screens. On Linux, htop can't kill or renice from this screen, and loses its sort key
      | suggestion: Remove this line
      |   -2 .dynamic=disks
      .sort_key=Dynamic(USER)
      `,
      linux,
    );
    expectNearMiss("dynamic-outside-pcp", saved);
    expectNearMiss("dynamic-outside-pcp", saved, pcp);
    const withoutMark = afterQuickFix(saved, "Remove", linux);
    expect(afterQuickFix(withoutMark, "Change", linux)).toBe("screen:Main=PID\n.sort_key=USER\n");
  });
});

it("tells of a tree's order in a file that only borrows hide_threads", () => {
  expect(codesIn("hide_threads=0\ntree_view=1\nsort_key=46\n", { htopVersion: "3.4.1" })).toContain(
    "tree-sorted-by-pid",
  );
});

describe("sort_direction=1 with a sort by usage", () => {
  const OPTIONS = { htopVersion: "3.4.1" };
  const LINES = "sort_key=46\nsort_direction=1\n";
  const SAVED = `fields=0 46 1\n${LINES}delay=15\nleft_meters=CPU\nleft_meter_modes=1\nright_meters=Swap\nright_meter_modes=1\n`;

  it("is a warning in a file that htop didn't write", () => {
    expectFindings(
      `
      sort_key=46
      sort_direction=1
                     ^ warning upside-down-sort: 1 meant highest first only before 3.1, so htop 3.4.1 puts the lowest PERCENT_CPU first
      | suggestion: Put the highest first, with -1
      |   2: sort_direction=-1
      | suggestion: Keep the lowest first, and say so in a comment
      |   +2 # Ascending: the lowest first
    `,
      OPTIONS,
    );
  });

  it.each([
    ["htop's keys in the alphabet's order", SAVED.split(/^/m).sort().join(""), ["warning"]],
    ["a comment that takes it for descending", `# descending\n${LINES}`, ["warning"]],
    ["htop's keys in its own order", SAVED, ["info"]],
    ["a comment on both directions", `# 1 ascending, -1 descending\n${LINES}`, ["info"]],
    ["a line that may be meant to sort by another column", "sort_direction=1\nsort_by=user\n", ["info"]],
    ["a comment that says ascending", `# ascending\n${LINES}`, []],
  ])("beside %s", (_, bytes, severities) => {
    const findings = findingsIn(bytes, OPTIONS).filter(({ code }) => code === "upside-down-sort");
    expect(findings.map(({ severity }) => severity)).toEqual(severities);
  });

  it.each(["sort_key=46\nsort_direction=ascending\n", "sort_order=asc\nsort_key=46\n", "sort=memory asc\n"])(
    "stays where %j asks for it in words",
    (bytes) => {
      const fixed = withFirstFixes(bytes, OPTIONS);
      expect(fixed).toContain("sort_direction=1\n");
      expect(codesIn(fixed, OPTIONS)).toEqual([]);
    },
  );

  it("needs no line where it is as the line asks", () => {
    const [{ message }] = findingsIn("sort_direction=-1\nsort_order=desc\n", OPTIONS);
    expect(message).toContain("The sort is descending already, so you can remove this line");
  });
});
