import { describe, expect, it } from "vitest";
import { utf8 } from "../../support/files";
import { codesIn, expectFindings, expectGuess, expectNearMiss, findingsIn } from "../../support/rules";

describe("not-a-number", () => {
  it("says what htop reads", () => {
    expectFindings(`
      screen_tabs=true
                  ^^^^ warning not-a-number: reads "true" as 0
      enable_mouse=false
                   ^^^^^ info not-a-number: as 0
      delay=1.5
            ^^^ warning not-a-number: as 1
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
               ^^^ info number-with-tail: drops the rest
                   ^^^^^^ warning number-with-tail: loses the column USER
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
                   ^^^ warning quoted-value: reads the value as 0
      screen:Main=[PID USER Command]
                  ^^^^^^^^^^^^^^^^^^ warning quoted-value: takes the brackets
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
                              ^^^^^^ warning trailing-comment: falls back to two_50_50
      enable_mouse=0 # off
                     ^^^^^ info trailing-comment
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
                           ^^ error list-separator: throws away the whole header
      column_meter_modes_0=2 2
      screen:Main=PID,USER Command
                     ^ warning list-separator: not by a comma
    `);
  });

  it("doesn't say that the header is lost where both lines have commas", () => {
    expectFindings(`
      column_meters_0=Tasks,Clock
                           ^ warning list-separator: htop finds no meter in "Tasks,Clock"
      column_meter_modes_0=2,2
                            ^ info list-separator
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
                        ^ warning out-of-range: uses 0
      highlight_changes_delay_secs=0
                                   ^ warning out-of-range: uses 1
    `);
  });

  it("is an info for a number that htop itself writes", () => {
    expectFindings(`
      highlight_changes_delay_secs=100000
                                   ^^^^^^ info out-of-range: uses 86400
    `);
  });

  it("is an info for a choice that a newer htop may have", () => {
    expectFindings(`
      htop_version=4.0.0
      hide_function_bar=3
                        ^ info out-of-range
      color_scheme=-1
                   ^^ warning out-of-range
    `);
  });

  it.each([
    ["delay=1000\n", "delay=255\n"],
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
      ^^^^^^^^^^^^^^^^^^ warning key-too-new
      config_reader_min_version=4
                                ^ error format-too-new: ignores the lines after this one, uses its default header
      sticky_follow=1
    `);
    expect(codesIn("config_reader_min_version=3\n", { htopVersion: "3.1" })).toEqual(["format-too-new"]);
  });

  it("allows any format where the release doesn't know the key", () => {
    expectNearMiss("format-too-new", "config_reader_min_version=3\nfields=0 1", { htopVersion: "3.0" });
  });
});
