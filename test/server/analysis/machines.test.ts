import { describe, expect, it } from "vitest";
import { analyze } from "../../../server/analysis/analyze";
import { meaningOf } from "../../../server/htop/descriptions/meanings";
import { presetNamed } from "../../../server/htop/machine/presets";
import { chooseTarget } from "../../../server/htop/machine/target";
import { resolve } from "../../../server/htop/resolver/resolve";
import { sourceOf } from "../../../server/text/source";
import { run } from "../../support/cli";
import { scratchFolder, utf8 } from "../../support/files";
import { linesOf } from "../../support/preview";
import { resolved } from "../../support/resolve";
import { findingsIn, fixed } from "../../support/rules";

const CONTAINER = { name: "container", locale: "c" };
const on = (...machines) => ({
  targetMachines: machines.map((machine) => presetNamed(machine) ?? machine),
});
const screen = (name) => utf8(`screen:${name}=PID\n`);
const meters = (names, modes) => `column_meters_0=${names}\ncolumn_meter_modes_0=${modes}\n`;
const summary = (bytes, options) =>
  findingsIn(bytes, options)
    .filter(({ code }) => code !== "tab-padding")
    .map(({ severity, code, machines }) => [severity, code, ...(machines ?? [])].join(" "));

describe("a character that is newer than a C library", () => {
  const heart = screen("🩷");

  it("is an info where no library is known, which says where it won't show", () => {
    expect(findingsIn(heart).map(({ severity, message }) => `${severity}: ${message}`)).toContainEqual(
      expect.stringMatching(
        /^info: U\+1FA77 is new in Unicode 15, .* glibc 2\.37, as on debian-11, debian-12 and ubuntu-22\.04$/,
      ),
    );
    expect(summary(screen("🫠"))).toEqual([]);
  });

  it("is unprintable on just the machines that lack it", () => {
    expect(summary(heart, on("debian-12"))).toEqual(["error unprintable-character"]);
    expect(summary(heart, on("debian-13"))).toEqual([]);
    const options = on("debian-12", "debian-13", "ubuntu-22.04");
    expect(summary(heart, options)).toContain("error unprintable-character debian-12 ubuntu-22.04");
    expect(findingsIn(heart, options).find(({ machines }) => machines?.length === 2).message).toMatch(
      /^on debian-12 and ubuntu-22\.04: U\+1FA77 \(from Unicode 15\)/,
    );
  });

  it.each([
    [["debian-12"], "a\uFFFD"],
    [["debian-12", "debian-13"], "a\uFFFD🩷"],
    [["debian-13", "debian-12"], "a\uFFFD🩷"],
  ])("is replaced only if no machine draws it: %j", (names, after) => {
    expect(fixed(screen("a\x1B🩷"), on(...names))).toBe(screen(after));
  });

  it("has a guess that names the machine which draws it", () => {
    const finding = findingsIn(heart, on("debian-12", "debian-13")).find(
      ({ severity }) => severity === "error",
    );
    expect(finding.fixes[0]).toMatchObject({
      verdict: "costly",
      title: expect.stringContaining("right on debian-13"),
    });
  });
});

it("warns of a name that is not ASCII in the C locale, in place of its padding", () => {
  expect(findingsIn(screen("Café"), on(CONTAINER))).toMatchObject([
    { code: "non-ascii-name", severity: "warning" },
  ]);
  expect(summary(screen("Main"), on(CONTAINER))).toEqual([]);
});

it("merges what two releases do alike, and keeps apart what they don't", () => {
  const options = on("debian-12", "debian-13");
  expect(findingsIn("color_scheme=42\n", options)).toEqual([
    expect.objectContaining({
      message: "There is no colour scheme 42, so htop uses the default. Choose from 0 to 6",
    }),
  ]);
  expect(summary("show_cached_memory=0\n", options)).toEqual(["warning key-too-new debian-12"]);
});

it("applies a fix only if it is safe on every machine", () => {
  const wakesNewKey = "Show_cached_memory=0\n";
  expect(fixed(`show_cached_memory=1\n${wakesNewKey}`, on("debian-12"))).not.toContain(wakesNewKey);
  expect(fixed(`show_cached_memory=1\n${wakesNewKey}`, on("debian-12", "debian-13"))).toContain(wakesNewKey);
});

it("knows that Debian's builds have no topology_affinity", () => {
  expect(summary("topology_affinity=1\n", on("rhel-9", "debian-13", "ubuntu-22.04"))).toEqual([
    "warning key-not-built debian-13 ubuntu-22.04",
  ]);
  expect(summary("topology_affinity=1\n", {})).toEqual([]);
});

