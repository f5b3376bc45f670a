import { describe, expect, it } from "vitest";
import { utf8 } from "../../support/files";
import {
  afterQuickFix,
  codesIn,
  expectFindings,
  expectGuess,
  expectNearMiss,
  faultsIn,
  findingsIn,
  fixed,
} from "../../support/rules";
import { LEGACY, MODERN, SAVED } from "../../support/samples";

describe("stray-space", () => {
  it("finds blanks round a key, and round a name", () => {
    expectFindings(`
      delay = 50
           ^ warning stray-space: There is a space before "=", so htop ignores this line
      | fix: Remove the space
      |   1: delay=50
        screen_tabs=1
      ^^ warning stray-space: There is a space before the key, so htop ignores this line
      | fix: Remove the space
      |   2: screen_tabs=1
      screen:Main=PID USER
      .sort_key= USER
                ^ warning stray-space: This space counts as part of the value, so htop sorts by PID
      | fix: Remove the space
      |   4: .sort_key=USER
    `);
  });

  it("finds them round a screen's =, where they lengthen the name", () => {
    expectFindings(`
      screen:I/O = PID Command
                ^ info stray-space: This space counts as part of the name, so htop calls the screen "I/O "
      | fix: Remove the space
      |   1: screen:I/O=PID Command
    `);
    expect(fixed("screen:I/O = PID Command\n")).toBe("screen:I/O=PID Command\n");
    expectNearMiss("stray-space", "screen:I/O =PID Command");
  });

  it("allows them before a number or a list", () => {
    expectNearMiss(
      "stray-space",
      `
      delay= 50
      screen:Main= PID Command
    `,
    );
  });
});

describe("wrong-separator", () => {
  it("finds a colon or a blank for the =", () => {
    expectFindings(`
      color_scheme: 5
                  ^^ warning wrong-separator: The key is followed by ":" instead of "=", so htop ignores this line
      | suggestion: Change to "="
      |   1: color_scheme=5
      delay 5
           ^ warning wrong-separator: The key is followed by a space instead of "=", so htop ignores this line
      | suggestion: Change to "="
      |   2: delay=5
    `);
    expectGuess("delay: 5\n", "delay=5\n");
  });

  it.each(["：", " ＝ "])("names an input method's %j", (sign) => {
    const typed = utf8(`delay${sign}5\n`);
    expect(findingsIn(typed)).toMatchObject([
      { message: expect.stringContaining(`full-width "${sign.trim()}"`) },
    ]);
    expectGuess(typed, "delay=5\n");
  });

  it("allows a screen's colon", () => {
    expectNearMiss("wrong-separator", "screen:I:O=PID Command");
  });
});

describe("not-a-setting", () => {
  it("finds a heading", () => {
    expectFindings(`
      [display]
      ^^^^^^^^^ warning not-a-setting: This is not of the form key=value, so htop ignores this line
      | suggestion: Make it a comment
      |   1: # [display]
      | suggestion: Remove this line
      |   -1 [display]
    `);
  });

  it.each([
    ["screen:Main=PID USER\n  TIME Command\n", "screen:Main=PID USER TIME Command\n"],
    ["screen:Main=PID USER\nmy columns\n", "screen:Main=PID USER\n# my columns\n"],
  ])("joins %j only if it goes on with the list", expectGuess);

  it("allows comments of several kinds", () => {
    expectNearMiss(
      "not-a-setting",
      `
      # [display]
      ; display
      // display
      -- display
    `,
    );
  });
});

describe("empty-value", () => {
  it("says whether htop skips the line or reads a 0", () => {
    expectFindings(`
      enable_mouse=
      ^^^^^^^^^^^^ warning empty-value: This key has no value, so htop ignores this line
      | suggestion: Remove this line
      |   -1 enable_mouse=
      header_margin= # none
      ^^^^^^^^^^^^^ warning empty-value: This key has no value, so htop reads it as 0
      | suggestion: Remove this line
      |   -2 header_margin= # none
    `);
  });

  it.each([
    ["show_cpu_frequency\n", "show_cpu_frequency=1\n"],
    ["show_cpu_frequency=\n", ""],
    ["delay\n", ""],
  ])("turns on only a flag that stands alone: %j", (typed, meant) => expectGuess(typed, meant));

  it("allows an empty header column, which htop writes", () => {
    expectNearMiss(
      "empty-value",
      `
      column_meters_0=CPU
      column_meter_modes_0=1
      column_meters_1=
      column_meter_modes_1=
    `,
    );
  });
});

