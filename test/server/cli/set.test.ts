import { chmodSync, existsSync, lstatSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { run } from "../../support/cli";
import { bytesOf, scratchFile, scratchFolder } from "../../support/files";
import { onPosix } from "../../support/systems";

/** Arguments have no blanks here: a `+` stands for one. */
const wordsOf = (line) => line.split(" ").map((word) => word.replaceAll("+", " "));
const filtered = (input, line) => run(["set", "--file", "-", ...wordsOf(line)], { input });

const HEADER = "left_meters=CPU Swap\nleft_meter_modes=3 1\nright_meters=Clock\nright_meter_modes=4\n";
const SCREENS = "screen_tabs=1\nscreen:A=PID USER\n.sort_key=PID\nscreen:B=PID TIME\n";
const WITH_COPY = "config_reader_min_version=3\ntree_view=0\nscreen:A=PID\n.tree_view=0\n";

describe("changes only the bytes that it must", () => {
  it.each([
    ["# \xE9\ndelay=5 # fast\nx=1", "delay=20", "# \xE9\ndelay=20 # fast\nx=1"],
    ["delay=5\r\n", "color_scheme=Black+Night", "delay=5\r\ncolor_scheme=5\r\n"],
    ["delay=5", "color_scheme=black_night", "delay=5\ncolor_scheme=5"],
    ["delay=5\ndelay=6\n", "delay=7 delay=8", "delay=5\ndelay=8\n"],
    ["delay=5\n", "expand_system_time=on", "delay=5\ndetailed_cpu_time=1\n"],
    [SCREENS, "sort_key=48", SCREENS.replace("key=PID", "key=USER")],
    [SCREENS, "--screen B .tree_view=on", `${SCREENS}.tree_view=1\n`],
    [SCREENS, "--screen B fields=PID+NICE+TIME", SCREENS.replace("PID TIME", "PID NICE TIME")],
    [
      SCREENS,
      "--screen Größe tree_view=1 screen:Größe=0",
      `${SCREENS}screen:Gr\xC3\xB6\xC3\x9Fe=PID\n.tree_view=1\n`,
    ],
    [WITH_COPY, "tree_view=1", WITH_COPY.replaceAll("=0", "=1")],
    ["fields=0 1\n", "sort_key=USER fields=PID+USER+1 --htop-version 3.1", "fields=0 48 1\nsort_key=48\n"],
    [
      "fields=0 47\nsort_direction=-1\n",
      "sort_direction=descending sort_key=PERCENT_MEM --htop-version 3.0",
      "fields=0 47\nsort_key=47\nsort_direction=1\n",
    ],
    [HEADER, "--remove-meter Swap", HEADER.replace(" Swap", "").replace("3 1", "3")],
    [HEADER, "--add-meter Uptime", HEADER.replace("Clock", "Clock Uptime").replace("=4", "=4 2")],
    [HEADER, "column_meters_0=Memory+CPU", HEADER.replace("CPU Swap", "Memory CPU").replace("3 1", "1 3")],
    [HEADER, "left_meter_modes=bar+LED", HEADER.replace("3 1", "1 4")],
    [HEADER, "header_layout=two_67_33", `header_layout=two_67_33\n${HEADER}`],
    ["delay={{ .delay }}\ncolor_scheme=1\n", "color_scheme=2", "delay={{ .delay }}\ncolor_scheme=2\n"],
  ])("in %j, for %s, and then no more", async (input, line, result) => {
    expect(await filtered(input, line)).toMatchObject({ status: 0, bytes: result });
    if (!line.includes("delay=7"))
      expect(await filtered(result, line)).toMatchObject({ status: 0, bytes: result, stderr: "" });
  });
});

it("writes out htop's default screens to change the second, and keeps the old keys working", async () => {
  const { stdout, stderr } = await filtered(
    "fields=0 1\ntree_view=1\n",
    "--screen I/O sort_key=IO_WRITE_RATE",
  );
  expect(stdout).toMatch(
    /^screen:Main=PID Command\n[^]*\n\.sort_key=IO_WRITE_RATE\n.*\nfields=0 1\ntree_view=1\n$/,
  );
  expect(stderr).toMatch(/^sort_key on "I\/O": IO_RATE → IO_WRITE_RATE\n/);
});

it.each([
  ["debian-11", "debian-13"],
  ["debian-13", "debian-11"],
])("changes a file for both %s and %s", async (first, second) => {
  const input = "config_reader_min_version=3\nfields=0 1\nscreen:A=PID Command\n";
  const { stdout } = await filtered(input, `tree_view=1 --machine ${first} --machine ${second}`);
  expect(stdout).toBe(
    "config_reader_min_version=3\nfields=0 1\ntree_view=1\nscreen:A=PID Command\n.tree_view=1\n",
  );
});

it.each([
  [
    "delay=5\n",
    "--add-meter Clock --htop-version 3.0",
    "the meter Clock: added, after Uptime in header column 1\n",
  ],
  ["fields=0 46\nsort_direction=0\n", "sort_key=PID", expect.stringContaining("descending → ascending")],
])("keeps or tells what %j has left to htop", async (input, line, stderr) => {
  expect(await filtered(input, line)).toMatchObject({ status: 0, stderr });
});

it("tells of a fault that the change brings", async () => {
  const { status, stderr } = await filtered(SCREENS, "sort_key=IO_RATE");
  expect([status, stderr]).toEqual([0, expect.stringContaining("[sort-not-gathered]")]);
});

describe("refuses, and writes nothing", () => {
  it.each([
    ["dealy=5", 'there is no key "dealy" (did you mean "delay"?)'],
    ["refresh_rate=5", 'there is no key "refresh_rate" (did you mean "delay"?)'],
    ["tree_view=1 delay=0", 'delay takes 1 to 255, in tenths of a second, not "0"'],
    ["delay=1.5", 'not "1.5"'],
    ["delay=", '"delay" needs a value'],
    ["delay", "KEY=VALUE"],
    ["tree_view=true", 'takes 0 (off) or 1 (on), not "true"'],
    ["color_scheme=blak_night", 'did you mean "Black Night"'],
    ["color_scheme=Nord --htop-version 3.2", "in htop 3.2.2, color_scheme takes"],
    [
      "show_cached_memory=0 --htop-version 3.2",
      'htop 3.2.2 has no key "show_cached_memory": it is in htop 3.4.0 and later',
    ],
    ["show_cached_memory=0 --machine debian-13 --machine debian-12", "htop 3.2.2 has no key"],
    ["sort_key=JAIL --platform linux", '"JAIL" is only on FreeBSD'],
    ["sort_key=percent_cpu", 'did you mean "PERCENT_CPU"'],
    ["sort_key=47x", 'there is no column "47x"'],
    ["fields=PID\ndelay=1", 'there is no column "PID\\x0Adelay=1"'],
    ["screen:a\nb=PID", "a name that htop can draw"],
    ["screen:=PID", "a name that htop can draw"],
    ["htop_version=3.4.1", "can't be set"],
    ["--screen b tree_view=1", 'there is no screen "b" (did you mean "B"?)'],
    ["--screen B tree_view=1 --htop-version 3.1", "htop 3.1.2 has no screens"],
    ["--screen B delay=5", "--screen goes with"],
    ["--add-meter Disk", 'did you mean "DiskIO"'],
    ["--add-meter CPU(1)+x", "there is no meter"],
    ["--remove-meter Swop", 'did you mean "Swap"'],
    ["left_meter_modes=1", "has 2 meters"],
    ["right_meter_modes=graph", 'the mode of "Clock" takes'],
    ["column_meters_2=CPU", "has no column 2"],
    ["--diff", "needs something to set"],
  ])("%j", async (line, cause) => {
    const path = scratchFile(HEADER + SCREENS);
    const { status, stdout, stderr } = await run(["set", "--file", path, ...wordsOf(line)]);
    expect([status, stdout, stderr, bytesOf(path)]).toEqual([
      2,
      "",
      expect.stringContaining(cause),
      HEADER + SCREENS,
    ]);
  });

  it.each([
    ["x=1\ndelay = 5\n", "delay=20", ":2:6: warning: There is a space"],
    ["config_reader_min_version=9\n", "delay=20", "[format-too-new]"],
    ["screen:A=PID\r\n.sort_key=PID\r\n", "sort_key=USER", "[line-endings]"],
    ["left_meters=W X Y Z\nleft_meter_modes=1\n", "--add-meter Clock", "[meter-count]"],
    ["left_meters=CPU Swap\nleft_meter_modes=1\n", "--add-meter Clock", "[meter-count]"],
    [`${HEADER}header_layout=two_33_67\n`, "--add-meter Battery", "[layout-after-meters]"],
    ["htop_version=3.2.2\nleft_meters=CPU\nleft_meter_modes=9\n", "delay=20", "[bad-meter-mode]"],
    ["header_margin=0\n", "--add-meter Clock --htop-version 3.0", "[missing-fields]"],
    ["\xFF\xFEd\0=\x005\0\n\0", "delay=20", "[wide-encoding]"],
    ["#!/bin/sh\necho delay=5 > htoprc\n", "delay=20", "[not-an-htoprc]"],
    ["{{ if .a }}\ndelay=20\n{{ end }}\n", "delay=20", "the template decides"],
  ])("for the fault in %j", async (input, line, cause) => {
    expect(await filtered(input, line)).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(cause),
    });
  });
});

