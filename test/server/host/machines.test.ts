import { chmodSync, existsSync, readFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { expect, it } from "vitest";
import { NEWEST_NAME } from "../../../server/htop/catalog/releases";
import { PRESETS } from "../../../server/htop/machine/presets";
import { checked, reportedFiles, run, runProcess } from "../../support/cli";
import { bytesOf, scratchFolder, utf8 } from "../../support/files";
import { Editor } from "../../support/lsp";
import { root } from "../../support/reference";
import { onLinux } from "../../support/systems";

const PI = { name: "pi", from: "debian-13", cpus: 4, files: ["hosts/pi/"] };
const HTOPRC = utf8("screen:🩷☰=PID\ncolumn_meters_0=CPU(8)\ncolumn_meter_modes_0=1\n");

function project(settings, files = { "hosts/pi/htoprc": HTOPRC, htoprc: HTOPRC }) {
  return scratchFolder({ ".htoprc-lsp.json": JSON.stringify(settings), ...files });
}

async function errorsByFile(cwd, ...args) {
  const files = await reportedFiles(cwd, ...args);
  const errorsOf = ({ diagnostics }) =>
    diagnostics
      .filter(({ severity }) => severity === "error")
      .map(({ code, machines = [] }) => [code, ...machines].join(" "));
  return Object.fromEntries(files.map((file) => [file.path, errorsOf(file)]));
}

it("judges each file for the machines that it runs on", async () => {
  expect(await errorsByFile(project({ machines: ["debian-12", PI] }))).toEqual({
    "hosts/pi/htoprc": ["unprintable-character debian-12", "missing-cpu pi"],
    htoprc: ["unprintable-character"],
  });
});

it("takes --machine in place of the setting", async () => {
  const cwd = project({ machines: ["debian-12", PI] });
  expect(await errorsByFile(cwd, "--machine", "pi")).toEqual({
    "hosts/pi/htoprc": ["missing-cpu"],
    htoprc: [],
  });
  expect((await errorsByFile(cwd, "--machine", "pi", "--machine=debian-11", "htoprc")).htoprc).toContain(
    "missing-cpu pi",
  );
  expect(await run(["check", "--machine", "pie"], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(
      /^[^\n]*did you mean "pi"[^\n]*debian-12, pi, debian-11[^\n]*local\. [^\n]*\n$/,
    ),
  });
});

it.each([
  [{ machines: [{ name: "a" }] }, [], "3.1.2"],
  [{ machines: [{ name: "a" }], htopVersion: "3.3" }, [], "3.3.0"],
  [{ machines: ["debian-12", "debian-13"], htopVersion: "3.3" }, [], "3.2.2"],
  [{ machines: [{ name: "a", from: "debian-12", htopVersion: "3.4" }] }, [], "3.4.1"],
  [{ machines: ["debian-12"] }, ["--htop-version", "3.4"], "3.4.1"],
  [{ machines: ["debian-12"] }, ["--htop-version", "latest"], NEWEST_NAME],
  [{ htopVersion: "Latest" }, [], NEWEST_NAME],
  [{ machines: [{ name: "a", from: "rhel-8", htopVersion: "latest" }] }, [], NEWEST_NAME],
  [{}, ["--machine", "arch"], NEWEST_NAME],
  [{ machines: [{ name: "rhel-9", cpus: 64 }] }, [], "3.3.0"],
  [{ machines: [{ name: "RHEL-8" }], htopVersion: "latest", platform: "linux" }, [], "3.2.1"],
  [{ machines: [{ name: "rhel-9", cpus: 64 }] }, ["--machine", "rhel-9", "--platform", "macos"], "3.3.0"],
])("finds the release for %j %j", async (settings, flags, version) => {
  const cwd = project(settings, { htoprc: "htop_version=3.1.2\n" });
  expect(
    JSON.parse((await run(["check", "--format", "json", ...flags], { cwd })).stdout).files[0].htopVersion,
  ).toBe(version);
  expect((await run(["resolve", "htoprc", ...flags], { cwd })).stdout).toContain(`htop_version=${version}\n`);
});

it("measures and resolves for the first machine", async () => {
  const columns = async (...names) =>
    (await checked(utf8("screen:☰=PID\n"), ...names.map((name) => `--machine=${name}`))).screens[0].columns;
  expect([await columns("debian-12", "debian-13"), await columns("debian-13", "debian-12")]).toEqual([1, 2]);
  const cwd = project({ machines: [{ name: "big", cpus: 64 }, PI] }, { htoprc: "delay=5\n" });
  expect((await run(["resolve", "htoprc"], { cwd })).stdout).toContain("column_meters_0=LeftCPUs8 ");
});

it("fixes with ? where a machine would garble U+FFFD", async () => {
  const cwd = project(
    { machines: ["debian-12", { name: "box", locale: "c" }] },
    { htoprc: "screen:a\x1B=PID\n" },
  );
  expect([(await run(["check", "--fix"], { cwd })).status, bytesOf(join(cwd, "htoprc"))]).toEqual([
    0,
    "screen:a?=PID\n",
  ]);
});

it.each([
  ["debian-12", "must be a list"],
  [["debian-14"], '"debian-14". The choices are debian-11, debian-12, debian-13, ubuntu-22.04, '],
  [["ubuntu-28.04"], '"ubuntu-28.04". The choices'],
  [["ubunut24.04"], 'did you mean "ubuntu-24.04"'],
  [[{ name: "a", cpu: 4 }], 'did you mean "cpus"'],
  [[{ name: "a", from: "rhel-11" }], '"rhel-11". The choices are debian-11, '],
  [[{ name: "a", from: 9 }], "must be debian-11, "],
  [[{ name: "a", locale: "latin1" }], "utf-8 or c"],
  [[{ name: "a", glibc: "new" }], 'such as "2.36"'],
  [[{ name: "a", cpus: 0 }], "above 0"],
  [[{ name: "\x1B[2J" }], "printable text"],
  [[{ cpus: 4 }], 'needs a "name"'],
  [["local", { name: "local" }], "two machines"],
])("names the mistake in %j", async (machines, words) => {
  expect(await run(["check"], { cwd: project({ machines }) })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(words),
  });
});

