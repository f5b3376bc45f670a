import { describe, expect, it } from "vitest";
import { applyEdits } from "../../../server/text/edits";
import { expectFindings, expectGuess, findingsIn } from "../../support/rules";

const SCREENS =
  "config_reader_min_version=3\nscreen_tabs=1\nscreen:Main=PID Command\nscreen:Disk=PID IO_RATE Command\n";
const header = (left, leftModes, right, rightModes) =>
  `column_meters_0=${left}\ncolumn_meter_modes_0=${leftModes}\ncolumn_meters_1=${right}\ncolumn_meter_modes_1=${rightModes}\n`;
const HEADER = header("LeftCPUs RightCPUs Swap", "1 1 3", "Tasks", "2");

describe("a setting under another name", () => {
  it("is offered with each value that it may mean", () => {
    expectFindings(`
      theme=dark
      ^^^^^ warning unknown-key: There is no key "theme", so htop ignores this line. Did you mean "color_scheme"?
      | suggestion: Set color_scheme to 5 (Black Night)
      |   1: color_scheme=5
      | suggestion: Set color_scheme to 6 (Broken Gray)
      |   1: color_scheme=6
      | suggestion: Set color_scheme to 7 (Nord)
      |   1: color_scheme=7
      | suggestion: Remove this line
      |   -1 theme=dark
      refresh_rate=20
      ^^^^^^^^^^^^ warning unknown-key: There is no key "refresh_rate", so htop ignores this line. Did you mean "delay", in tenths of a second?
      | suggestion: Set delay to 200 (20 s)
      |   2: delay=200
      | suggestion: Set delay to 20 (2 s)
      |   2: delay=20
      | suggestion: Remove this line
      |   -2 refresh_rate=20
      show_full_path=false
      ^^^^^^^^^^^^^^ warning unknown-key: There is no key "show_full_path", so htop ignores this line. Did you mean "show_program_path"?
      | suggestion: Set show_program_path to 0 (off)
      |   3: show_program_path=0
      | suggestion: Remove this line
      |   -3 show_full_path=false
    `);
  });

  it.each([
    ["refresh_rate=1", "delay=10"],
    ["updateInterval = 0.5", "delay=5"],
    ["update_ms=500", "delay=5"],
    ["refresh=2000", "delay=20"],
    ['interval="2s"', "delay=20"],
    ["fps=2", "delay=5"],
    ["dealy=5", "delay=5"],
    ["show_kernel_threads=1", "hide_kernel_threads=0"],
    ["threads=hidden", "hide_userland_threads=1"],
    ["no_mouse=yes", "enable_mouse=0"],
    ["show_footer=0", "hide_function_bar=2"],
    ["hide_functon_bar=1", "hide_function_bar=1"],
    ["temperature_unit=F", "degree_fahrenheit=1"],
    ["celsius=false", "degree_fahrenheit=1"],
    ["dark_mode=on", "color_scheme=5"],
    ["color=false", "color_scheme=1"],
    ["no_color=1", "color_scheme=1"],
    ["use_colors=1", "color_scheme=0"],
    ["theme=1", "color_scheme=1"],
    ["view=tree", "tree_view=1"],
    ["refresh=1 # fast", "# fast\ndelay=10"],
  ])("%j becomes %j", (line, meant) => expectGuess(`${line}\n`, `${meant}\n`));

  it("changes the line that the file has for it", () => {
    expectGuess("delay=15\nrefresh_rate=1\n", "delay=10\n");
  });

  it("keeps a choice that the file has made", () => {
    expectFindings(`
      color_scheme=6
      theme=dark
      ^^^^^ warning unknown-key: There is no key "theme", so htop ignores this line. color_scheme is 6 (Broken Gray) already, so you can remove this line
      | suggestion: Remove this line
      |   -2 theme=dark
    `);
  });
});

describe("a screen's option", () => {
  it.each([
    ["sort_by=memory\n", "sort_key=47\nsort_direction=-1\n"],
    ["sort_by_memory=true\n", "sort_key=47\nsort_direction=-1\n"],
    ["sort=cpu asc\n", "# Ascending: the lowest first\nsort_key=46\nsort_direction=1\n"],
    ["sort_key=47\ntree=1\n", "sort_key=47\ntree_view=1\ntree_sort_key=47\ntree_sort_direction=-1\n"],
    ["columns=PID,USER,CPU%,COMMAND\n", "fields=0 48 46 1\n"],
    ["tree_view=1\ncolumns=pid user\n", "tree_view=1\nfields=0 48\n"],
    [`${SCREENS}sort_by=pid\n`, SCREENS.replace("screen:Disk", ".sort_key=PID\n.sort_direction=1\n$&")],
    [`${SCREENS}.order_by=io\n`, `${SCREENS}.sort_key=IO_RATE\n.sort_direction=-1\n`],
    [`${SCREENS}show_ppid=1\n`, SCREENS.replace("PID", "PID PPID")],
    [`${SCREENS}hide_columns=pid\n`, SCREENS.replace("PID ", "")],
    [
      "screen:Main=PID Command\r\nsort_by=user\r\n",
      "screen:Main=PID Command\r\n.sort_key=USER\r\n.sort_direction=1\r\n",
    ],
  ])("in %j gives %j", (before, after) => {
    const [{ fixes }] = findingsIn(before).filter(({ code }) => code === "unknown-key");
    expect(applyEdits(before, fixes[0].edits)).toBe(after);
  });

  it("has the direction that means highest first on 3.0", () => {
    expectGuess("sort_by=memory\n", "sort_key=47\nsort_direction=1\n", { htopVersion: "3.0" });
  });
});

