import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { BIN, checked, run, runProcess } from "../../support/cli";
import { scratchFile, scratchFolder, utf8 } from "../../support/files";
import { describeWithTools, root } from "../../support/reference";
import { MODERN, NAMES_OF_CONFIGS, NAMES_OF_OTHERS } from "../../support/samples";

const pathsFound = (cwd, ...args) =>
  JSON.parse(run(["check", "--format", "json", ...args], { cwd }).stdout).files.map(({ path }) => path);
const ONE_LINE = /^htoprc-lsp: [^\n]+\n$/;

it("is silent on a good file", () => {
  expect(run(["check", scratchFile(MODERN)])).toMatchObject({ status: 0, stdout: "", stderr: "" });
});

it("shows findings in the README's example", () => {
  expect(run(["check", "examples"], { cwd: root })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("[invalid-bytes]"),
  });
});

it.each([
  [utf8("screen:é=PID\n"), [0, 0, 1]],
  ["delay = 5\n", [0, 1, 1]],
  ["screen:\xE9=PID\n", [1, 1, 1]],
])("fails on %j as --fail-on says", (input, statuses) => {
  const flags = [["--fail-on", "error"], [], ["--fail-on=info"]];
  expect(flags.map((flag) => run(["check", "-", ...flag], { input }).status)).toEqual(statuses);
});

it("reports in the JSON of the design", () => {
  expect(checked(`delay=5\n${utf8("screen:進")}\xE9\xE9=PID\n`)).toMatchObject({
    path: "-",
    screens: [{ name: "進\uFFFD", line: 2, bytes: 5, codePoints: 2, columns: 3 }],
    diagnostics: [
      { code: "invalid-bytes", severity: "error", line: 2, column: 9, byteOffset: 18, byteLength: 2 },
    ],
  });
});

it("gives byte offsets in the file itself, also in UTF-16", () => {
  const input = Buffer.from("\uFEFF#\ndelay = 5\n", "utf16le").toString("latin1");
  expect(checked(input).diagnostics[1]).toMatchObject({ line: 2, column: 6, byteOffset: 16, byteLength: 2 });
});

it("lines the caret up under wide characters and escapes", () => {
  expect(run(["check", "-"], { input: `${utf8("screen:進程")}\x1Bx\xE9=PID\n` }).stdout).toContain(
    "  1 | screen:進程\\x1Bx\\xE9=PID\n    |                 ^^^^\n    = fix: Replace with U+FFFD\n",
  );
});

describe("finding files", () => {
  it("takes the names that people use, and skips .git and node_modules", () => {
    const names = [...NAMES_OF_CONFIGS, ...NAMES_OF_OTHERS, ".git/htoprc", "node_modules/a/htoprc"];
    const folder = scratchFolder(Object.fromEntries(names.map((name) => [`.config/${name}`, ""])));
    expect(pathsFound(folder).sort()).toEqual(NAMES_OF_CONFIGS.map((name) => `.config/${name}`).sort());
  });

  it("follows links, survives loops, and takes each file once", () => {
    const folder = scratchFolder({ "in/real/htoprc": "", "elsewhere/htoprc": "", "beside/htoprc": "" });
    const links = {
      "a-twin": "real",
      loop: ".",
      up: "..",
      self: "self",
      htop: "../elsewhere",
      ".htoprc": "real/htoprc",
    };
    for (const [name, target] of Object.entries(links)) symlinkSync(target, join(folder, "in", name));
    expect(pathsFound(folder, "in")).toEqual(["in/real/htoprc", "in/htop/htoprc"]);
  });

  it("enters a folder whose name is not UTF-8", () => {
    const folder = scratchFolder();
    mkdirSync(Buffer.from(`${folder}/caf\xE9`, "latin1"));
    writeFileSync(Buffer.from(`${folder}/caf\xE9/htoprc`, "latin1"), "delay = 5\n");
    expect(run(["check", "--fix"], { cwd: folder })).toMatchObject({
      status: 0,
      stdout: "caf\\xE9/htoprc: fixed 1 finding\n",
    });
  });

  it("looks into a file whose name only suggests an htoprc", () => {
    const wide = Buffer.from(`\uFEFF${MODERN}`, "utf16le").toString("latin1");
    const files = { "htop.conf": MODERN, "htoprc.pi": wide, "htoprc.txt": "Notes\n", "htoprc.sh": MODERN };
    const folder = scratchFolder({ ...files, ".git/htop": MODERN });
    symlinkSync(".git/htop", join(folder, "htoprc.local"));
    symlinkSync("nowhere", join(folder, "htoprc.gone"));
    execFileSync("mkfifo", [join(folder, "htop.pipe")]);
    const { stdout, stderr } = run(["check", "--format", "json"], { cwd: folder });
    const paths = JSON.parse(stdout).files.map(({ path }) => path);
    expect([paths, stderr]).toEqual([["htop.conf", "htoprc.pi", "htoprc.local"], ""]);
  });
});

