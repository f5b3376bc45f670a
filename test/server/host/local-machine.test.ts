import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { afterEach, expect, it, vi } from "vitest";
import { onLinux } from "../../support/systems";

afterEach(() => {
  vi.restoreAllMocks();
  syncBuiltinESMExports();
  vi.unstubAllEnvs();
  vi.resetModules();
});

it.each([
  ["linux", "2.36"],
  ["win32", undefined],
  ["darwin", undefined],
])("on %s, asks Node for a report only to learn glibc %s", async (platform, glibc) => {
  vi.resetModules();
  const { localMachine } = await import("../../../server/host/local-machine");
  vi.spyOn(process, "platform", "get").mockReturnValue(platform);
  const getReport = vi.spyOn(process.report, "getReport");
  getReport.mockReturnValue({ header: { glibcVersionRuntime: "2.36" } });
  expect([localMachine().glibc, getReport.mock.calls.length]).toEqual([glibc, glibc ? 1 : 0]);
});

it.each([
  ["linux", { LC_ALL: "C", LC_CTYPE: "C.UTF-8" }, "c"],
  ["linux", { LC_CTYPE: "en_GB.utf8", LANG: "C" }, "utf-8"],
  ["linux", {}, "c"],
  ["darwin", {}, undefined],
])("on %s with %j, takes the locale for %s", async (platform, variables, locale) => {
  const { localMachine } = await import("../../../server/host/local-machine");
  vi.spyOn(process, "platform", "get").mockReturnValue(platform);
  for (const name of ["LC_ALL", "LC_CTYPE", "LANG"]) vi.stubEnv(name, variables[name] ?? "");
  expect(localMachine().locale).toBe(locale);
});

onLinux.it("/usr/bin").each([
  ["ID=debian", "debian"],
  ['ID=pop\nID_LIKE="ubuntu debian"', "debian"],
  ['ID=fedora\nNAME="not debian"', undefined],
])("takes a program in /usr/bin, on a system with %j, for one packaged by %s", async (system, packager) => {
  const { installedHtop } = await import("../../../server/host/local-machine");
  vi.stubEnv("PATH", "/usr/bin");
  vi.spyOn(fs, "readFileSync").mockReturnValue(system);
  syncBuiltinESMExports();
  expect(installedHtop("env").packager).toBe(packager);
});
