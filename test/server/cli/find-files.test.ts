import { execFileSync } from "node:child_process";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { expect, it } from "vitest";
import { run } from "../../support/cli";
import { scratchFolder } from "../../support/files";
import { MODERN, NAMES_OF_CONFIGS, NAMES_OF_OTHERS } from "../../support/samples";
import { homeWith } from "../../support/user-files";
import { onLinux, onPosix } from "../../support/systems";

const pathsFound = async (cwd, ...args) =>
  JSON.parse((await run(["check", "--format", "json", ...args], { cwd })).stdout).files.map(({ path }) =>
    path.replaceAll(sep, "/"),
  );

it("takes the names that people use, and skips .git and node_modules", async () => {
  const names = [...NAMES_OF_CONFIGS, ...NAMES_OF_OTHERS, ".git/htoprc", "node_modules/a/htoprc"];
  const folder = scratchFolder(Object.fromEntries(names.map((name) => [`.config/${name}`, ""])));
  expect((await pathsFound(folder)).sort()).toEqual(NAMES_OF_CONFIGS.map((name) => `.config/${name}`).sort());
});

onPosix.it("symbolic links")("follows links, survives loops, and takes each file once", async () => {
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
  expect(await pathsFound(folder, "in")).toEqual(["in/real/htoprc", "in/htop/htoprc"]);
});

onLinux.it("a file name that is not UTF-8")("enters a folder whose name is not UTF-8", async () => {
  const folder = scratchFolder();
  mkdirSync(Buffer.from(`${folder}/caf\xE9`, "latin1"));
  writeFileSync(Buffer.from(`${folder}/caf\xE9/htoprc`, "latin1"), "delay = 5\n");
  expect(await run(["check", "--fix"], { cwd: folder })).toMatchObject({
    status: 0,
    stdout: "caf\\xE9/htoprc: fixed 1 finding\n",
  });
});

onPosix.it("mkfifo")("looks into a file whose name only suggests an htoprc", async () => {
  const wide = Buffer.from(`\uFEFF${MODERN}`, "utf16le").toString("latin1");
  const files = { "htop.conf": MODERN, "htoprc.pi": wide, "htoprc.txt": "Notes\n", "htoprc.sh": MODERN };
  const folder = scratchFolder({ ...files, ".git/htop": MODERN });
  symlinkSync(".git/htop", join(folder, "htoprc.local"));
  symlinkSync("nowhere", join(folder, "htoprc.gone"));
  execFileSync("mkfifo", [join(folder, "htop.pipe")]);
  const { stdout, stderr } = await run(["check", "--format", "json"], { cwd: folder });
  const paths = JSON.parse(stdout).files.map(({ path }) => path);
  expect([paths, stderr]).toEqual([["htop.conf", "htoprc.pi", "htoprc.local"], ""]);
});

it("names the user's own file when it finds none", async () => {
  const { env, pathOf } = homeWith({ ".htoprc": MODERN });
  expect(await run(["check"], { cwd: scratchFolder(), env })).toMatchObject({
    status: 2,
    stderr: `htoprc-lsp: found no htoprc file in the current folder; the one that htop reads is ${pathOf(".htoprc")}\n`,
  });
});

it("takes from the hook only what a scan would find, and tells its paths from flags", async () => {
  const files = { "-old-2/htoprc": "", "htop.conf": MODERN, "htoprc.md": MODERN, "htop/notes": "" };
  const cwd = scratchFolder({ ...files, "--format": "" });
  const names = ["-old-2/htoprc", "htop.conf", "htoprc.md", "htop"];
  expect(await pathsFound(cwd, "--only-htoprc", ...names)).toEqual(["./-old-2/htoprc", "htop.conf"]);
  expect(await pathsFound(cwd, "--", "-old-2/htoprc", "htoprc.md")).toEqual(["-old-2/htoprc", "htoprc.md"]);
  expect(await run(["check", "--only-htoprc", "htoprc.md", "htop"], { cwd })).toMatchObject({
    status: 0,
    stderr: "",
  });
});

it("takes a settings file from the hook for all the files below it", async () => {
  const SETTINGS = "a/.htoprc-lsp.json";
  const newer = "show_cached_memory=0\n";
  const hook = (files) => run(["check", "--only-htoprc", SETTINGS], { cwd: scratchFolder(files) });
  const files = { "a/b/htoprc": newer, htoprc: "dleay=5\n" };
  expect(await hook({ ...files, [SETTINGS]: "{}" })).toMatchObject({ status: 0, stdout: "", stderr: "" });
  expect(await hook({ ...files, [SETTINGS]: '{ "machines": ["debian-12"] }' })).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^a.b.htoprc:1:1: .*key-too-new[^]*1 warning in 1 file/),
  });
  expect(await hook({ [SETTINGS]: "{}" })).toMatchObject({ status: 0, stderr: "" });
  for (const others of [files, {}])
    expect(await hook({ ...others, [SETTINGS]: "{" })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^htoprc-lsp: a.\.htoprc-lsp\.json:1:2: .*\n$/),
    });

  const cwd = scratchFolder({ ...files, [SETTINGS]: "{}" });
  expect(await pathsFound(cwd, "--only-htoprc", SETTINGS, "a/b/htoprc")).toEqual(["a/b/htoprc"]);
});

onPosix.it("symbolic links")(
  "reports a broken link with a sure name, and skips a link to another file",
  async () => {
    const cwd = scratchFolder({ "ok/htoprc": "", notes: "" });
    symlinkSync("nowhere", join(cwd, "htoprc"));
    symlinkSync("notes", join(cwd, "more-notes"));
    const { status, stdout } = await run(["check", "--format", "json"], { cwd });
    const { files, errors } = JSON.parse(stdout);
    expect([status, files.map(({ path }) => path), errors]).toEqual([
      2,
      ["ok/htoprc"],
      [expect.stringMatching(/^htoprc: /)],
    ]);
  },
);

it("reads standard input once, and takes a folder with a separator at its end", async () => {
  expect(await pathsFound(scratchFolder({ "a/htoprc": "" }), "-", "-", `a${sep}`)).toEqual(["-", "a/htoprc"]);
});