describe("what can't be done", () => {
  it.each([
    [["chekc"], 'did you mean "check"'],
    [["check", "--fromat", "json"], 'did you mean "--format"'],
    [["check", "--format", "xml"], "pretty, json, github or sarif"],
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
  ])("%j gets one line and status 2", (args, words) => {
    const { status, stdout, stderr } = (args[0].startsWith("--") ? runProcess : run)(args);
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toMatch(ONE_LINE);
    expect(stderr).toContain(words);
  });

  it("doesn't stop the other files", () => {
    const cwd = scratchFolder({ good: "delay = 5\n", large: "#".repeat(1024 * 1024 + 1) });
    execFileSync("mkfifo", [join(cwd, "fifo")]);
    const { status, stdout, stderr } = run(["check", "missing", "fifo", "/dev/zero", "large", "good"], {
      cwd,
    });
    expect([status, stdout]).toEqual([2, expect.stringContaining("good:1:6")]);
    expect(stderr.trimEnd().split("\n")).toEqual(
      ["no such file", "a FIFO", "a device", "1 MiB"].map((words) => expect.stringContaining(words)),
    );
  });
});

it("has --help and --version", () => {
  expect(run(["check", "--help"])).toMatchObject({ status: 0, stdout: expect.stringContaining("--fail-on") });
  expect(run(["--version"]).stdout).toBe(
    `${JSON.parse(readFileSync(join(root, "package.json"), "utf8")).version}\n`,
  );
});

it("loads neither the LSP libraries nor string-width for a plain file", () => {
  const spy = scratchFile(
    'process.on("exit", () => console.log(Object.keys(require.cache).join("\\n")))',
    "spy.js",
  );
  const { stdout } = spawnSync(process.execPath, ["-r", spy, BIN, "check", scratchFile(MODERN)], {
    encoding: "utf8",
  });
  expect(stdout).toContain("check.js");
  expect(stdout).not.toMatch(/string-width|ignore|jschardet|server\.js|cli\.js/);
  expect(readFileSync(join(root, "dist/cli.js"), "utf8")).not.toContain("Content-Length");
});

describeWithTools(["script"], "on a terminal", () => {
  const onTerminal = (command, env = {}) =>
    spawnSync("script", ["-qec", `stty cols 50; ${command}`, "/dev/null"], {
      env: { PATH: process.env.PATH, TERM: "xterm", ...env },
      encoding: "latin1",
    }).stdout;
  const bad = () => scratchFile("screen_tabs=1\nscreen:\x1B[31m\xE9" + "x".repeat(60) + "=PID\n");

  it("uses colour, unless NO_COLOR is set", () => {
    expect(onTerminal(`"${BIN}" check ${bad()}`)).toContain("\x1B[31merror:");
    expect(onTerminal(`"${BIN}" check ${bad()}`, { NO_COLOR: "1" })).not.toContain("\x1B");
  });

  it("escapes what resolve prints, and tells of the faults behind it", () => {
    expect(onTerminal(`"${BIN}" resolve ${bad()}`)).toContain("with 2 faults in the file");
    expect(onTerminal(`"${BIN}" resolve ${bad()}`)).toContain("screen:\\x1B[31m\\xE9x");
  });

  it.each([() => "explain", () => "explain meter-count", () => `preview ${bad()} 2>/dev/null`])(
    "fits %# to its width",
    (args) => {
      const widths = onTerminal(`"${BIN}" ${args()}`, { NO_COLOR: "1" })
        .split("\r\n")
        .map(({ length }) => length);
      expect(Math.max(...widths)).toSatisfy((widest) => widest > 40 && widest <= 50);
    },
  );

  it("shows progress once a run has lasted a second", () => {
    const command = `sleep 4 | "${BIN}" check - ${scratchFile("")}`;
    expect(onTerminal(command)).toBe("\r\x1B[Kchecking: 1 of 2 files\r\x1B[K");
    expect(spawnSync("sh", ["-c", command], { encoding: "utf8" }).stderr).toBe("");
  });
});
