// A warning is for something that the person chose and won't get.
import { describe, expect, it } from "vitest";
import { firstReleaseOn, HEAD, OLDEST_TARGET, releaseName } from "../../../server/htop/catalog/releases";
import { PLATFORMS } from "../../../server/htop/catalog/types";
import { presetNamed, PRESETS } from "../../../server/htop/machine/presets";
import { applyEdits } from "../../../server/text/edits";
import { FIRST_RUNS } from "../../recordings/cases";
import { machineOf, readAnswers } from "../../recordings/recorded";
import { resolved } from "../../support/resolve";
import { findingsIn, fixed } from "../../support/rules";

const answers = readAnswers();
const on = (...machines) => ({ targetMachines: machines.map((machine) => presetNamed(machine) ?? machine) });

/** Recordings leave out the version line, which htop writes from 3.1 on. */
const withVersion = (release, saved) =>
  saved.startsWith("config_reader") ? `htop_version=${release}\n${saved}` : saved;
const firstRun = (build, name = "a first run") =>
  withVersion(machineOf(build).htopVersion, `${answers[build][name].join("\n")}\n`);

const summary = (bytes, options) =>
  findingsIn(bytes, options).map(
    ({ severity, code, start, end }) => `${severity} ${code} ${bytes.slice(start, end)}`,
  );

/** 3.2.1 ends a screen at the first column that it lacks, so there even an untouched file can lose Command. */
function losesCommand(bytes, { htopVersion }) {
  const withCommand = (file) => file.match(/^screen:.* Command$/gm)?.length ?? 0;
  return htopVersion === "3.2.1" && withCommand(resolved(bytes, htopVersion)) < withCommand(bytes);
}

function expectToPass(bytes, machines) {
  for (const machine of machines) {
    const wanted = losesCommand(bytes, machine) ? /^(warning unknown-column \w+\n?)+$/ : /^(info .*)?$/;
    expect(summary(bytes, on(machine)).join("\n"), `${machine.name}\n${bytes}`).toMatch(wanted);
  }
}

describe("a file that nobody has touched passes, with at most one info for a machine", () => {
  const HTOP_3_1 = { name: "3.1", htopVersion: "3.1" };

  it.each(Object.keys(answers))("as the real %s wrote it, on every preset", (build) => {
    for (const name of Object.keys(FIRST_RUNS)) expectToPass(firstRun(build, name), [...PRESETS, HTOP_3_1]);
  });

  const FLEET = ["debian-11", "rhel-8", "debian-12", "homebrew"].map(presetNamed);

  // pcp-htop has a file of its own, which no preset reads.
  it.each(PLATFORMS.filter((platform) => platform !== "pcp"))(
    "from every release on %s, with any number of CPUs",
    (platform) => {
      for (let release = Math.max(OLDEST_TARGET, firstReleaseOn(platform)); release <= HEAD; release++) {
        const [version, cpus] = [releaseName(release), 2 ** (release % 9)];
        expectToPass(withVersion(version, resolved("", version, platform, cpus)), FLEET);
      }
    },
  );

  const DELAYS = " PERCENT_SWAP_DELAY PERCENT_IO_DELAY";

  it.each([
    ["without its version line", "3.5.3", /^htop_version.*\n/, ""],
    ["from a build with hwloc", "3.3.0", "header_layout", "topology_affinity=0\nheader_layout"],
    ["from a build without delay accounting", "3.4.1", DELAYS, ""],
    ["from such a build of 3.2.1", "3.2.1", `${DELAYS} Command`, ""],
    ["after an upgrade", "3.4.1", "htop_version=3.4.1", "htop_version=3.5.3"],
  ])("%s", (_, build, old, changed) => {
    const bytes = firstRun(build).replace(old, changed);
    expect(bytes).not.toBe(firstRun(build));
    expectToPass(bytes, PRESETS);
  });

  it("but not where 3.2.1 drops the end of Main", () => {
    expect(summary(firstRun("3.5.3"), on("rhel-8"))).toEqual(["warning unknown-column M_PRIV"]);
    const [{ fixes }] = findingsIn(firstRun("3.5.3"), on("rhel-8", "arch"));
    expect(resolved(applyEdits(firstRun("3.5.3"), fixes[0].edits), "3.2.1")).toMatch(/Main=.* Command$/m);
  });
});

/** The first run of 3.5.3, with each text replaced by the next. */
function edited(...changes) {
  let bytes = firstRun("3.5.3");
  for (let index = 0; index < changes.length; index += 2) {
    expect(bytes).toMatch(changes[index]);
    bytes = bytes.replace(changes[index], changes[index + 1]);
  }
  return bytes;
}

const OWN_SCREEN = [
  /$/,
  "screen:Mem=PID M_PRIV Command\n.sort_key=M_PRIV\n.sort_direction=-1\n.stable_tree_view=0\n",
];
const IO_SORTED = [".sort_key=IO_RATE", ".sort_key=IO_READ_RATE"];