describe("a meter", () => {
  it.each([
    ["show_battery=1", header("LeftCPUs RightCPUs Swap", "1 1 3", "Tasks Battery", "2 2")],
    ["add_meter=clock", header("LeftCPUs RightCPUs Swap", "1 1 3", "Tasks Clock", "2 2")],
    ["network_graph=on", header("LeftCPUs RightCPUs Swap", "1 1 3", "Tasks NetworkIO", "2 3")],
    ["hide_swap=1", header("LeftCPUs RightCPUs", "1 1", "Tasks", "2")],
    ["cpu_meter_style=text", header("LeftCPUs RightCPUs Swap", "2 2 3", "Tasks", "2")],
    ["meters=cpu, swap, load average", header("CPU Swap", "1 3", "LoadAverage", "2")],
    ["cpus_per_row=4", header("LeftCPUs4 RightCPUs4 Swap", "1 1 3", "Tasks", "2")],
    ["per_core=false", header("CPU Swap", "1 3", "Tasks", "2")],
    ["meter_style=text", header("LeftCPUs RightCPUs Swap", "2 2 2", "Tasks", "2")],
    ["layout=two_67_33", `header_layout=two_67_33\n${HEADER}`],
  ])("%j changes the header", (line, after) => expectGuess(`${HEADER}${line}\n`, after));

  it("joins htop's default meters where the file has none", () => {
    const meters = ["AllCPUs Memory Swap", "1 1 1", "Tasks LoadAverage Uptime Battery", "2 2 2 2"];
    expectGuess("show_battery=1\n", header(...meters));
  });

  it("gets 3.0's keys, and the line without which 3.0 drops them", () => {
    expectFindings(
      `
      show_battery=1
      ^^^^^^^^^^^^ warning unknown-key: There is no key "show_battery", so htop ignores this line. Did you mean the meter "Battery"?
      | suggestion: Show Battery in the header
      |   1: fields=0 48 17 18 38 39 40 2 46 47 49 1
      |   +2 hide_kernel_threads=1
      |   +3 highlight_megabytes=1
      |   +4 header_margin=1
      |   +5 left_meters=AllCPUs Memory Swap
      |   +6 left_meter_modes=1 1 1
      |   +7 right_meters=Tasks LoadAverage Uptime Battery
      |   +8 right_meter_modes=2 2 2 2
      | suggestion: Remove this line
      |   -1 show_battery=1
    `,
      { htopVersion: "3.0" },
    );
  });
});

