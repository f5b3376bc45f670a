import { execFileSync, spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { pathMatcher } from "../../../server/host/path-patterns";
import { scratchFolder } from "../../support/files";
import { describeWithTools } from "../../support/reference";

const FOLDERS = [
  "",
  "host1/",
  "hosta/",
  "work/",
  "Work/",
  "work/old/",
  "a/work/",
  "backup (1)/",
  ".../",
  "#a/",
];
const PATHS = FOLDERS.flatMap((folder) => ["htoprc", "laptop.htoprc"].map((name) => folder + name));

function matching(patterns, paths = PATHS) {
  const matches = pathMatcher("/top", patterns);
  return paths.filter((path) => matches(join("/top", path)));
}

describeWithTools(["git"], "patterns match what git ignores", () => {
  let cwd;

  beforeAll(() => {
    cwd = scratchFolder(Object.fromEntries(PATHS.map((path) => [path, ""])));
    execFileSync("git", ["init", "-q"], { cwd });
  });

  it.each(
    [
      ["host[!0-9]/"],
      ["host[^0-9]"],
      ["host[[:digit:]]"],
      ["htoprc/"],
      ["*/"],
      ["backup (1)/"],
      ["*.htoprc", "!work/"],
      ["*", "!*/", "!laptop.htoprc"],
      ["work"],
      ["/work"],
      ["work/", "!work/htoprc"],
      ["work/*", "!work/old"],
      ["work/**", "!work/old"],
      ["**/work/h?oprc"],
      ["a/**/htoprc"],
      ["*/htoprc"],
      ["work  "],
      ["#a"],
      ["\\#a"],
      ["..."],
      ["@(work|a)", "+(host1)"],
      ["[", "/", "!", "work\\"],
    ].map((patterns) => [patterns]),
  )("%j", (patterns) => {
    writeFileSync(join(cwd, ".gitignore"), patterns.join("\n"));
    const settings = ["-c", "core.ignoreCase=false", "-c", "core.excludesFile=none"];
    const git = spawnSync("git", [...settings, "check-ignore", ...PATHS], { cwd, encoding: "utf8" });
    expect(git.stderr).toBe("");
    expect(matching(patterns)).toEqual(git.stdout.split("\n").slice(0, -1));
  });
});

it.each([
  [["{a,b}/"], ["a/x", "b/x", "{a,b}/x"]],
  [["{a,h{1..2}}"], ["a/x", "h2/x"]],
  [
    ["x", "!{a,h?}/x"],
    ["b/x", "{a,b}/x"],
  ],
  [["\\{a,b\\}"], ["{a,b}/x"]],
  [["./a"], ["a/x"]],
])("%j, which git can't read, keeps its meaning", (patterns, expected) => {
  expect(matching(patterns, ["a/x", "b/x", "h2/x", "h3/x", "{a,b}/x"])).toEqual(expected);
});

// A pattern with a slash before its end is anchored anyway, so only a single name shows the difference.
it.each([
  [["./a"], ["a/x"]],
  [["./a/"], ["a/x"]],
  [["./x"], ["x"]],
  [["./*x"], ["x"]],
  [["./{a,x}"], ["x", "a/x"]],
  [
    ["x", "!./x"],
    ["a/x", "b/a/x"],
  ],
  [["a"], ["a/x", "b/a/x"]],
])("%j is anchored to its folder by ./ alone", (patterns, expected) => {
  expect(matching(patterns, ["x", "a/x", "b/a/x"])).toEqual(expected);
});

it.each([
  [["../x"], ["/p/x"]],
  [["../a"], ["/p/a/x"]],
  [["../../x"], ["/x"]],
  [["../*/x", "!../a/x"], ["/p/b/x"]],
  [["./x"], ["/p/top/x"]],
])("%j is anchored to the folder that it climbs to", (patterns, expected) => {
  const matches = pathMatcher("/p/top", patterns);
  const paths = ["/x", "/p/x", "/p/a/x", "/p/b/x", "/p/b/a/x", "/p/top/x", "/q/x"];
  expect(paths.filter((path) => matches(path))).toEqual(expected);
});

it("matches nothing outside its folder", () => {
  expect(matching(["*"], ["../htoprc", ".", "..a"])).toEqual(["..a"]);
});