describe("what the person chose and a machine loses is a warning", () => {
  it.each([
    [["show_cached_memory=1", "show_cached_memory=0"], "debian-12", ["key-too-new show_cached_memory"]],
    [[".stable_tree_view=0", ".stable_tree_view=1"], "debian-13", ["key-too-new .stable_tree_view"]],
    [[".stable_tree_view=0", ".stable_tree_view=1"], "debian-11", ["key-too-new screen"]],
    [[/$/, "topology_affinity=1\n"], "debian-13", ["key-not-built topology_affinity"]],
    [OWN_SCREEN, "debian-12", ["unknown-column M_PRIV", "unknown-sort-key M_PRIV"]],
    [OWN_SCREEN, "ubuntu-22.04", ["key-too-new screen"]],
    [["screen:Main", "screen:Mine"], "debian-11", ["key-too-new screen"]],
    [[" IO_PRIORITY", ""], "debian-11", ["key-too-new screen"]],
    [IO_SORTED, "debian-11", ["key-too-new screen"]],
    [IO_SORTED, "homebrew", ["unknown-sort-key IO_READ_RATE"]],
    [["TIME Command", "TIME GPU_TIME Command", "49 1", "49 131 1"], "debian-12", ["unknown-column GPU_TIME"]],
    [["TIME Command", "TIME GPU_TIME Command", "49 1", "49 131 1"], "debian-11", ["unknown-column 131"]],
    [["M_RESIDENT", "GPU_TIME M_RESIDENT"], "rhel-8", ["unknown-column GPU_TIME"]],
    [["Memory Swap", "Memory GPU"], "debian-12", ["unknown-meter GPU"]],
    [["Memory Swap", "Memory Zram"], "debian-11", ["key-too-new column_meters_0"]],
    [["_0=1 1 1", "_0=1 3 1"], "debian-11", ["key-too-new column_meter_modes_0"]],
    [["Memory Swap", "Memory Zram"], "homebrew", ["unknown-meter Zram"]],
    [["color_scheme=0", "color_scheme=7"], "debian-12", ["out-of-range 7"]],
    [["two_50_50", "two_33_67"], "debian-11", ["key-too-new header_layout"]],
  ])("%j on %s", (changes, machine, expected) => {
    const bytes = edited(...changes);
    expect(summary(bytes, on(machine))).toEqual(expected.map((finding) => `warning ${finding}`));

    for (const options of [on(machine), on(machine, "arch")]) {
      expect(fixed(bytes, options)).toBe(bytes);
      for (const { edits } of findingsIn(bytes, options).flatMap(({ fixes }) => fixes))
        expect(resolved(applyEdits(bytes, edits), "3.5.3")).toBe(resolved(bytes, "3.5.3"));
    }
  });

  it("and an error where htop 3.1 stops reading", () => {
    const found = summary(edited("delay=15", "delay=5"), { htopVersion: "3.1" });
    expect(found).toEqual(["error format-too-new 3"]);
  });

  it("as is a key that the writing htop doesn't have", () => {
    const bytes = `${firstRun("3.2.2")}show_cached_memory=1\n`;
    expect(summary(bytes, {})).toEqual(["warning key-too-new show_cached_memory"]);
  });
});

it.each([
  ["columns", "TIME Command", "TIME PPID Command", "49 1", "49 3 1"],
  ["tree", "\ntree_view=0", "\ntree_view=1", ".tree_view=0", ".tree_view=1"],
])("htop 3.0 loses nothing when the older keys repeat the first screen's %s", (_, ...changes) => {
  expect(summary(edited(...changes), on("debian-11")).filter((line) => !line.startsWith("info"))).toEqual([]);
});

describe("a fix for some machines", () => {
  const fixesFor = (bytes, options) =>
    findingsIn(bytes, options).flatMap(({ fixes }) => fixes.map(({ edits }) => applyEdits(bytes, edits)));
  const NEW_KEY = "show_cached_memory=0\n";

  it("removes a line only if it works on none", () => {
    expect(fixesFor(NEW_KEY, on("debian-12", "rhel-9"))).toEqual([""]);
    expect(fixesFor(NEW_KEY, on("debian-12", "debian-13"))).toEqual([]);
    expect(fixesFor(`{{ if .a }}\n${NEW_KEY}{{ end }}\n`, on("debian-12", "debian-13"))).toEqual([]);
    expect(fixesFor(`htop_version=3.4.1\n${NEW_KEY}`, { htopVersion: "3.2" })).toEqual([]);
  });

  it("keeps what the file's own htop has, when no listed machine has it", () => {
    const bytes = "htop_version=3.4.1\nscreen:A=PID M_PRIV Command\n";
    expect(fixesFor(bytes, on("homebrew", "debian-12"))).toEqual([]);
    expect(fixesFor(bytes, { platform: "macos" })).toEqual([bytes.replace(" M_PRIV", "")]);
  });

  it("is offered if the others do the same afterwards", () => {
    expect(fixesFor("sort_key=TIME\n", on("debian-12", "arch"))).toEqual(["sort_key=49\n"]);
  });

  it("still corrects a typing mistake in a file from a newer htop", () => {
    const [first] = fixesFor("htop_version=3.4.1\nscreen:A=PID USR\n", on("debian-12"));
    expect(first).toContain("=PID USER\n");
  });

  it("still stops a crash", () => {
    const bytes = "left_meters=Memory CPU(8)\nleft_meter_modes=1 1\n";
    expect(fixesFor(bytes, on({ name: "pi", cpus: 4 }, { name: "big", cpus: 8 }))).not.toEqual([]);
  });
});