describe("unknown-key", () => {
  it("names the key that was meant", () => {
    expectFindings(`
      Header_Margin=1
      ^^^^^^^^^^^^^ warning unknown-key: There is no key "Header_Margin", so htop ignores this line. Letter case matters: write "header_margin"
      | fix: Change to header_margin
      |   1: header_margin=1
      show-program-path=0
      ^^^^^^^^^^^^^^^^^ warning unknown-key: There is no key "show-program-path", so htop ignores this line. Did you mean "show_program_path"?
      | suggestion: Set show_program_path to 0 (off)
      |   2: show_program_path=0
      | suggestion: Remove this line
      |   -2 show-program-path=0
    `);
    expectGuess("dleay=5\n", "delay=5\n");
  });

  it.each([
    ["export delay=5\n", "delay=5\n"],
    ["programs.htop.settings.color_scheme=5\n", "color_scheme=5\n"],
    ["screen:A=PID\nhtoprc:12:.tree_view=1\n", "screen:A=PID\n.tree_view=1\n"],
  ])("keeps the setting behind the prefix in %j", (typed, meant) => expectGuess(typed, meant));

  it.each([
    ["show_kernel_threads=1\n", "hide_kernel_threads=0\n"],
    ["hide_program_path=true\n", "show_program_path=0\n"],
    ["hide_thread_names=0\n", "show_thread_names=1\n"],
    ["no_mouse=1\n", "enable_mouse=0\n"],
    ["disable_mouse=0\n", "enable_mouse=1\n"],
    ["no_header_margin=1\n", "header_margin=0\n"],
    ["show_function_bar=0\n", "hide_function_bar=2\n"],
    ["hid_kernel_threads=1\n", "hide_kernel_threads=1\n"],
    ["show_header_margin=1\n", "header_margin=1\n"],
    ["no_color_scheme=1\n", "color_scheme=1\n"],
  ])("turns the value of %j round only with its sense", (typed, meant) => expectGuess(typed, meant));

  it("is one error where htop takes the key for another", () => {
    expectFindings(`
      column_meters_0=CPU Memory
      column_meters_modes_0=1 1
      ^^^^^^^^^^^^^^^^^^^^^ error unknown-key: There is no key "column_meters_modes_0", so htop takes this line for "column_meters_0". Did you mean "column_meter_modes_0"?
      | suggestion: Change to column_meter_modes_0
      |   2: column_meter_modes_0=1 1
    `);
    expectGuess(
      "column_meters_1=CPU\ncolumn_meters_mode_1=1\n",
      "column_meters_1=CPU\ncolumn_meter_modes_1=1\n",
    );
  });

  it("knows the older name of a key", () => {
    expectNearMiss("unknown-key", "expand_system_time=1");
  });
});

