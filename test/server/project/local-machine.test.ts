import { afterEach, expect, it, vi } from "vitest";

afterEach(() => {
  vi.restoreAllMocks();
  vi.resetModules();
});

it.each([
  ["linux", "2.36"],
  ["win32", undefined],
  ["darwin", undefined],
])("on %s, asks Node for a report only to learn glibc %s", async (platform, glibc) => {
  vi.resetModules();
  const { localMachine } = await import("../../../server/project/local-machine");
  vi.spyOn(process, "platform", "get").mockReturnValue(platform);
  const getReport = vi.spyOn(process.report, "getReport");
  getReport.mockReturnValue({ header: { glibcVersionRuntime: "2.36" } });
  expect([localMachine().glibc, getReport.mock.calls.length]).toEqual([glibc, glibc ? 1 : 0]);
});
