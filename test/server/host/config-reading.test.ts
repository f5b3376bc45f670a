import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "jsonc-parser";
import { describe, expect, it } from "vitest";
import { describeConfigProblems } from "../../../server/host/config-file";
import { run } from "../../support/cli";
import { scratchFolder, utf8 } from "../../support/files";
import { root } from "../../support/reference";
import { configOf, fitsSchema } from "../../support/settings";

describe("a settings file as people type it", () => {
  it.each([
    ['// mine\n{ /* old */ "ignore": ["a",], // why\n}', { ignore: ["a"] }],
    ['{"htopVersion": 3.2}', { htopVersion: "3.2" }],
    ['{"htopVersion": 3.0}', { htopVersion: "3.0" }],
    ['{"htopVersion": 3.10}', { htopVersion: "3.10" }],
    ['{"platform": "macOS", "charset": "UTF-8"}', { platform: "macos", charset: "utf-8" }],
    [
      '{"rules": {"tab-padding": "Off", "lost-name": "info"}}',
      { rules: { "tab-padding": "off", "lost-name": "info" } },
    ],
    [
      '{"machines": ["Debian-12", {"name": "Pi", "from": "Ubuntu-24.04", "htopVersion": 3.10, "glibc": 2.40, "locale": "C"}]}',
      {
        machines: [
          "debian-12",
          { name: "Pi", from: "ubuntu-24.04", htopVersion: "3.10", glibc: "2.40", locale: "c" },
        ],
      },
    ],
  ])("%s is read, and fits the schema", (text, settings) => {
    const config = configOf(text);
    expect([config.settings, config.problems]).toEqual([settings, []]);
    expect(fitsSchema(parse(text))).toBe(true);
  });

  it("may be all comments", () => {
    expect(configOf("// later\n")).toMatchObject({ settings: {}, problems: [] });
  });
});

describe("a mistake is marked where it is", () => {
  it.each([
    ['{"charset": "ascii"\n«"platform"»: "linux"}', "a comma is missing"],
    ['{«platform»: "linux"}', "double quotes"],
    ["{\"platform\": «'linux'»}", "double quotes"],
    ["«#» mine\n{}", "start a comment with //"],
    ['{"htopVersion": «3.2.2»}', 'write "3.2.2", in quotes'],
    ['{"ignore": [«"old\\dots"»]}', "must be doubled"],
    ['{"rules": {}«»', "a closing } is missing"],
    ["«[]»", "must hold an object"],
    ['{"htopVersion": «3»}', "a release from 3.0 on"],
    ['{"machines": [{"name": "a", "platform": "linux"}], "platform": «"amiga"»}', "must be any, linux"],
    [
      '{"platform": "linux", "machines": ["local", {"name": "a", "platform": «"amiga"»}]}',
      "must be any, linux",
    ],
    ['{"platform": "linux", "platform": «"amiga"»}', "must be any, linux"],
    ['// "platfrom"\n{«"platfrom"»: "linux"}', 'did you mean "platform"'],
    ['{"machines": [{"name": "a", «"cpu"»: 4}]}', 'did you mean "cpus"'],
    ['{"machines": ["local", «{"cpus": 4}»]}', 'needs a "name"'],
    ['{"machines": ["local", «"Local"»]}', "two machines"],
    ['{"ignore": ["a", «5»]}', "not 5"],
    ['{"rules": {"stray-space": «0»}}', "error, warning, info or off"],
    ['{"htopVersion": 3.0, "platform": «"NetBSD"»}', 'needs htop 3.1.0 or later, but "htopVersion" is 3.0'],
    [
      '{"machines": [{"name": "a", "htopVersion": "3.0.5", "platform": «"pcp"»}]}',
      'on a, its "platform" pcp needs',
    ],
    [
      '{"machines": [{"name": "a", "from": "debian-11", "platform": «"pcp"»}]}',
      "the htop of debian-11 is 3.0.5",
    ],
    ['{"htopVersion": "3.0", "machines": [{"name": "a", "platform": «"pcp"»}]}', 'but "htopVersion" is 3.0'],
    [
      '{"platform": "pcp", "machines": [{"name": "a", "htopVersion": «3.0»}]}',
      'but its "htopVersion" is 3.0',
    ],
  ])("%s", (marked, words) => {
    const span = { start: marked.indexOf("«"), end: marked.indexOf("»") - 1 };
    const { problems, mismatches } = configOf(marked.replace(/[«»]/g, ""));
    expect([...problems, ...mismatches.values()]).toMatchObject([
      { span, message: expect.stringContaining(words) },
    ]);
  });

  it("with its line and column, each in the file's order", () => {
    const config = configOf(utf8('\uFEFF{\r\n  "ignore": ["😀", 1],\r\n  "0": 1\r\n}'));
    expect(describeConfigProblems({ ...config, path: "a.json" })).toMatch(
      /^a\.json:2:19: each item in "ignore" .*\na\.json:3:3: there is no setting "0"/,
    );
  });

  it("even in a file that is nested past reading", () => {
    expect(configOf("[".repeat(500_000)).problems).toMatchObject([
      { message: expect.stringContaining("nested") },
    ]);
  });
});