describe("key-too-new", () => {
  it("takes the release from the file", () => {
    expectFindings(`
      htop_version=3.3.0
      show_cached_memory=0
      ^^^^^^^^^^^^^^^^^^ warning key-too-new: htop 3.3.0 is too old for show_cached_memory, and ignores this line. That needs 3.4.0
      | suggestion: Remove this line
      |   -2 show_cached_memory=0
    `);
  });

  it.each([
    ["header_layout=two_33_67", "header_layout, and splits its header into two halves"],
    ["column_meters_0=Clock", "column_meters_0, and shows its default header"],
    [
      "column_meters_0=Clock\nleft_meters=CPU\nleft_meter_modes=1",
      "column_meters_0, and takes its header from left_meters and right_meters",
    ],
    ["screen:Mine=PID USER", 'the screen "Mine", and shows only the columns of the fields line'],
  ])("says what 3.0 shows for %j", (lines, words) => {
    const findings = findingsIn(`fields=0 1\n${lines}\n`, { htopVersion: "3.0.5" });
    expect(findings.find(({ code }) => code === "key-too-new").message).toContain(
      `htop 3.0.5 is too old for ${words}`,
    );
  });

  it("finds a dotted key before 3.2, unless its screen is reported", () => {
    expectFindings(`
      htop_version=3.1.2
      .tree_view=1
      ^^^^^^^^^^ warning key-too-new: htop 3.1.2 is too old for .tree_view, and ignores this line. That needs 3.2.0
      | suggestion: Change to tree_view
      |   +2 tree_view=1
      |   -2 .tree_view=1
      | suggestion: Remove this line
      |   -2 .tree_view=1
      screen:Main=PID Command
      ^^^^^^ warning key-too-new: htop 3.1.2 is too old for the screen "Main", and shows only its default columns. That needs 3.2.0
      | suggestion: Remove this line
      |   -3 screen:Main=PID Command
      .tree_view=1
    `);
  });

  it.each([
    [".tree_view=1\n", "tree_view=1\n"],
    [".sort_key=PERCENT_MEM\n", "sort_key=47\n"],
    ["sort_key=46\ndelay=5\n.sort_key=PERCENT_MEM\n", "sort_key=47\ndelay=5\n"],
    [".stable_tree_view=1\n", ""],
  ])("says %j in a way that 3.1 reads", (before, after) => {
    expectGuess(before, after, { htopVersion: "3.1" });
    expect(codesIn(after, { htopVersion: "3.1" })).toEqual([]);
  });

  it("prefers the release that is asked for", () => {
    expectNearMiss("key-too-new", "htop_version=3.3.0\nshow_cached_memory=0", { htopVersion: "3.4" });
  });

  it.each(["3.4.1-3.4.1", "3.5.1-1-arch", "3.4.0-dev-3.3.0-229-g731812d-dirty"])(
    "reads the release in %s",
    (version) => {
      expect(codesIn(`htop_version=${version}\nshow_cached_memory=0\n`)).toEqual([]);
    },
  );
});

describe("obsolete-key", () => {
  it("names the releases that read the key", () => {
    expectFindings(`
      vim_mode=1
      ^^^^^^^^ info obsolete-key: vim_mode exists only in htop 3.0.0 to 3.0.1, so htop NEWEST ignores this line
      | suggestion: Remove this line
      |   -1 vim_mode=1
    `);
  });

  it("is a warning where no release that had the key wrote the file", () => {
    expectFindings(`
      htop_version=3.4.1
      hide_userland_threads=0
      hide_threads=1
      ^^^^^^^^^^^^ warning obsolete-key: hide_threads exists only in htop up to 3.0.2, so htop 3.4.1 ignores this line. Did you mean "hide_userland_threads"?
      | suggestion: Set hide_userland_threads instead, on line 2
      |   2: hide_userland_threads=1
      |   -3 hide_threads=1
      | suggestion: Remove this line
      |   -3 hide_threads=1
      vim_mode=1
      ^^^^^^^^ warning obsolete-key: vim_mode exists only in htop 3.0.0 to 3.0.1, so htop 3.4.1 ignores this line
      | suggestion: Remove this line
      |   -4 vim_mode=1
    `);
  });

  it.each([
    ["in a file from 3.0.5", "hide_userland_threads=0\nhide_function_bar=0\nhide_threads=1\n", ["warning"]],
    ["in an old file with both keys", "hide_threads=1\nhide_userland_threads=0\n", ["info"]],
    [
      "where the threads are hidden anyway",
      "htop_version=3.4.1\nhide_userland_threads=1\nhide_threads=1\n",
      ["info"],
    ],
    ["that is off", "htop_version=3.4.1\nhide_threads=0\n", ["info"]],
  ])("weighs hide_threads %s", (_, bytes, severities) => {
    for (const options of [{}, { htopVersion: "3.4.1" }]) {
      expect(findingsIn(bytes, options).map(({ severity }) => severity)).toEqual(severities);
    }
  });

  it("is a warning for hide_threads alone, once a later release is named", () => {
    expect(faultsIn("hide_threads=1\n")).toEqual([]);
    expect(faultsIn("hide_threads=1\n", { htopVersion: "3.0.5" })).toMatchObject([{ code: "obsolete-key" }]);
  });

  it.each([
    ["hide_threads=1\n", "hide_userland_threads=1\n"],
    ["hide_userland_threads=0\ndelay=5\nhide_threads=1\n", "hide_userland_threads=1\ndelay=5\n"],
    ["hide_threads=1\nhide_userland_threads=1\n", "hide_userland_threads=1\n"],
  ])("hides the threads for %j, in one line", expectGuess);

  it("allows one that is off, in a file that such a release may have written", () => {
    expectNearMiss("obsolete-key", "hide_threads=0");
  });
});

