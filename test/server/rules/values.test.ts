import { describe, expect, it } from "vitest";
import { utf8 } from "../../support/files";
import { codesIn, expectFindings, expectGuess, expectNearMiss, findingsIn } from "../../support/rules";

describe("not-a-number", () => {
  it("says what htop reads", () => {
    expectFindings(`
      screen_tabs=true
                  ^^^^ warning not-a-number: "true" is not a whole number, so htop reads it as 0. Use 0 (off) or 1 (on)
      | fix: Change to 1 (on)
      |   1: screen_tabs=1
      enable_mouse=false
                   ^^^^^ info not-a-number: "false" is not a whole number, so htop reads it as 0. Use 0 (off) or 1 (on)
      | fix: Change to 0 (off)
      |   2: enable_mouse=0
      delay=1.5
            ^^^ warning not-a-number: "1.5" is not a whole number, so htop reads it as 1. Use 1 to 255, in tenths of a second
      | suggestion: Change to 15 (1.5 s)
      |   3: delay=15
    `);
  });

  it("allows a sign and leading zeros", () => {
    expectNearMiss("not-a-number", "delay=+015");
  });

  it.each([
    ["delay=1.5\n", "delay=15\n"],
    ["delay=60s\n", "delay=255\n"],
    ["delay=15!\n", "delay=15\n"],
    ["delay=fast\n", ""],
    [utf8("sort_direction=\u22121\n"), "sort_direction=-1\n"],
    [utf8("sort_direction=\u20131\n"), "sort_direction=-1\n"],
    [utf8("delay=\uFF15\n"), "delay=5\n"],
    ["tree_view=ture\n", "tree_view=1\n"],
    ["color_scheme=monochrome\n", "color_scheme=1\n"],
    ["color_scheme=nord\n", "color_scheme=7\n"],
  ])("guesses what %j means", expectGuess);
});

describe("number-with-tail", () => {
  it("is a warning only where a column is lost", () => {
    expectFindings(`
      fields=0 46x 47USER 1
               ^^^ info number-with-tail: "46x" is more than a number. htop reads it as 46, and drops the rest
      | suggestion: Change to 46
      |   1: fields=0 46 47USER 1
                   ^^^^^^ warning number-with-tail: A space is missing in "47USER", so htop loses the column USER
      | suggestion: Show both PERCENT_MEM and USER
      |   1: fields=0 46x 47 USER 1
    `);
  });

  it("allows a number beside a name", () => {
    expectNearMiss("number-with-tail", "fields=0 47 USER 1");
  });
});

describe("quoted-value", () => {
  it("finds quotes and brackets", () => {
    expectFindings(`
      color_scheme="5"
                   ^^^ warning quoted-value: The quotes count as part of the value, so htop reads it as 0
      | suggestion: Remove the quotes
      |   1: color_scheme=5
      screen:Main=[PID USER Command]
                  ^^^^^^^^^^^^^^^^^^ warning quoted-value: The brackets count as part of the value, so htop drops PID and Command
      | suggestion: Remove the brackets
      |   2: screen:Main=PID USER Command
    `);
    expectGuess('delay="5"\n', "delay=5\n");
  });

  it("allows quotes in a screen's name", () => {
    expectNearMiss("quoted-value", 'screen:"Main"=PID Command');
  });
});

describe("trailing-comment", () => {
  it("is a warning only where it changes the value", () => {
    expectFindings(`
      header_layout=two_33_67 # wide
                              ^^^^^^ warning trailing-comment: This comment counts as part of the value, so htop falls back to two_50_50
      | suggestion: Move the comment above the line
      |   1: # wide
      |   +2 header_layout=two_33_67
      enable_mouse=0 # off
                     ^^^^^ info trailing-comment: This comment counts as part of the value, but it does no harm here
      | suggestion: Move the comment above the line
      |   2: # off
      |   +3 enable_mouse=0
    `);
    expectGuess("delay=5 # fast\n", "# fast\ndelay=5\n");
  });

  const header = (meters, modes) => `column_meters_0=${meters}\ncolumn_meter_modes_0=${modes}\n`;

  it.each([
    ["screen:A=PID #USER TIME Command\n", "htop also shows TIME and Command", "screen:A=PID TIME Command\n"],
    ["screen:A=PID #USER TIME #NICE\n", "htop also shows TIME", "screen:A=PID TIME\n"],
    ["screen:A=PID # USER too\n", "htop also shows USER", "# USER too\nscreen:A=PID\n"],
    [header("CPU #Swap Clock", "1 3 2"), 'no meter in "#Swap"', header("CPU Clock", "1 2")],
    [header("CPU #Swap Clock", "1 #3 2"), 'no meter in "#Swap"', header("CPU Clock", "1 2")],
    [header("CPU #Swap", "1"), "counts 2 meters, not 1", `#Swap\n${header("CPU", "1")}`],
    [
      header("CPU # left", "1 # bar"),
      'no meter in "#"',
      "# left\ncolumn_meters_0=CPU\n# bar\ncolumn_meter_modes_0=1\n",
    ],
  ])("is one finding in %j, whose first fix keeps the rest of the list", (typed, message, meant) => {
    expect(findingsIn(typed)).toMatchObject([{ message: expect.stringContaining(message) }]);
    expectGuess(typed, meant);
  });

  it("allows a # in a screen's name", () => {
    expectNearMiss("trailing-comment", "screen:Top #1=PID Command");
  });
});