it.each(["gentoo", 'a "b"', "\x1B[2J"])(
  "offers an entry for the machine %j that works when pasted",
  async (name) => {
    const { stderr } = await run(["check", "--machine", name], { cwd: project({}) });
    const entry = JSON.parse(/\{.*\}/.exec(stderr)[0]);
    const cwd = project({ machines: [entry] }, { htoprc: "delay=5\n" });
    expect(await run(["check", "--machine", entry.name], { cwd })).toMatchObject({ status: 0, stderr: "" });
  },
);

it.each([
  [{ machines: ["rhel-11", { name: "a", cpus: 0 }], platfrom: "linux" }, [], 3],
  [{}, ["--machine", "a", "--machine", "b"], 2],
  [{}, ["--platform", "amiga", "--htop-version", "new"], 2],
])("gives each mistake in %j %j a line, once", async (settings, flags, count) => {
  const { stderr } = await run(["check", ...flags], { cwd: project(settings) });
  expect(stderr.trimEnd().split("\n")).toEqual(Array(count).fill(expect.stringMatching(/^htoprc-lsp: /)));
});

const page = readFileSync(join(root, "docs/machines.md"), "utf8");

it("prints what the manual shows", async () => {
  const [, command, output] = /^\$ htoprc-lsp (.*)\n([^`]*)/m.exec(page);
  const cwd = scratchFolder({ htoprc: "show_cached_memory=0\n" });
  expect((await run(command.split(" "), { cwd })).stdout).toBe(output);
});

it("lists every preset in the manual", () => {
  const rows = page.matchAll(/^\| `([\w.-]+)` +\| ([\d.]+|latest) +\| ([\d.]*) /gm);
  expect(Array.from(rows, (row) => row.slice(1))).toEqual(
    PRESETS.map(({ name, htopVersion, glibc = "" }) => [name, htopVersion, glibc]),
  );
});

onLinux.describe("its C library and locale")("local", () => {
  function checkWithHtop(script, LC_ALL) {
    const file = utf8(
      `screen:é=PID\nleft_meters=CPU(${cpus().length + 1})\nleft_meter_modes=1\nscreen_tabs=1\n`,
    );
    const cwd = project(
      { machines: ["local"] },
      { "bin/htop": `#!/bin/sh\n${script}\n`, htoprc: file, "b/htoprc": "" },
    );
    chmodSync(join(cwd, "bin/htop"), 0o755);
    const env = { LC_ALL, LOG: join(cwd, "log"), PATH: `${cwd}/bin:/bin` };
    const [report] = JSON.parse(
      runProcess(["check", "--format", "json", "htoprc", "b"], { cwd, env }).stdout,
    ).files;
    return [
      report.htopVersion,
      report.diagnostics.map(({ code }) => code),
      existsSync(env.LOG) && bytesOf(env.LOG),
    ];
  }

  it("asks htop for its version once, and knows the locale and the CPUs", () => {
    expect(checkWithHtop('echo "$@" >> "$LOG"; echo htop 3.3.0', "C")).toEqual([
      "3.3.0",
      ["non-ascii-name", "missing-cpu"],
      "--version\n",
    ]);
  });

  it("gives up on an htop that doesn't answer", () => {
    expect(checkWithHtop("exec sleep 1000", "C.UTF-8")).toEqual([
      NEWEST_NAME,
      ["tab-padding", "missing-cpu"],
      false,
    ]);
  });
});

it("shows in the editor where machines differ", async () => {
  const editor = await Editor.start({
    initializationOptions: { htoprc: { machines: ["debian-12", "debian-13"] } },
  });
  const hover = await editor.askAt("hover", "screen:|☰🩷=PID\n");
  expect(hover.contents.value).toMatch(/U\+1FA77 .*unprintable on debian-12, 2 on debian-13/);
  expect(await editor.ask("inlayHint", { range: editor.everywhere })).toMatchObject([
    { label: "width 2 once fixed (3 in newer terminals) on debian-12, 4 on debian-13" },
  ]);
  expect((await editor.settled()).map(({ message }) => message)).toContainEqual(
    expect.stringMatching(/^on debian-12: U\+1FA77/),
  );
});