describe("overridden-key", () => {
  const column = (number, meters, modes, modesNumber = number) =>
    `column_meters_${number}=${meters}\ncolumn_meter_modes_${modesNumber}=${modes}\n`;
  const LEFT = column(0, "CPU Memory", "1 1");

  it.each([
    [column(0, "Tasks", "2"), column(1, "Tasks", "2")],
    [column(0, "Swap Zram", "1 1"), column(1, "Swap Zram", "1 1")],
    [column(0, "Swap Zram", "2 2", 1), column(1, "Swap Zram", "2 2")],
  ])("gives the copied lines %j the vacant column", (typed, meant) => {
    expect(codesIn(LEFT + typed)).toEqual(["overridden-key"]);
    expectGuess(LEFT + typed, LEFT + meant);
  });

  it("keeps a column's meters and modes together", () => {
    expectFindings(`
      column_meters_0=CPU Clock
      ^^^^^^^^^^^^^^^ warning overridden-key: "column_meters_0=CPU Clock Battery" on line 5 sets this again, so htop ignores this line
      | suggestion: Remove these meters and their modes
      |   -1 column_meters_0=CPU Clock
      |   -2 column_meter_modes_0=1 2
      | suggestion: Use these meters and modes instead of line 5
      |   -1 column_meters_0=CPU Clock
      |   -2 column_meter_modes_0=1 2
      |   3: column_meters_0=CPU Clock
      |   4: column_meter_modes_0=1 2
      column_meter_modes_0=1 2
      column_meters_1=Hostname
      column_meter_modes_1=2
      column_meters_0=CPU Clock Battery
      column_meter_modes_0=1 2 2
    `);
  });

  it("doesn't offer meters that the modes don't match", () => {
    expectFindings(`
      left_meters=CPU Clock
      ^^^^^^^^^^^ warning overridden-key: "left_meters=CPU" on line 2 sets this again, so htop ignores this line
      | suggestion: Remove this line
      |   -1 left_meters=CPU Clock
      left_meters=CPU
      left_meter_modes=1
    `);
  });

  it("marks the line that loses", () => {
    expectFindings(`
      shadow_other_users=1
      ^^^^^^^^^^^^^^^^^^ warning overridden-key: "shadow_other_users=0" on line 2 sets this again, so htop ignores this line
      | suggestion: Remove this line
      |   -1 shadow_other_users=1
      | suggestion: Use this value instead of line 2
      |   -2 shadow_other_users=0
      shadow_other_users=0
      header_layout=two_33_67
      ^^^^^^^^^^^^^ warning overridden-key: "header_layout=two_67_33" on line 4 sets this again, so htop ignores this line
      | suggestion: Remove this line
      |   -3 header_layout=two_33_67
      | suggestion: Use this value instead of line 4
      |   -4 header_layout=two_67_33
      header_layout=two_67_33
      column_meters_0=CPU
      column_meter_modes_0=1
    `);
    expectGuess("delay=5\ndelay=6\n", "delay=6\n");
  });

  it("names the last of several lines", () => {
    expectFindings(`
      delay=1
      ^^^^^ warning overridden-key: "delay=3" on line 3 sets this again, so htop ignores this line
      | suggestion: Remove this line
      |   -1 delay=1
      | suggestion: Use this value instead of line 3
      |   -1 delay=1
      |   2: delay=1
      delay=2
      ^^^^^ warning overridden-key: "delay=3" on line 3 sets this again, so htop ignores this line
      | suggestion: Remove this line
      |   -2 delay=2
      | suggestion: Use this value instead of line 3
      |   -3 delay=3
      delay=3
    `);
  });

  it("keeps the value that was added to htop's own lines, above them or below", () => {
    const meant = MODERN.replace("delay=20", "delay=5");
    expectGuess(MODERN.replace("fields=", "delay=5\n$&"), meant);
    expectGuess(`${MODERN}delay=5\n`, `${MODERN.replace("delay=20\n", "")}delay=5\n`);
    expect(afterQuickFix(`${MODERN}delay=5\n`, "Use this value")).toBe(
      MODERN.replace("delay=20\n", "") + "delay=20\n",
    );

    const screen = (tree) => `screen:A=PID\n.sort_key=PID\n.tree_view=${tree}\n.sort_direction=1\n`;
    expectGuess(screen(0).replace(".sort_key", ".tree_view=1\n$&"), screen(1));
  });

  it("never offers to remove a screen's line", () => {
    expectGuess("screen:A=PID\nfields=48 1\n", "screen:A=48 1\n");
  });

  it("allows the same dotted key under two screens", () => {
    expectNearMiss(
      "overridden-key",
      `
      screen_tabs=1
      screen:A=PID
      .tree_view=1
      screen:B=PID
      .tree_view=0
    `,
    );
  });
});

