import { expect, it } from "vitest";
import { catalogOf, EVERYTHING } from "../../../server/htop/catalog/catalog";
import { firstReleaseOn, NEWEST, OLDEST_TARGET } from "../../../server/htop/catalog/releases";
import { PLATFORMS } from "../../../server/htop/catalog/types";
import { describeColumn } from "../../../server/htop/descriptions/columns";
import { describeMeter } from "../../../server/htop/descriptions/header";
import { describeKey } from "../../../server/htop/descriptions/keys";
import { resolved } from "../../support/resolve";

it.each([
  ["keys", describeKey],
  ["columns", describeColumn],
  ["meters", describeMeter],
])("describes all %s in one line", (table, describe) => {
  expect([...EVERYTHING[table].keys()].filter((name) => !/^[^\n]{10,}\.$/.test(describe(name)))).toEqual([]);
});

it.each(PLATFORMS)("has default screens made of known columns for every release on %s", (platform) => {
  for (let release = Math.max(OLDEST_TARGET, firstReleaseOn(platform)); release <= NEWEST; release++) {
    const { defaultScreens, columns, meters } = catalogOf(release, release, platform);
    expect(defaultScreens.length).toBeGreaterThan(0);
    expect(
      defaultScreens.flatMap((screen) => screen.columns.split(" ")).filter((name) => !columns.has(name)),
    ).toEqual([]);
    expect(meters.has("CPU")).toBe(true);
  }
});

it("numbers columns by platform", () => {
  expect(resolved("fields=0 100\n", "3.4", "freebsd")).toContain("screen:Main=PID JAIL\n");
  expect(resolved("fields=0 100\n", "3.4", "solaris")).toContain("screen:Main=PID ZONE\n");
});
