import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { checked, run, runProcess } from "../../support/cli";
import { scratchFile, scratchFolder, utf8 } from "../../support/files";
import { root } from "../../support/reference";
import { MODERN } from "../../support/samples";
import { onPosix } from "../../support/systems";

const ONE_LINE = /^htoprc-lsp: [^\n]+\n$/;

it("is silent on a good file", async () => {
  expect(await run(["check", scratchFile(MODERN)])).toMatchObject({ status: 0, stdout: "", stderr: "" });
});

it("shows findings in the README's example", async () => {
  expect(await run(["check", "examples"], { cwd: root })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("[invalid-bytes]"),
  });
});

it.each([
  [utf8("screen:é=PID\n"), [0, 0, 1, 0]],
  ["delay = 5\n", [0, 1, 1, 0]],
  ["screen:\xE9=PID\n", [1, 1, 1, 0]],
])("fails on %j as --fail-on says", async (input, statuses) => {
  const flags = [["--fail-on", "error"], [], ["--fail-on=info"], ["--fail-on", "never"]];
  for (const [index, flag] of flags.entries())
    expect((await run(["check", "-", ...flag], { input })).status).toBe(statuses[index]);
});

it("still fails with --fail-on never where it can't do its job", async () => {
  expect((await run(["check", "missing", "--fail-on", "never"])).status).toBe(2);
});

it("reports in the JSON of the design", async () => {
  expect(await checked(`delay=5\n${utf8("screen:進")}\xE9\xE9=PID\n`)).toMatchObject({
    path: "-",
    screens: [{ name: "進\uFFFD", line: 2, bytes: 5, codePoints: 2, columns: 3 }],
    diagnostics: [
      { code: "invalid-bytes", severity: "error", line: 2, column: 9, byteOffset: 18, byteLength: 2 },
    ],
  });
});

it("gives byte offsets in the file itself, also in UTF-16", async () => {
  const input = Buffer.from("\uFEFF#\ndelay = 5\n", "utf16le").toString("latin1");
  expect((await checked(input)).diagnostics[1]).toMatchObject({
    line: 2,
    column: 6,
    byteOffset: 16,
    byteLength: 2,
  });
});

it("lines the caret up under wide characters and escapes", async () => {
  expect((await run(["check", "-"], { input: `${utf8("screen:進程")}\x1Bx\xE9=PID\n` })).stdout).toContain(
    "  1 | screen:進程\\x1Bx\\xE9=PID\n    |                 ^^^^\n    = fix: Replace with U+FFFD\n",
  );
});

describe("what can't be done", () => {
  it.each([
    [["fix", "my dir"], "try htoprc-lsp check --fix 'my dir'"],
    [["htoprc", "--format=json"], "try htoprc-lsp check htoprc --format=json"],
    [["examples"], "try htoprc-lsp check examples"],
    [["chekc"], 'did you mean "check"'],
    [["check", "--fromat", "json"], 'did you mean "--format"'],
    [["check", "--format", "xml"], "pretty, concise, json, github or sarif"],
    [["check", "--format"], "needs a value"],
    [["check", "--fix=yes"], "takes no value"],
    [["check", "--htop-version", "2.2"], "from 3.0 on"],
    [["check", "--platform", "amiga"], "linux, macos"],
    [["check", "--platform", "netbsd", "--htop-version", "3.0"], "needs htop 3.1.0"],
    [["check", "--config", "nowhere.json"], "no such file"],
    [["resolve", "a", "b"], "takes one file"],
    [["resolve", "."], "a folder"],
    [["preview", "-", "--columns", "0"], "from 1 to"],
    [["explain", "invalid-byte"], 'did you mean "invalid-bytes"'],
    [["--stdio", "--nope"], "no flag"],
    [["--node-ipc"], "IPC channel"],
  ])("%j gets one line and status 2", async (args, words) => {
    const { status, stdout, stderr } = await (args[0].startsWith("--") ? runProcess : run)(args);
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toMatch(ONE_LINE);
    expect(stderr).toContain(words);
  });

  onPosix.it("mkfifo and /dev/zero")("doesn't stop the other files", async () => {
    const cwd = scratchFolder({ good: "delay = 5\n", large: "#".repeat(1024 * 1024 + 1) });
    execFileSync("mkfifo", [join(cwd, "fifo")]);
    const { status, stdout, stderr } = await run(["check", "missing", "fifo", "/dev/zero", "large", "good"], {
      cwd,
    });
    expect([status, stdout]).toEqual([2, expect.stringContaining("good:1:6")]);
    expect(stderr.trimEnd().split("\n")).toEqual(
      ["no such file", "a FIFO", "a device", "1 MiB"].map((words) => expect.stringContaining(words)),
    );
  });
});

it.each([
  ["check", "--fail-on", "--columns"],
  ["preview", "--columns", "--fail-on"],
  ["resolve", "resolve [FILE|-]", "--fail-on"],
  ["explain", "explain [WORD...]", "--columns"],
])("gives %s a help of its own", async (command, own, others) => {
  const { stdout } = await run([command, "--help"]);
  expect([stdout.includes(own), stdout.includes(others)]).toEqual([true, false]);
  expect((await run(["help", command])).stdout).toBe(stdout);
});

it("prints a finding's other fixes too", async () => {
  expect((await run(["check", "-"], { input: "screen:a\x07=PID\n" })).stdout).toMatch(
    /= fix: Replace with U\+FFFD\n += or: Remove/,
  );
});

it("has --help and --version", async () => {
  expect(await run(["check", "--help"])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("--fail-on"),
  });
  expect((await run(["--version"])).stdout).toBe(
    `${JSON.parse(readFileSync(join(root, "package.json"), "utf8")).version}\n`,
  );
});

it.each([
  [["--machine", "preview", "check", "-"], 'no machine "preview"'],
  [["--stdio", "check"], "the language server takes no path"],
  [["check", "--stdio"], 'no flag "--stdio"'],
])("tells the command of %j from a flag's value", (args, words) => {
  expect(runProcess(args).stderr).toContain(words);
});