describe("pasted-twice", () => {
  it("is one warning, and keeps the values that count", () => {
    expectFindings(`
      delay=5
      screen:Main=PID
      delay=9
      ^^^^^ warning pasted-twice: Lines 1 to 2 are repeated from here with other values, so htop shows the screen "Main" twice
      | suggestion: Keep only the last copy
      |   -1 delay=5
      |   -2 screen:Main=PID
      | suggestion: Keep only the first copy
      |   -3 delay=9
      |   -4 screen:Main=PID
      screen:Main=PID
    `);
  });

  it.each([
    ["a file that htop wrote", SAVED, 2],
    ["one without screens", LEGACY.replace("sort_direction=1", "sort_direction=-1"), 2],
    ["one with comments", MODERN, 3],
  ])("gives back %s", (_, file, times) => {
    expect(codesIn(file.repeat(times))).toEqual(["pasted-twice"]);
    expectGuess(file.repeat(times), file);
  });

  it("finds lines that were appended twice to others", () => {
    const appended = "enable_mouse=0\nscreen:Mine=PID\n.tree_view=1\n";
    expectGuess(SAVED + appended + appended, SAVED + appended);
  });

  it("allows two screens that are alike, which htop's Setup makes", () => {
    expectNearMiss(
      "pasted-twice",
      `screen_tabs=1\n${"screen:New=PID\n.sort_key=PID\n.tree_view=0\n".repeat(2)}`,
    );
  });
});

it("gives at most an info for what a possible release knew, or a later one may know", () => {
  const severitiesIn = (bytes) => findingsIn(bytes).map(({ severity }) => severity);
  expect(severitiesIn("hide_threads=1\nfields=0 21 1\n")).toEqual(["info", "info"]);
  const future = "htop_version=4.0.0\nnew_thing=1\nscreen:Main=PID NEWCOLUMN\n";
  expect(severitiesIn(future)).toEqual(["info", "info"]);
  expect(faultsIn(future.replace("4.0.0", "3.5.3"))).toHaveLength(2);
});

it("follows the settings for rules and forks", () => {
  const bytes = "fork_key=1\ncolumn_meters_0=Fork\ncolumn_meter_modes_0=1\nscreen:Main=FORK\n";
  expect(codesIn(bytes)).toEqual(["unknown-key", "unknown-meter", "unknown-column"]);
  expect(codesIn(bytes, { allowKeys: ["fork_key"], allowMeters: ["Fork"], allowColumns: ["FORK"] })).toEqual(
    [],
  );
  expect(codesIn(utf8("clé=1\nscreen:A=DURÉE\n"), { allowKeys: ["clé"], allowColumns: ["DURÉE"] })).toEqual(
    [],
  );
  expect(findingsIn("delay = 5\n", { rules: { "stray-space": "error" } })[0].severity).toBe("error");
  expect(fixed("delay = 5\n", { rules: { "stray-space": "off" } })).toBe("delay = 5\n");
});