it("prints the differences, and then nothing", async () => {
  const args = ["set", "--file", scratchFile("delay=5\n"), "delay=20", "color_scheme=0"];
  expect(await run(args)).toMatchObject({ status: 0, stdout: "delay: 0.5 s → 2 s\n", stderr: "" });
  expect(await run(args)).toMatchObject({ status: 0, stdout: "", stderr: "" });
  expect(bytesOf(args[2])).toBe("delay=20\n");
});

it("writes nothing with --diff", async () => {
  const cwd = scratchFolder({ htoprc: "delay=5\n" });
  expect(await run(wordsOf("set --diff --file htoprc delay=20"), { cwd })).toMatchObject({
    status: 0,
    stdout: "delay: 0.5 s → 2 s\n--- htoprc\n+++ htoprc\n@@ -1,1 +1,1 @@\n-delay=5\n+delay=20\n",
  });
  await run(wordsOf("set --diff --file new/htoprc delay=20"), { cwd });
  expect([bytesOf(join(cwd, "htoprc")), existsSync(join(cwd, "new"))]).toEqual(["delay=5\n", false]);
});

it.each([
  ["3.5", "screen_tabs=1\ndelay=20\n"],
  ["3.1", "delay=20\n"],
  ["3.0", expect.stringMatching(/^fields=0 48 .*\nhide_kernel_threads=1\n.*\nheader_margin=1\ndelay=20\n$/)],
])("fills an empty file so that htop %s looks as it did", async (release, stdout) => {
  expect(await filtered("", `delay=20 --htop-version ${release}`)).toMatchObject({
    stdout,
    stderr: "delay: 1.5 s → 2 s\n",
  });
});

