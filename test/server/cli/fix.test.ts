import { execFileSync } from "node:child_process";
import { chmodSync, lstatSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { expect, it } from "vitest";
import { checked, fixedByCheck, run } from "../../support/cli";
import { bytesOf, scratchFile, scratchFolder } from "../../support/files";
import { describeWithTools } from "../../support/reference";
import { MODERN, mutate, seededRandom } from "../../support/samples";
import { onPosix } from "../../support/systems";

const BROKEN = "# Ren\xE9\nscreen:Caf\xE9=PID  \nDelay = 5";
const FIXED = "# Ren\xE9\nscreen:Caf\xEF\xBF\xBD=PID  \ndelay=5";

onPosix.it("links and modes")(
  "changes only the bytes of the fixes, through a link, keeping the mode, once",
  async () => {
    const path = scratchFile(BROKEN);
    const link = join(scratchFolder(), "htoprc");
    chmodSync(path, 0o640);
    symlinkSync(path, link);
    expect((await run(["check", "--fix", link])).status).toBe(0);
    const { ino, mode } = statSync(path);
    expect([bytesOf(path), mode & 0o777, lstatSync(link).isSymbolicLink()]).toEqual([FIXED, 0o640, true]);
    expect((await run(["check", "--fix", link])).stdout).not.toContain("fixed");
    expect([statSync(path).ino, readdirSync(dirname(path))]).toEqual([ino, ["htoprc"]]);
  },
);

it("fails on what remains", async () => {
  expect(await run(["check", "--fix", scratchFile("delay = 5\nnonsense=1\n")])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("1 warning"),
  });
});

it("filters standard input", async () => {
  expect(await fixedByCheck(BROKEN)).toBe(FIXED);
  expect(await fixedByCheck(FIXED)).toBe(FIXED);
  expect(await fixedByCheck("screen:a\xE9\x1B=PID\n", "--charset", "ascii")).toBe("screen:a?=PID\n");
});

it("shows the change with --diff, and writes nothing", async () => {
  const cwd = scratchFolder({ htoprc: BROKEN });
  const { status, stdout } = await run(["check", "--fix", "--diff", "--color"], { cwd });
  expect([status, bytesOf(join(cwd, "htoprc"))]).toEqual([1, BROKEN]);
  expect(stripVTControlCharacters(stdout)).toContain(
    "--- htoprc\n+++ htoprc\n@@ -1,3 +1,3 @@\n # Ren\\xE9\n-screen:Caf\\xE9=PID  \n-Delay = 5\n",
  );
});

describeWithTools(["git"], "a diff that goes to a pipe", () => {
  async function expectToApply(files, ...args) {
    const cwd = scratchFolder(files);
    const { bytes } = await run(["check", "--diff", ...args], { cwd });
    execFileSync("git", ["-c", "core.autocrlf=false", "apply", "-p0", "--whitespace=nowarn"], {
      cwd,
      input: Buffer.from(bytes, "latin1"),
    });
    const flags = args.filter((argument) => argument.startsWith("--"));
    for (const [name, old] of Object.entries(files))
      expect(bytesOf(join(cwd, name)), name).toBe(await fixedByCheck(old, ...flags));
  }

  it("applies, and gives what --fix gives", async () => {
    const random = seededRandom(7);
    const layout = "header_layout=three_25_50_25\n";
    const controls = /[^\t\n\r -~\x80-\xFF]|\r(?!\n)|\xC2/g;
    const spoilt = () => mutate(MODERN.replace(layout, "") + layout, random).replace(controls, " ");
    await expectToApply(
      Object.fromEntries(Array.from({ length: 100 }, (_, index) => [`${index}.htoprc`, spoilt()])),
    );
  });

  it.each([
    ["a tab", "#\ta note\ndelay: 5\n"],
    ["CRLF", "# a note\r\ndelay = 5\r\n"],
    ["a byte order mark", "\xEF\xBB\xBFdelay=5\n"],
    ["bytes that are not UTF-8", "# Ren\xE9\nscreen:Caf\xE9=PID\n"],
    ["an invisible character", "# \xE2\x80\x8B\ndelay = 5"],
    ["a long line", `# ${"x".repeat(2000)}\ndelay = 5\n`],
  ])("keeps %s", (_, htoprc) => expectToApply({ htoprc }, "--fix-suggestions"));

  it("names a file from the current folder", () =>
    expectToApply({ "a/htoprc": "delay = 5\n" }, "./a/../a/htoprc"));

  onPosix.it("control characters in a file name")("quotes a name as git does", () => {
    const names = ["my dir/htoprc", '"a\\.htoprc', "a\tb\n.htoprc", "é.htoprc"];
    return expectToApply(Object.fromEntries(names.map((name) => [name, "delay = 5\n"])));
  });
});

it.each([
  ["a control character", "# \x1B[2J\ndelay = 5\n", " # \\x1B[2J\n"],
  ["UTF-16", Buffer.from("\uFEFFdelay=5\n", "utf16le").toString("latin1"), "--- - (UTF-16)\n"],
])("says that a diff with %s is only for reading", async (_, input, shown) => {
  const { stdout } = await run(["check", "--diff", "-"], { input });
  expect([stdout.split("\n")[0], stdout]).toEqual([
    expect.stringContaining("can't be applied"),
    expect.stringContaining(shown),
  ]);
});

it("keeps tabs in JSON's diff, and escapes what JSON can't hold", async () => {
  expect((await checked("#\t\xC3\xA9\ndelay = 5\n", "--diff")).diff).toContain("\n #\té\n");
  expect((await checked("# \xE9\ndelay = 5\n", "--diff")).diff).toContain("\n # \\xE9\n");
  expect((await checked("delay=5\n", "--diff")).diff).toBe("");
});

onPosix.it("symbolic links")("names the real file where a link leads out of the scanned folder", async () => {
  const slip = "delay = 5\n";
  const top = scratchFolder({ "in/.git/own": slip, "out/file": slip, "far/deep/htoprc": slip });
  const links = { "a.htoprc": ".git/own", "b.htoprc": "../out/file", c: "../far" };
  for (const [name, target] of Object.entries(links)) symlinkSync(target, join(top, "in", name));
  const { stdout } = await run(["check", "--fix", "in"], { cwd: top });
  expect(stdout.split("\n").filter((line) => !line.endsWith("fixed 1 finding"))).toEqual([
    `in/b.htoprc: the file that changed is ${top}/out/file, where a link leads`,
    `in/c/deep/htoprc: the file that changed is ${top}/far/deep/htoprc, where a link leads`,
    "",
  ]);
});