it("knows that Arch's and Homebrew's builds have none either", () => {
  expect(findingsIn("topology_affinity=1\n", on("fedora-45", "arch", "homebrew"))).toMatchObject([
    { machines: ["arch", "homebrew"], message: expect.stringContaining("built without hwloc") },
  ]);
});

it.each(["show_cpu_temperature", "degree_fahrenheit"])("knows that macOS has no %s", (key) => {
  expect(findingsIn(`${key}=1\n`, on("arch", "homebrew"))).toMatchObject([
    {
      code: "key-not-built",
      machines: ["homebrew"],
      message: expect.stringContaining("no CPU temperatures on macOS"),
    },
  ]);
  expect(summary(`${key}=0\n`, on("arch", "homebrew"))).toEqual([]);
  expect(summary(`${key}=1\n`, { platform: "freebsd" })).toEqual([]);
  expect(summary(`${key}=1\n`, { platform: "freebsd", htopVersion: "3.0.5" })).toEqual([
    expect.stringContaining("key-not-built"),
  ]);
});

describe("CPU(n)", () => {
  it.each([
    ["CPU(4)", 1, []],
    ["CPU(5)", 1, ["error missing-cpu"]],
    ["CPU(5)", 0, ["error missing-cpu"]],
    ["CPU(5)", 2, ["warning missing-cpu"]],
    ["CPU(-1)", 2, ["error missing-cpu"]],
  ])("%s in mode %i, on 4 CPUs", (name, mode, expected) => {
    expect(summary(meters(name, mode), on({ name: "pi", cpus: 4 }))).toEqual(expected);
    const crashes = resolved(meters(name, mode), "3.2.2", "linux", 4) === null;
    expect(crashes).toBe(expected[0] === "error missing-cpu");
  });

  it("gives one info for the highest where no machine is named, and an error for a huge one", () => {
    expect(findingsIn(meters("CPU(1) CPU(8) CPU(2) CPU(99999999999)", "1 1 1 2"))).toMatchObject([
      { severity: "info", message: expect.stringContaining("needs 8 CPUs") },
      { severity: "error" },
    ]);
  });
});

it.each([
  ["3.2.2", 4, "AllCPUs", "Tasks"],
  ["3.2.2", 5, "LeftCPUs", "RightCPUs"],
  ["3.2.2", 9, "LeftCPUs2", "RightCPUs2"],
  ["3.2.2", 17, "LeftCPUs4", "RightCPUs4"],
  ["3.2.2", 128, "LeftCPUs8", "RightCPUs8"],
  ["3.2.2", 129, "CPU", "Tasks"],
  ["3.0.5", 129, "LeftCPUs2", "RightCPUs2"],
])("gives %s on %i CPUs its default header", (version, cpus, ...first) => {
  const saved = resolved("", version, "linux", cpus);
  expect(Array.from(saved.matchAll(/_meters\w*=(\w+)/g), ([, name]) => name)).toEqual(first);
});

describe("the patches of Debian 11's htop", () => {
  const RELEASED = { htopVersion: "3.0.5" };
  const debian = (own = {}) => ({ ...presetNamed("debian-11"), ...own });
  const ASCENDING = "fields=0 46 1\nsort_key=46\nsort_direction=1\n";

  it("give it the sort directions of 3.1, in findings, the preview and hints", () => {
    for (const name of ["debian-11", "ubuntu-22.04"]) {
      expect(summary(ASCENDING, on(name))).toEqual(["warning upside-down-sort"]);
    }
    expect(summary(ASCENDING, on(RELEASED))).toEqual([]);
    expect(linesOf(ASCENDING, debian()).join()).toContain("CPU%△");
    expect(linesOf(ASCENDING, RELEASED).join()).toContain("CPU%▽");

    const hintOn = (machine) => {
      const { reader, entries } = analyze(sourceOf(ASCENDING), on(machine)).context;
      return meaningOf(entries.at(-1).keyInfo, 1, reader);
    };
    expect([debian(), RELEASED].map(hintOn)).toEqual(["ascending", "descending"]);
  });

  it("give it the default header of 3.1", () => {
    const { header } = resolve("", chooseTarget([], {}, debian({ cpus: 24 })));
    expect(header.columns[0].names[0]).toBe("LeftCPUs4");
  });

  it("reach a machine that is made from it, unless that has another release", async () => {
    const machines = [
      { name: "pi", from: "debian-11", cpus: 4 },
      { name: "old", from: "debian-11", htopVersion: "3.0.2" },
    ];
    const cwd = scratchFolder({ htoprc: ASCENDING, ".htoprc-lsp.json": JSON.stringify({ machines }) });
    expect((await run(["check", "htoprc"], { cwd })).stdout).toMatch(/warning: on pi: .*upside-down-sort/);
  });
});
