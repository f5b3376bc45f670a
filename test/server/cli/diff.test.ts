import { spawnSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { NEWEST_NAME } from "../../../server/htop/catalog/releases";
import { BIN, run } from "../../support/cli";
import { scratchFolder } from "../../support/files";
import { describeWithTools } from "../../support/reference";
import { resolved } from "../../support/resolve";
import { LEGACY, MODERN } from "../../support/samples";
import { onPosix } from "../../support/systems";

const savedBy = (release, file) => `htop_version=${release}\n${resolved(file, release)}`;
const compared = (old, fresh, flags = [], others = {}) =>
  run(["diff", "old", "new", ...flags], { cwd: scratchFolder({ old, new: fresh, ...others }) });

it("says in words what differs, with the sorting and the tree last", async () => {
  const fresh = "tree_view=1\ncolor_scheme=5\nleft_meters=Memory\nleft_meter_modes=3\n";
  expect(await compared("left_meters=Memory Swap\nleft_meter_modes=1 1\n", fresh)).toMatchObject({
    status: 1,
    stdout:
      'color_scheme: Default → Black Night\nthe meter Swap: removed\nMemory: bar → graph\ntree_view on "Main": off → on\n',
    stderr: "",
  });
});

it.each(["3.2.2", "3.5.3"])(
  "finds nothing between a file and what htop %s saves from it",
  async (release) => {
    for (const file of [LEGACY, MODERN, "delay=5\n"])
      expect(await compared(file, savedBy(release, file))).toMatchObject({ status: 0, stdout: "" });
  },
);

it("compares one file with what htop does without one", async () => {
  expect((await run(["diff", "-"], { input: "delay=5\n" })).stdout).toBe(
    "delay: 1.5 s → 0.5 s\nscreen_tabs: on → off\n",
  );
});

it.each(["3.0.5", "3.1.2", "3.2.2", "3.5.3"])(
  "finds nothing in the first file that %s saves",
  async (release) => {
    expect(await run(["diff", "-"], { input: savedBy(release, "") })).toMatchObject({
      status: 0,
      stdout: "",
    });
  },
);

it("says that a file has lines which htop loses", async () => {
  expect(await compared("delay = 5\n", "# none\n")).toMatchObject({
    status: 0,
    stderr: "htoprc-lsp: old: the file has 1 fault: see htoprc-lsp check\n",
  });
});

it("sees the columns of any platform", async () => {
  expect((await compared("screen:A=PID JAIL\n", "screen:A=PID OOM\n")).stdout).toMatch(/JAIL[^]*OOM/);
});

describe("the release that reads both", () => {
  const [OLDER, NEWER] = ["htop_version=3.1.2\n", "htop_version=3.4.1\n"];
  const MACHINES = { machines: ["debian-11", "debian-12"] };

  it.each([
    [OLDER, NEWER, [], {}, "3.4.1"],
    [NEWER, OLDER, [], {}, "3.4.1"],
    [OLDER, NEWER, ["--htop-version", "3.2"], {}, "3.2.2"],
    [OLDER, NEWER, ["--machine", "debian-11"], {}, "3.0.5"],
    ["delay=5\n", OLDER, [], {}, "3.1.2"],
    ["show_cached_memory=0\n", OLDER, [], {}, NEWEST_NAME],
    ["", "", [], {}, NEWEST_NAME],
    [OLDER, OLDER, [], MACHINES, "3.2.2"],
    [OLDER, NEWER, [], MACHINES, "3.4.1"],
    ["", "", [], { htopVersion: "3.3" }, "3.3.0"],
  ])("%j and %j, with %j and %j, is %s", async (old, fresh, flags, settings, release) => {
    const others = { ".htoprc-lsp.json": JSON.stringify(settings) };
    const { stdout } = await compared(old, fresh, ["--format", "json", ...flags], others);
    expect(JSON.parse(stdout).htopVersion).toBe(release);
  });
});

it("has the same list in JSON, with nothing ill-formed", async () => {
  const [old, fresh] = ["screen:\xE9\x1B=PID\n", "delay=5\nscreen:\xE9\x1B=PID USER\n"];
  const { status, stdout } = await compared(old, fresh, ["--format", "json"]);
  const [first, second] = (await compared(old, fresh)).stdout.split("\n");
  expect([status, JSON.parse(stdout).differences]).toEqual([
    1,
    [
      { kind: "setting", change: "changed", name: "delay", before: "1.5 s", after: "0.5 s", message: first },
      { kind: "column", change: "added", name: "USER", screen: "\uFFFD\x1B", after: "USER", message: second },
    ],
  ]);
  expect(second).toBe('the column USER on "\\xE9\\x1B": added, after PID');
});

it.each([
  ["", "takes two files"],
  ["a a a", "takes two files"],
  ["- -", "only one"],
  ["a missing", "missing: no such file"],
  ["a .", ".: it is a folder"],
  ["a huge", "larger than 1 MiB"],
  ["crash crash", "crashes on both files"],
])("refuses %j", async (line, cause) => {
  const crash = "htop_version=3.2.2\nleft_meters=CPU\nleft_meter_modes=9\n";
  const cwd = scratchFolder({ a: "", huge: "#".repeat(2 ** 20 + 1), crash });
  expect(await run(["diff", ...(line.match(/\S+/g) ?? [])], { cwd })).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(cause),
  });
});

onPosix.describe("pipes with names")("in a shell", () =>
  describeWithTools(["bash"], "bash", () => {
    it.each([
      ["<(echo delay=5) <(echo delay=7)", "delay: 0.5 s → 0.7 s\n"],
      ["/dev/null <(echo screen_tabs=0)", "screen_tabs: on → off\n"],
    ])("reads %s", (operands, stdout) => {
      const result = spawnSync("bash", ["-c", `"$0" diff ${operands}`, BIN], { encoding: "utf8" });
      expect(result).toMatchObject({ status: 1, stdout });
    });
  }),
);