describe("nothing is guessed", () => {
  it("for what htop lacks", () => {
    expectFindings(`
      color_scheme=6
      color_cpu_med=#cccc88
      ^^^^^^^^^^^^^ warning unknown-key: There is no key "color_cpu_med", so htop ignores this line. htop has only its built-in colour schemes, which "color_scheme" picks from
      | suggestion: Remove this line
      |   -2 color_cpu_med=#cccc88
      font_size=12
      ^^^^^^^^^ warning unknown-key: There is no key "font_size", so htop ignores this line. htop has no font setting: it uses your terminal's font
      | suggestion: Remove this line
      |   -3 font_size=12
      key_quit=x
      ^^^^^^^^ warning unknown-key: There is no key "key_quit", so htop ignores this line. htop's key bindings can't be changed
      | suggestion: Remove this line
      |   -4 key_quit=x
      show_gpu_temperature=1
      ^^^^^^^^^^^^^^^^^^^^ warning unknown-key: There is no key "show_gpu_temperature", so htop ignores this line
      | suggestion: Remove this line
      |   -5 show_gpu_temperature=1
      nice=0
      ^^^^ warning unknown-key: There is no key "nice", so htop ignores this line. Did you mean the column "NICE"?
      | suggestion: Remove this line
      |   -6 nice=0
    `);
  });

  it.each([
    "highlight=1",
    "update=0",
    "threads=4",
    "cpu_count=4",
    "show_args=0",
    "timeout=5",
    "default_screen=Memory",
  ])("for %j", (line) => {
    const [{ fixes }] = findingsIn(`${line}\n`);
    expect(fixes.map(({ title }) => title)).toEqual(["Remove this line"]);
  });

  it("for a value that the key doesn't have", () => {
    expectFindings(`
      theme=dracula
      ^^^^^ warning unknown-key: There is no key "theme", so htop ignores this line. Did you mean "color_scheme"? It takes 0 (Default), 1 (Monochromatic), 2 (Black on White), 3 (Light Terminal), 4 (MC), 5 (Black Night), 6 (Broken Gray) or 7 (Nord)
      | suggestion: Remove this line
      |   -1 theme=dracula
      refresh=fast
      ^^^^^^^ warning unknown-key: There is no key "refresh", so htop ignores this line. Did you mean "delay"? It takes 1 to 255, in tenths of a second
      | suggestion: Remove this line
      |   -2 refresh=fast
    `);
  });

  it("for a meter that the release lacks, or that is shown", () => {
    expectFindings(`
      htop_version=3.2.2
      show_gpu=1
      ^^^^^^^^ warning unknown-key: There is no key "show_gpu", so htop ignores this line. "GPU" needs htop 3.4.0 or later
      | suggestion: Remove this line
      |   -2 show_gpu=1
      show_uptime=1
      ^^^^^^^^^^^ warning unknown-key: There is no key "show_uptime", so htop ignores this line. The header is like this already, so you can remove this line
      | suggestion: Remove this line
      |   -3 show_uptime=1
    `);
  });

  it("for one screen, where all share the setting", () => {
    expectFindings(`
      screen_tabs=1
      screen:Main=PID Command
      screen:Disk=PID IO_RATE Command
      .column_meters_0=DiskIO
      ^^^^^^^^^^^^^^^^ warning unknown-key: There is no key ".column_meters_0", so htop ignores this line. All screens share one header
      | suggestion: Remove this line
      |   -4 .column_meters_0=DiskIO
      .delay=5
      ^^^^^^ warning unknown-key: There is no key ".delay", so htop ignores this line. All screens share this setting
      | suggestion: Remove this line
      |   -5 .delay=5
    `);
  });
});

describe("a value in other terms", () => {
  it("is a delay in milliseconds", () => {
    expectFindings(`
      delay=1000
            ^^^^ warning out-of-range: 1000 is out of range, so htop NEWEST uses 255 (25.5 s). Use 1 to 255, in tenths of a second
      | suggestion: Change to 10 (1 s)
      |   1: delay=10
      | suggestion: Change to 255 (25.5 s)
      |   1: delay=255
    `);
  });

  it("is a colour scheme by its name", () => {
    expectFindings(`
      color_scheme=night
                   ^^^^^ warning not-a-number: "night" is not a whole number, so htop reads it as 0. Use 0 (Default), 1 (Monochromatic), 2 (Black on White), 3 (Light Terminal), 4 (MC), 5 (Black Night), 6 (Broken Gray) or 7 (Nord)
      | suggestion: Change to 5 (Black Night)
      |   1: color_scheme=5
    `);
  });
});

describe("the newer header keys on 3.0", () => {
  it("are translated as a pair", () => {
    expectFindings(`
      htop_version=3.0.5
      column_meters_0=CPU Memory
      ^^^^^^^^^^^^^^^ warning key-too-new: htop 3.0.5 is too old for column_meters_0, and shows its default header. That needs 3.1.0
      | suggestion: Change to left_meters and their modes
      |   2: fields=0 48 17 18 38 39 40 2 46 47 49 1
      |   3: hide_kernel_threads=1
      |   +4 highlight_megabytes=1
      |   +5 header_margin=1
      |   +6 left_meters=CPU Memory
      |   +7 left_meter_modes=1 1
      | suggestion: Remove this line
      |   -2 column_meters_0=CPU Memory
      column_meter_modes_0=1 1
      ^^^^^^^^^^^^^^^^^^^^ warning key-too-new: htop 3.0.5 is too old for column_meter_modes_0, and shows its default header. That needs 3.1.0
      | suggestion: Change to left_meters and their modes
      |   2: fields=0 48 17 18 38 39 40 2 46 47 49 1
      |   3: hide_kernel_threads=1
      |   +4 highlight_megabytes=1
      |   +5 header_margin=1
      |   +6 left_meters=CPU Memory
      |   +7 left_meter_modes=1 1
      | suggestion: Remove this line
      |   -3 column_meter_modes_0=1 1
    `);
  });

  it("are not translated into lines that crash it", () => {
    const [{ fixes }] = findingsIn("htop_version=3.0.5\ncolumn_meters_0=CPU\ncolumn_meter_modes_0=1 1\n");
    expect(fixes.map(({ title }) => title)).toEqual(["Remove this line"]);
  });
});