describe("list-separator", () => {
  it("is an error where it upsets the header's counts", () => {
    expectFindings(`
      htop_version=3.2.2
      column_meters_0=Tasks  Clock
                           ^^ error list-separator: This list has a double space where one space belongs, so htop counts 3 meters, not 2. htop 3.2.2 will throw away the whole header
      | fix: Separate with single spaces
      |   2: column_meters_0=Tasks Clock
      column_meter_modes_0=2 2
      screen:Main=PID,USER Command
                     ^ warning list-separator: This list has a comma where one space belongs, so htop drops PID and USER
      | suggestion: Separate with single spaces
      |   4: screen:Main=PID USER Command
    `);
  });

  it("doesn't say that the header is lost where both lines have commas", () => {
    expectFindings(`
      column_meters_0=Tasks,Clock
                           ^ warning list-separator: This list has a comma where one space belongs, so htop finds no meter in "Tasks,Clock"
      | suggestion: Separate with single spaces
      |   1: column_meters_0=Tasks Clock
      |   2: column_meter_modes_0=2 2
      column_meter_modes_0=2,2
                            ^ info list-separator: This list has a comma where one space belongs, but it does no harm here
      | suggestion: Separate with single spaces
      |   1: column_meters_0=Tasks Clock
      |   2: column_meter_modes_0=2 2
    `);
  });

  it.each(["，", "、", "； "])("offers a space for an input method's %j", (sign) => {
    expectGuess(utf8(`screen:A=PID${sign}USER\n`), "screen:A=PID USER\n");
  });

  it("allows the space that htop 2 left after a list", () => {
    expectNearMiss("list-separator", "fields=0 48 1 \n# the line above ends in a space");
  });
});

describe("out-of-range", () => {
  it("says what htop uses", () => {
    expectFindings(`
      hide_function_bar=3
                        ^ warning out-of-range: 3 is out of range, so htop NEWEST uses 0 (always shown). Use 0 (always shown), 1 (hidden by Esc until the next key) or 2 (always hidden)
      | suggestion: Change to 2 (always hidden)
      |   1: hide_function_bar=2
      highlight_changes_delay_secs=0
                                   ^ warning out-of-range: 0 is out of range, so htop NEWEST uses 1. Use 1 to 86400, in seconds
      | suggestion: Change to 1
      |   2: highlight_changes_delay_secs=1
    `);
  });

  it("is an info for a number that htop itself writes", () => {
    expectFindings(`
      highlight_changes_delay_secs=100000
                                   ^^^^^^ info out-of-range: 100000 is out of range, so htop NEWEST uses 86400. Use 1 to 86400, in seconds
      | suggestion: Change to 86400
      |   1: highlight_changes_delay_secs=86400
    `);
  });

  it("is an info for a choice that a newer htop may have", () => {
    expectFindings(`
      htop_version=4.0.0
      hide_function_bar=3
                        ^ info out-of-range: 3 is out of range, so htop NEWEST uses 0 (always shown). Use 0 (always shown), 1 (hidden by Esc until the next key) or 2 (always hidden)
      | suggestion: Change to 2 (always hidden)
      |   2: hide_function_bar=2
      color_scheme=-1
                   ^^ warning out-of-range: There is no colour scheme -1, so htop NEWEST uses the default. Choose from 0 to 7
      | suggestion: Change to 0 (Default)
      |   3: color_scheme=0
    `);
  });

  it.each([
    ["delay=0\n", "delay=1\n"],
    ["color_scheme=99\n", "color_scheme=0\n"],
  ])("offers for %j the number that htop uses", expectGuess);

  it("allows the limits", () => {
    expectNearMiss(
      "out-of-range",
      `
      delay=255
      hide_function_bar=2
    `,
    );
  });
});

describe("format-too-new", () => {
  it("says what survives", () => {
    expectFindings(`
      htop_version=3.2.2
      show_cached_memory=0
      ^^^^^^^^^^^^^^^^^^ warning key-too-new: htop 3.2.2 is too old for show_cached_memory, and ignores this line. That needs 3.4.0
      | suggestion: Remove this line
      |   -2 show_cached_memory=0
      config_reader_min_version=4
                                ^ error format-too-new: htop 3.2.2 reads up to version 3 of this file, not 4. It stops here, shows its default header, and overwrites the file on exit
      | suggestion: Change to 3, so that htop reads on
      |   3: config_reader_min_version=3
      sticky_follow=1
    `);
    expect(codesIn("config_reader_min_version=3\n", { htopVersion: "3.1" })).toEqual(["format-too-new"]);
  });

  it("allows any format where the release doesn't know the key", () => {
    expectNearMiss("format-too-new", "config_reader_min_version=3\nfields=0 1", { htopVersion: "3.0" });
  });
});
