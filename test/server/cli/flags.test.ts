import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { COMMANDS } from "../../../server/cli/commands";
import { asksForServer } from "../../../server/host/channels";
import { run } from "../../support/cli";
import { bytesOf, scratchFolder } from "../../support/files";
import { describeWithTools, root } from "../../support/reference";
import { onPosix } from "../../support/systems";

const SLIP = "delay = 5\n";
const flagsIn = (text) => [...new Set(text.match(/(?<![\w-])--[a-z-]+/g))];

describe.each([...COMMANDS.keys()])("the help of %s", (name) => {
  it("fits 80 columns, and has no flag that the manual leaves out", async () => {
    const { stdout } = await run([name, "--help"]);
    expect(stdout.split("\n").filter(({ length }) => length > 80)).toEqual([]);
    const pages = ["command-line", "preview"].map((page) => bytesOf(join(root, `docs/${page}.md`)));
    expect(flagsIn(pages.join())).toEqual(expect.arrayContaining(flagsIn(stdout)));
  });
});

it("starts the help with check, and leaves the sockets to the manual", async () => {
  const { stdout } = await run(["--help"]);
  expect(stdout).toMatch(/\nCommands:\n {2}check [^]*--stdio/);
  expect(stdout).not.toMatch(/--socket|--pipe|--node-ipc/);
});

describeWithTools(["man"], "the man page", () => {
  it("is shown without a warning, with each command's flags as they are typed", async () => {
    const { stdout, stderr } = spawnSync("man", ["--warnings", "-l", join(root, "man/htoprc-lsp.1")], {
      env: { ...process.env, LC_ALL: "C.UTF-8", MANWIDTH: "1000" },
      encoding: "utf8",
    });
    expect(stderr).toBe("");
    for (const name of COMMANDS.keys())
      expect(flagsIn(stdout)).toEqual(expect.arrayContaining(flagsIn((await run([name, "-h"])).stdout)));
  });
});

it.each([
  ["--stdio", true],
  ["--machine arch --socket 5", true],
  ["--clientProcessId 5 --node-ipc", true],
  ["--machine=arch check --stdio", false],
  ["--machine arch check --stdio", false],
  ["--stdio --help", false],
  ["-- --stdio", false],
])("takes %j for a start of the server: %s", (line, isServer) => {
  expect(asksForServer(line.split(" "))).toBe(isServer);
});

describe("--color", () => {
  it.each([
    ["check - --color always", { NO_COLOR: "1" }, true],
    ["check --color -", {}, true],
    ["--color check -", {}, true],
    ["--color never check -", { FORCE_COLOR: "1" }, false],
    ["check - --color=auto", {}, false],
    ["check - --color=auto", { FORCE_COLOR: "1" }, true],
    ["check - --color --format json", {}, false],
    ["preview - --color", {}, true],
  ])("in %j with %j gives colour: %s", async (line, env, hasColour) => {
    const { stdout, stderr } = await run(line.split(" "), { input: SLIP, env });
    expect([stdout.includes("\x1B["), stderr]).toEqual([hasColour, ""]);
  });

  it("names its choices", async () => {
    expect((await run(["check", "--color=yes"])).stderr).toContain(
      'must be auto, always or never, not "yes"',
    );
  });
});

describe("--format concise", () => {
  it("has one line for each finding, and no other", async () => {
    const cwd = scratchFolder({ "a.htoprc": `${SLIP}tree_view =1\n`, "b.htoprc": "" });
    expect(await run(["check", "--format", "concise"], { cwd })).toMatchObject({
      status: 1,
      stdout:
        'a.htoprc:1:6: warning: There is a space before "=", so htop ignores this line [stray-space]\n' +
        'a.htoprc:2:10: warning: There is a space before "=", so htop ignores this line [stray-space]\n',
      stderr: "",
    });
  });

  it("tells on stderr what --fix did", async () => {
    const cwd = scratchFolder({ htoprc: SLIP });
    expect(await run(["check", "--format", "concise", "--fix"], { cwd })).toMatchObject({
      status: 0,
      stdout: "",
      stderr: "htoprc-lsp: htoprc: fixed 1 finding\n",
    });
  });
});

describe("--stdin-filename", () => {
  const FILES = {
    "sub/.htoprc-lsp.json": JSON.stringify({
      ignore: ["old"],
      machines: [{ name: "pi", htopVersion: "3.1", files: ["pi/"] }],
    }),
    "sub/htoprc": "tree_view =1\n",
  };
  const piped = (line, cwd = scratchFolder(FILES)) => run(line.split(" "), { cwd, input: SLIP });

  it.each(["check -", "check"])("gives the text of %j that path's name and settings", async (command) => {
    const { stdout } = await piped(`${command} --format json --stdin-filename sub/pi/htoprc`);
    expect(JSON.parse(stdout).files).toMatchObject([
      { path: "sub/pi/htoprc", htopVersion: "3.1.2", diagnostics: [{ code: "stray-space" }] },
    ]);
  });

  it("serves the other commands too", async () => {
    expect((await piped("resolve --stdin-filename sub/pi/htoprc")).stdout).toMatch(/^htop_version=3\.1\.2/);
  });

  it("leaves the file of that name alone", async () => {
    const cwd = scratchFolder(FILES);
    expect((await piped("check --fix --stdin-filename sub/htoprc", cwd)).stdout).toBe("delay=5\n");
    expect(bytesOf(join(cwd, "sub/htoprc"))).toBe(FILES["sub/htoprc"]);
  });

  it("is silent on an ignored path, whose text a filter passes on", async () => {
    expect(await piped("check --stdin-filename sub/old/htoprc")).toMatchObject({ status: 0, stdout: "" });
    expect(await piped("check --fix --stdin-filename sub/old/htoprc")).toMatchObject({
      status: 0,
      stdout: SLIP,
    });
  });

  it("is refused where no standard input is read", async () => {
    expect(await piped("check --stdin-filename a sub/htoprc")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("goes with -"),
    });
  });
});

onPosix.describe("colons in a file name")("a file named like a workflow command", () => {
  it.each(["", "--format concise", "--fix", "--fix-suggestions", "--diff"])(
    "starts no line with %j",
    async (flags) => {
      const names = ["::error::x", " ::error::y"];
      const cwd = scratchFolder(Object.fromEntries(names.map((name) => [name, `${SLIP}tree_view: 1\n`])));
      const { stdout, stderr } = await run(["check", ...names, ...(flags.match(/\S+/g) ?? [])], { cwd });
      expect(stdout).toContain("::error::x");
      expect(stdout + stderr).not.toMatch(/^\s*::/m);
    },
  );
});