onPosix.describe("htop's own places")("without --file", () => {
  const USUAL = ".config/htop/htoprc";

  /** With a stand-in for htop, which only tells its release. */
  function homeWith(files, release = "3.4.1") {
    const home = scratchFolder({ ...files, "bin/htop": `#!/bin/sh\necho htop ${release}\n` });
    chmodSync(join(home, "bin/htop"), 0o755);
    const env = { HOME: home, PATH: join(home, "bin"), XDG_CONFIG_HOME: undefined, HTOPRC: undefined };
    return { at: (path) => join(home, path), set: (line) => run(["set", ...wordsOf(line)], { env }) };
  }

  it("creates the file and its folders, for the user alone", async () => {
    const { at, set } = homeWith({});
    expect(await set("delay=20")).toMatchObject({ status: 0, stderr: `htoprc-lsp: created ${at(USUAL)}\n` });
    expect([bytesOf(at(USUAL)), statSync(at(USUAL)).mode & 0o777]).toEqual([
      "screen_tabs=1\ndelay=20\n",
      0o600,
    ]);
  });

  it("changes ~/.htoprc where htop reads that", async () => {
    const { at, set } = homeWith({ ".htoprc": "delay=5\n" });
    await set("delay=20");
    expect([bytesOf(at(".htoprc")), existsSync(at(USUAL))]).toEqual(["delay=20\n", false]);
  });

  it("goes by the htop that is installed, not by the one that wrote the file", async () => {
    const files = { [USUAL]: "htop_version=3.4.1\n" };
    expect((await homeWith(files, "3.2.2").set("show_cached_memory=0")).stderr).toContain(
      "htop 3.2.2 has no",
    );
  });

  it("writes through a link, and not through one that leads nowhere", async () => {
    const { at, set } = homeWith({ kept: "delay=5\n", ".config/htop/x": "" });
    symlinkSync(at("kept"), at(USUAL));
    symlinkSync(at("gone"), at("broken"));
    await set("delay=20");
    expect([bytesOf(at("kept")), lstatSync(at(USUAL)).isSymbolicLink()]).toEqual(["delay=20\n", true]);
    expect([(await set(`--file ${at("broken")} delay=20`)).status, existsSync(at("gone"))]).toEqual([
      2,
      false,
    ]);
  });

  it("leaves a read-only file", async () => {
    const { at, set } = homeWith({ [USUAL]: "delay=5\n" });
    chmodSync(at(USUAL), 0o444);
    expect(await set("delay=20")).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining("not changed, and left as it is: it is read-only"),
    });
  });
});
