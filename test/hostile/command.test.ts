// The built command, under the heap that it promises to fit.
import { spawnSync } from "node:child_process";
import { expect, it } from "vitest";
import { BIN, runProcess } from "../support/cli";
import { bytesOf, scratchFile } from "../support/files";
import { HOSTILE_FILES } from "../support/hostile-files";

const checked = (input) =>
  JSON.parse(runProcess(["check", "-", "--format", "json"], { input }).stdout).files[0];
const shell = (command) => spawnSync("sh", ["-c", command], { encoding: "utf8", timeout: 60_000 });

it.each(Object.keys(HOSTILE_FILES))("ends on %s, with short lines", (name) => {
  const path = scratchFile(HOSTILE_FILES[name]());
  const { stdout } = runProcess(["check", path]);
  expect(stdout.split("\n").filter(({ length }) => length > 1000)).toEqual([]);
  for (const args of [
    ["check", "--format", "sarif"],
    ["check", "--diff"],
    ["preview"],
    ["resolve"],
    ["check", "--fix", "--format", "json"],
  ]) {
    const { status, stderr } = runProcess([...args, path]);
    const errors = stderr.replace(/^.*: the name (was|may have been) .*\n/gm, "");
    expect([status, errors], args.join(" ")).toEqual([expect.toBeOneOf([0, 1]), ""]);
  }
});

it("caps the findings, says so, and still fixes all", () => {
  const bytes = `screen_tabs=0\n${HOSTILE_FILES["50,000 bad screens"]()}`;
  const { diagnostics, omitted } = checked(bytes);
  expect([diagnostics.length, omitted]).toEqual([1000, 49_000]);
  const path = scratchFile(bytes);
  for (const format of ["pretty", "github", "sarif"])
    expect(runProcess(["check", path, "--format", format]).stdout).toContain(
      "49000 more findings are not shown",
    );
  expect(runProcess(["check", "--fix", path]).status).toBe(0);
  expect(bytesOf(path) === bytes.replaceAll("\xE9", "\xEF\xBF\xBD")).toBe(true);
});

it("keeps an error that a flood of infos would hide", () => {
  expect(checked(`${"delay=5\n".repeat(3000)}screen:\xE9=PID\n`).diagnostics.at(-1).code).toBe(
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
  const path = scratchFile(HOSTILE_FILES["50,000 bad screens"]());
  expect(shell(`"${BIN}" check ${path} | head -c 5`)).toMatchObject({ stdout: path.slice(0, 5), stderr: "" });
  if (process.platform === "linux")
    expect(shell(`"${BIN}" check ${path} >/dev/full`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("the disk is full"),
    });
});

it("has written its whole report to a slow reader before it exits", () => {
  const path = scratchFile("screen:\xE9=PID\n".repeat(900));
  const { stdout } = shell(`"${BIN}" check ${path} --format json | (sleep 2; cat)`);
  expect(stdout.length).toBeGreaterThan(128 * 1024);
  expect(JSON.parse(stdout).files[0].screens).toHaveLength(900);
});
