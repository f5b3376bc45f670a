// The command on the worst files. At full size it runs as a process, in the heap that it promises to fit.
import { spawnSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { BIN, checked, run, runProcess } from "../support/cli";
import { bytesOf, scratchFile } from "../support/files";
import { FULL_SIZE, HOSTILE_FILES, SMALL_SIZE } from "../support/hostile-files";

const BAD_SCREENS = HOSTILE_FILES["many bad screens"](FULL_SIZE / 10);
const shell = (command) => spawnSync("sh", ["-c", command], { encoding: "utf8", timeout: 60_000 });

const COMMANDS = [
  ["check"],
  ["check", "--format", "sarif"],
  ["check", "--diff"],
  ["preview"],
  ["resolve"],
  ["check", "--fix", "--format", "json"],
];

function expectToEnd({ status, stderr }, args) {
  const errors = stderr.replace(/^.*: the name (was|may have been) .*\n/gm, "");
  expect([status, errors], args.join(" ")).toEqual([expect.toBeOneOf([0, 1]), ""]);
}

describe.each(Object.entries(HOSTILE_FILES))("%s", (_, bytesOfSize) => {
  it("is compared, and changed or refused, at 64 KiB", async () => {
    const input = bytesOfSize(SMALL_SIZE);
    expect((await run(["diff", "-"], { input })).status).toBeLessThan(2);
    const { status, stderr } = await run(["set", "--file", "-", "tree_view=1", "--add-meter", "Clock"], {
      input,
    });
    expect(status === 0 || /nothing is written|can't read/.test(stderr), stderr.slice(0, 200)).toBe(true);
  });

  it("gets an answer from every command at 64 KiB", async () => {
    const path = scratchFile(bytesOfSize(SMALL_SIZE));
    for (const args of COMMANDS) expectToEnd(await run([...args, path]), args);
  });

  it("is checked at 1 MiB, and reported in short lines", () => {
    const result = runProcess(["check", scratchFile(bytesOfSize(FULL_SIZE))]);
    expectToEnd(result, ["check"]);
    expect(result.stdout.split("\n").filter(({ length }) => length > 1000)).toEqual([]);
  });
});

it("has room to resolve the most lines that 1 MiB can hold", () => {
  const path = scratchFile(HOSTILE_FILES["nothing but short junk lines"](FULL_SIZE));
  expect(runProcess(["resolve", path])).toMatchObject({ status: 0, stderr: "" });
});

it("fixes 50,000 names", () => {
  const bytes = `screen_tabs=0\n${HOSTILE_FILES["many bad screens"](FULL_SIZE)}`;
  const path = scratchFile(bytes);
  expect(runProcess(["check", "--fix", path]).status).toBe(0);
  expect(bytesOf(path) === bytes.replaceAll("\xE9", "\xEF\xBF\xBD")).toBe(true);
});

it("caps the findings, and says so", async () => {
  const bytes = `screen_tabs=0\n${BAD_SCREENS}`;
  const { diagnostics, omitted } = await checked(bytes);
  expect([diagnostics.length, omitted]).toEqual([1000, 4000]);
  const path = scratchFile(bytes);
  for (const format of ["pretty", "github", "sarif"])
    expect((await run(["check", path, "--format", format])).stdout).toContain(
      "4000 more findings are not shown",
    );
});

it("keeps an error that a flood of infos would hide", async () => {
  expect((await checked(`${"delay=5\n".repeat(3000)}screen:\xE9=PID\n`)).diagnostics.at(-1).code).toBe(
    "invalid-bytes",
  );
});

it("takes exactly 1 MiB, and refuses endless input", () => {
  expect(runProcess(["check", "-"], { input: "#".repeat(1024 * 1024) }).status).toBe(0);
  expect(shell(`yes | "${BIN}" check -`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("larger than 1 MiB"),
  });
});

it("ends quietly on a closed pipe, and loudly on a full one", () => {
  const path = scratchFile(BAD_SCREENS);
  expect(shell(`"${BIN}" check "${path}" | head -c 5`)).toMatchObject({
    stdout: path.slice(0, 5),
    stderr: "",
  });
  if (process.platform === "linux")
    expect(shell(`"${BIN}" check "${path}" >/dev/full`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("the disk is full"),
    });
});

it("has written its whole report to a slow reader before it exits", () => {
  const path = scratchFile("screen:\xE9=PID\n".repeat(900));
  const { stdout } = shell(`"${BIN}" check "${path}" --format json | (sleep 2; cat)`);
  expect(stdout.length).toBeGreaterThan(128 * 1024);
  expect(JSON.parse(stdout).files[0].screens).toHaveLength(900);
});