it("gives a mistyped rule the nearest name and no list, and keeps the other rules", () => {
  const { settings, problems } = configOf('{"rules": {"tab-pading": "off", "stray-space": "off"}}');
  expect(settings).toEqual({ rules: { "stray-space": "off" } });
  expect(problems.map(({ message }) => message)).toEqual([
    'in "rules", there is no rule "tab-pading" (did you mean "tab-padding"?). Run "htoprc-lsp explain" for the list',
  ]);
});

describe("check, with a version and a platform that can't go together", () => {
  const check = (settings, flags) =>
    run(["check", ...flags], {
      cwd: scratchFolder({ ".htoprc-lsp.json": JSON.stringify(settings), htoprc: "" }),
    });

  it.each([
    [{}, ["--htop-version=3.0", "--platform=netbsd"], "--platform netbsd needs htop 3.1.0 or later"],
    [{ htopVersion: "3.0" }, ["--platform=netbsd"], `but .htoprc-lsp.json's "htopVersion" is 3.0`],
    [{ platform: "pcp" }, ["--htop-version=3.0"], "but --htop-version is 3.0"],
    [{}, ["--machine=debian-11", "--platform=pcp"], 'but the "htopVersion" of debian-11 is 3.0.5'],
    [{ machines: [{ name: "a", platform: "pcp" }] }, ["--htop-version=3.0"], 'the "platform" of a pcp needs'],
    [{ machines: [{ name: "a", from: "debian-11", platform: "pcp" }] }, [], ".htoprc-lsp.json:1:56: on a, "],
  ])("refuses %j %j", async (settings, flags, words) => {
    expect(await check(settings, flags)).toMatchObject({ status: 2, stderr: expect.stringContaining(words) });
  });

  it.each([
    [{ htopVersion: "3.0", machines: [{ name: "a", htopVersion: "3.2", platform: "pcp" }] }, []],
    [{ platform: "netbsd", machines: ["debian-11"] }, []],
    [{ htopVersion: "3.0", machines: ["debian-12"] }, ["--platform=pcp"]],
    [{ machines: [{ name: "a", from: "debian-11", platform: "pcp", files: ["a/"] }] }, []],
    [{ machines: [{ name: "a", from: "debian-11", platform: "pcp" }] }, ["--htop-version=3.2"]],
  ])("takes %j %j, where they never meet", async (settings, flags) => {
    expect(await check(settings, flags)).toMatchObject({ status: 0, stderr: "" });
  });
});

it("prints what the manual shows, for its example and for a slip in it", async () => {
  const page = readFileSync(join(root, "docs/settings.md"), "utf8");
  const [example, finding, mistake] = [...page.matchAll(/^```(?:jsonc|text)\n([^]*?)^```$/gm)].map(
    ([, block]) => block,
  );
  const check = (text) =>
    run(["check"], { cwd: scratchFolder({ ".htoprc-lsp.json": text, htoprc: "show_cached_memory=0\n" }) });
  expect((await check(example)).stdout).toContain(finding);
  expect(await check(example.replace("padding", "pading"))).toMatchObject({ status: 2, stderr: mistake });
});
