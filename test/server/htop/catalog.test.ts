import { describe, expect, it } from "vitest";
import { describePlatforms, lifetimeOf } from "../../../server/htop/catalog/availability";
import { EVERYTHING } from "../../../server/htop/catalog/catalog";
import {
  FACTS,
  firstReleaseOn,
  NEWEST,
  OLDEST_TARGET,
  releaseName,
} from "../../../server/htop/catalog/releases";
import { PLATFORMS } from "../../../server/htop/catalog/types";
import { describeColumn } from "../../../server/htop/descriptions/columns";
import { describeMeter } from "../../../server/htop/descriptions/header";
import { describeKey } from "../../../server/htop/descriptions/keys";
import { defaultOf } from "../../../server/htop/descriptions/reference";
import { chooseTarget } from "../../../server/htop/machine/target";
import { identifyKey } from "../../../server/htop/syntax/keys";
import { findingsIn } from "../../support/rules";
import { resolved } from "../../support/resolve";

it.each([
  ["keys", describeKey],
  ["columns", describeColumn],
  ["meters", describeMeter],
])("describes all %s in one line", (table, describe) => {
  expect([...EVERYTHING[table].keys()].filter((name) => !/^[^\n]{10,}\.$/.test(describe(name)))).toEqual([]);
});

it.each([
  ["columns", "PID", "all platforms"],
  ["columns", "M_DT", "pcp-htop; Linux up to 3.0.5"],
  ["columns", "M_SWAP", "Linux, pcp-htop"],
  ["meters", "GPU", "Linux; macOS from 3.5.0"],
  ["keys", "degree_fahrenheit", "Linux, pcp-htop; FreeBSD from 3.1.0"],
])("says where, of the %s, %s is and was", (table, name, platforms) => {
  expect(describePlatforms(lifetimeOf(table, name))).toBe(platforms);
});

it.each([
  ["3.5.3", "screen_tabs", "0 (off) if a file leaves it out, and 1 (on) with no file"],
  ["3.0.5", "header_margin", "0 (off) if a file leaves it out, and 1 (on) with no file"],
  ["3.5.3", "header_margin", "1 (on)"],
])("gives %s's default of %s, with a file and without", (htopVersion, name, words) => {
  expect(defaultOf(identifyKey(name), chooseTarget([], { htopVersion }))).toBe(words);
});

it.each(PLATFORMS)("has defaults for every release on %s, in which no rule finds a fault", (platform) => {
  for (let release = Math.max(OLDEST_TARGET, firstReleaseOn(platform)); release <= NEWEST; release++) {
    const htopVersion = releaseName(release);
    const saved = resolved("", htopVersion, platform);
    expect(saved).toMatch(/^fields=0 \d+ /m);
    expect(findingsIn(saved, { htopVersion, platform }), htopVersion).toEqual([]);
  }
});

it("takes the defaults of a development build from htop's main", () => {
  expect(resolved("delay=5\n", "3.5.3")).toContain("hide_userland_threads=0\n");
  expect(resolved("delay=5\n", "3.6.0-dev-3.5.3-90-g1a4504c")).toContain("hide_userland_threads=1\n");
});

it("ends no span at the catalog's last entry, so that a new release changes only the rows that it must", () => {
  const { releases, ...tables } = FACTS;
  const ends = Object.values(tables).flatMap((rows) => rows.flatMap((row) => row.in.map((span) => span[1])));
  expect(ends).toContain(null);
  expect(ends).not.toContain(releases.at(-1));
});

it("numbers columns by platform", () => {
  expect(resolved("fields=0 100\n", "3.4", "freebsd")).toContain("screen:Main=PID JAIL\n");
  expect(resolved("fields=0 100\n", "3.4", "solaris")).toContain("=PID ZONE\n");
});

it("reads a double space in fields as each release does", () => {
  expect(resolved("fields=48  1\n", "3.0")).toContain("fields=48 0 1\n");
  expect(resolved("fields=48  1\n", "3.1")).toContain("fields=48 1\n");
});

describe("pcp-htop's own columns", () => {
  const screen = "screen:Main=PID Dynamic(fds) Command\n";
  const sorted = `${screen}.sort_key=Dynamic(fds)\n`;

  it("stay in their screen, on pcp alone", () => {
    expect(resolved(screen, "3.4", "pcp")).toContain(screen);
    expect(resolved(screen, "3.4", "linux")).toContain("screen:Main=PID Command\n");
    expect(resolved("fields=0 Dynamic(fds) 1\n", "3.1", "pcp")).toContain("fields=0 Dynamic(fds) 1\n");
  });

  it.each([
    ["3.4.1", sorted, ".sort_key=fds"],
    ["3.4.1", `${sorted}.dynamic=disks\n`, ".sort_key=Dynamic(fds)"],
    ["3.4.1", `${screen}.sort_key=fds\n`, ".sort_key=PID"],
    ["3.5.3", sorted, ".sort_key=PID"],
  ])("are a sort key that %s reads from %j and saves as %s", (version, bytes, line) => {
    expect(resolved(bytes, version, "pcp").split("\n")).toContain(line);
  });
});
