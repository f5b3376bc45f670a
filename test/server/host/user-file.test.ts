// Which file `resolve`, `preview` and `check` take for the user's. test/htop/user-file.test.ts asks htop.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { expect, it } from "vitest";
import { run } from "../../support/cli";
import { scratchFile, scratchFolder } from "../../support/files";
import { onPosix } from "../../support/systems";
import { homeWith, LEGACY, SYSTEM, USUAL } from "../../support/user-files";

const FILE = "fields=0 1\ndelay=7\nleft_meters=Uptime\nleft_meter_modes=2\n";
const XDG = "xdg/htop/htoprc";
const BOTH = { [USUAL]: FILE, [LEGACY]: FILE };

async function nameRead({ home, env }, ...flags) {
  const { stderr } = await run(["resolve", ...flags], { cwd: home, env });
  return /^htoprc-lsp: reading (.*)$/m.exec(stderr)?.[1].slice(home.length + 1);
}

onPosix.describe("links, and a script for htop")("the user's own file", () => {
  it.each([
    ["one file", { [USUAL]: FILE }, {}, USUAL, USUAL],
    ["only ~/.htoprc", { [LEGACY]: FILE }, {}, LEGACY, LEGACY],
    ["both", BOTH, {}, USUAL, LEGACY],
    ["an empty usual file", { ...BOTH, [USUAL]: "" }, {}, LEGACY, LEGACY],
    ["an empty ~/.htoprc", { ...BOTH, [LEGACY]: "" }, {}, USUAL, USUAL],
    ["a linked ~/.htoprc", { rc: FILE, [LEGACY]: "-> rc" }, {}, SYSTEM, SYSTEM],
    ["a format that is too new", { [USUAL]: "config_reader_min_version=9\n" }, {}, SYSTEM, SYSTEM],
    ["XDG_CONFIG_HOME", { [USUAL]: FILE, [XDG]: FILE }, { XDG_CONFIG_HOME: "~/xdg" }, XDG, XDG],
    ["a relative one", { [USUAL]: FILE, [XDG]: FILE }, { XDG_CONFIG_HOME: "xdg" }, USUAL, XDG],
    ["a new one", { [USUAL]: FILE }, { XDG_CONFIG_HOME: "~/xdg" }, SYSTEM, SYSTEM],
    ["HTOPRC", { ...BOTH, "-": FILE }, { HTOPRC: "-" }, "-", "-"],
    ["a missing HTOPRC", BOTH, { HTOPRC: "~/missing" }, SYSTEM, SYSTEM],
    ["an empty HTOPRC", BOTH, { HTOPRC: "" }, SYSTEM, SYSTEM],
  ])("with %s", async (_, files, variables, newer, older) => {
    const home = homeWith({ ...files, [SYSTEM]: FILE }, { ...variables, htop: "htop 3.4.1" });
    expect([await nameRead(home), await nameRead(home, "--htop-version", "3.3")]).toEqual([newer, older]);
  });

  it("is that of the flags' release, else of the installed one, else of the newest", async () => {
    const old = homeWith(BOTH, { htop: "htop 3.2.2" });
    const config = scratchFile('{ "machines": ["debian-13", "debian-12"] }', "settings.json");
    expect(await nameRead(old)).toBe(LEGACY);
    expect(await nameRead(old, "--machine", "debian-13")).toBe(USUAL);
    expect(await nameRead(old, "--config", config)).toBe(USUAL);
    expect(await nameRead(homeWith(BOTH))).toBe(USUAL);
    expect(await nameRead(homeWith(BOTH), "--machine", "debian-12")).toBe(LEGACY);
  });

  it("is in pcp-htop's own folder from 3.4 on", async () => {
    const home = homeWith({ [USUAL]: FILE, ".pcp/htop/htoprc": FILE });
    expect(await nameRead(home, "--platform", "pcp")).toBe(".pcp/htop/htoprc");
    expect(await nameRead(home, "--platform", "pcp", "--htop-version", "3.3.0")).toBe(USUAL);
  });

  it("needs fields= in 3.0 to come before the next, and is still read without", async () => {
    const flags = ["--machine", "debian-11"];
    expect(await nameRead(homeWith({ ...BOTH, [LEGACY]: "delay=7\n" }), ...flags)).toBe(USUAL);
    expect(await nameRead(homeWith({ [USUAL]: "delay=7\n" }), ...flags)).toBe(USUAL);
  });

  it.each([
    ["resolve", "\ndelay=7\n"],
    ["preview", "Uptime"],
  ])("is what %s shows", async (command, words) => {
    const { env, pathOf } = homeWith({ [USUAL]: FILE });
    expect(await run([command], { env })).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(words),
      stderr: expect.stringContaining(`htoprc-lsp: reading ${pathOf(USUAL)}\n`),
    });
  });

  it.each([
    ["resolve", "\nscreen_tabs=1\n"],
    ["preview", "[Main]"],
  ])("has tabs in %s if it is the system-wide one, unless it turns them off", async (command, tabs) => {
    const hasTabs = async (files, variables, ...names) => {
      const { env, pathOf } = homeWith(files, { htop: "htop 3.4.1", ...variables });
      return (await run([command, ...names.map(pathOf)], { env })).stdout.includes(tabs);
    };
    expect(await hasTabs({ [SYSTEM]: FILE }, {})).toBe(true);
    expect(await hasTabs({ [SYSTEM]: FILE }, {}, SYSTEM)).toBe(true);
    expect(await hasTabs({ [SYSTEM]: `${FILE}screen_tabs=0\n` }, {})).toBe(false);
    expect(await hasTabs({ [SYSTEM]: FILE }, { HTOPRC: `~/${SYSTEM}` })).toBe(false);
    expect(await hasTabs({ [SYSTEM]: FILE, [USUAL]: `-> ${SYSTEM}` }, {})).toBe(false);
  });

  it("has resolve point to - for a pipe", async () => {
    const pipe = homeWith({}).pathOf("pipe");
    execFileSync("mkfifo", [pipe]);
    expect(await run(["resolve", pipe])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("To read a pipe, name - as the file"),
    });
  });

  const withoutSystemFile = it.skipIf(existsSync("/etc/htoprc"));

  withoutSystemFile("is named where there is none", async () => {
    const { env, pathOf } = homeWith({});
    expect(await run(["resolve"], { env })).toMatchObject({
      status: 2,
      stderr: `htoprc-lsp: resolve takes one file: htop has none to read at ${pathOf(USUAL)}\n`,
    });
    expect(await run(["check"], { cwd: scratchFolder(), env })).toMatchObject({
      status: 2,
      stderr: "htoprc-lsp: found no htoprc file in the current folder\n",
    });
  });

  withoutSystemFile.each(["resolve", "preview", "check"])(
    "has %s say why htop ignores it",
    async (command) => {
      const { env, pathOf } = homeWith({ [USUAL]: "-> gone" });
      expect(await run([command], { cwd: scratchFolder(), env })).toMatchObject({
        status: 2,
        stderr: expect.stringContaining(
          `htop ignores ${pathOf(USUAL)}: it is a link to ${pathOf("gone")}, which is missing`,
        ),
      });
    },
  );
});
