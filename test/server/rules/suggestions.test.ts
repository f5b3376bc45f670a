import { describe, expect, it } from "vitest";
import { codesIn, findingsIn } from "../../support/rules";

describe("the name that was meant", () => {
  const meter = (name) => `column_meters_0=${name}\ncolumn_meter_modes_0=0\n`;

  it.each([
    ["screen:A=PERCENT_GPU\n", "GPU_PERCENT"],
    ["screen:A=CPU_PERCENT\n", "PERCENT_CPU"],
    ["screen:A=PERCENT_CUP\n", "PERCENT_CPU"],
    ["screen:A=IO_READ\n", "IO_READ_RATE"],
    ["header_layout=four\n", "four_25_25_25_25"],
    ["header_layout=three\n", "three_33_34_33"],
    ["header_layout=two_67\n", "two_67_33"],
    [meter("AverageLoad"), "LoadAverage"],
    [meter("Network"), "NetworkIO"],
    ["left_meters=LeftCPUs LeftCPU2\nleft_meter_modes=1 1\n", "LeftCPUs2"],
    [meter("LeftCPUs3"), undefined],
    [meter("Mem"), "Memory"],
    ["show_cpu_temp=1\n", "show_cpu_temperature"],
    ["kernel_threads=1\n", "hide_kernel_threads"],
    ["show=1\n", undefined],
  ])("in %j is %s", (bytes, meant) => {
    const [{ message }] = findingsIn(bytes);
    expect(/Did you mean "(.*)"/.exec(message)?.[1]).toBe(meant);
  });

  it("may be one that the target lacks", () => {
    expect(findingsIn("screen:A=PERCENT_GPU\n", { htopVersion: "3.2" })).toMatchObject([
      { message: expect.stringContaining('"GPU_PERCENT" needs htop 3.4.0'), fixes: [] },
    ]);
  });

  it.each([
    ["3.2.2", "macos", "DiskIO", "needs htop 3.3.0 or later on macOS"],
    ["3.2.2", "linux", "FileDescriptors", "needs htop 3.3.0 or later"],
    ["3.0.5", "macos", "HugePages", "exists on Linux but not on macOS"],
  ])("is placed in time and by platform, for %s on %s", (htopVersion, platform, name, reason) => {
    const [{ message }] = findingsIn(`fields=0\nleft_meters=${name}\nleft_meter_modes=0\n`, {
      htopVersion,
      platform,
    });
    expect(message).toBe(`"${name}" ${reason}, so htop doesn't show it`);
  });

  it("is not sought in prose", () => {
    expect(codesIn("kernel threads are hidden\n")).toEqual(["not-a-setting"]);
  });
});
