import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { BIN } from "../../support/cli";
import { bytesOf, scratchFile, scratchFolder } from "../../support/files";
import { onPosix } from "../../support/systems";

const BROKEN = "screen:\xCF\xE0\xEC\xFF\xF2\xFC=PID\n";
const FIXED = "screen:\xEF\xBF\xBD=PID\n";
const NAMES = ["1.htoprc", "2.htoprc", "3.htoprc", "4.htoprc"];

/** The signal comes while the second file is half written. */
function fixUntil(signal, ...flags) {
  const hook = `const fs = require("fs"), { ftruncateSync } = fs;
    let calls = 0;
    fs.ftruncateSync = (...args) => { if (++calls === 2) process.kill(process.pid, "${signal}"); ftruncateSync(...args); };`;
  const cwd = scratchFolder(Object.fromEntries(NAMES.map((name) => [name, BROKEN])));
  const args = ["-r", scratchFile(hook, "hook.js"), BIN, "check", "--fix", ...NAMES, ...flags];
  const result = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
  const files = readdirSync(cwd).toSorted();
  return { ...result, contents: files.map((name) => bytesOf(join(cwd, name))) };
}

onPosix.it("signals").each(["SIGINT", "SIGTERM", "SIGHUP"])(
  "stops --fix between files on %s, with each change reported and no copy left",
  (signal) => {
    const reportOf = (name) =>
      `${name}: fixed 1 finding\n${name}:1: the name was probably "Память" (Windows-1251)\n`;
    expect(fixUntil(signal)).toMatchObject({
      signal,
      contents: [FIXED, FIXED, BROKEN, BROKEN],
      stdout: reportOf("1.htoprc") + reportOf("2.htoprc"),
      stderr: "htoprc-lsp: interrupted: 2 of 4 files left unchecked, and unchanged\n",
    });
  },
);

onPosix.it("signals")("ends the report of an interrupted run, in the formats for programs", () => {
  const { files, errors } = JSON.parse(fixUntil("SIGINT", "--format=json").stdout);
  expect([files.map(({ fixed }) => fixed), errors]).toEqual([
    [1, 1],
    [expect.stringMatching(/^interrupted/)],
  ]);
  const { stdout, stderr } = fixUntil("SIGINT", "--format=sarif");
  expect(JSON.parse(stdout).runs[0].invocations[0].executionSuccessful).toBe(false);
  expect(stderr).toContain("2.htoprc: fixed 1 finding");
});
