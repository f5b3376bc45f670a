// Installs the package outside the checkout, in each way that the docs name.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { bytesOf, scratchFolder } from "../support/files";
import { describeWithTools, root } from "../support/reference";
import { NAMES_OF_CONFIGS, NAMES_OF_OTHERS } from "../support/samples";

// npm hands its own settings to scripts, and they would point back into the checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|config_(local_|global_)?prefix)/.test(name),
  ),
);
const inFolder = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: "pipe" });
const npm = (cwd, ...args) => inFolder(cwd, "npm", ...args, "--no-audit", "--no-fund");

function commitAll(folder) {
  inFolder(folder, "git", "init", "-q");
  inFolder(folder, "git", "add", "-A");
  inFolder(folder, "git", "-c", "user.name=test", "-c", "user.email=test@localhost", "commit", "-qm", "test");
}

/** A repository of the working tree as it is, without what git ignores. */
function freshClone() {
  const folder = scratchFolder();
  const paths = inFolder(root, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split(
    "\0",
  );
  for (const path of paths)
    if (path && existsSync(join(root, path))) cpSync(join(root, path), join(folder, path));
  commitAll(folder);
  return folder;
}

function expectWorkingCommand(bin) {
  const { status, stdout } = spawnSync(bin, ["check", "-"], { input: "screen:❤️=pid\n", encoding: "utf8" });
  expect([status, stdout]).toEqual([1, expect.stringMatching(/ambiguous-width[^]*unknown-column/)]);
  const request =
    '{"jsonrpc":"2.0","id":1,"method":"initialize","params":{"processId":null,"capabilities":{}}}';
  const input = `Content-Length: ${request.length}\r\n\r\n${request}`;
  expect(spawnSync(bin, ["--stdio"], { input, encoding: "utf8" }).stdout).toContain(
    '"inlayHintProvider":true',
  );
}

describe("from a fresh clone", () => {
  let clone;
  let project;

  beforeAll(() => {
    clone = freshClone();
    project = scratchFolder({ "package.json": "{}" });
  });

  it("the README's first command shows findings", () => {
    const [command] = /^npm ci && .*check.*$/m.exec(readFileSync(join(root, "README.md"), "utf8"));
    expect(spawnSync("sh", ["-c", command], { cwd: clone, env, encoding: "utf8" }).stdout).toContain(
      "[invalid-bytes]",
    );
  });

  it("a global install works", () => {
    const prefix = scratchFolder();
    npm(clone, "install", "-g", ".", "--prefix", prefix);
    expectWorkingCommand(join(prefix, "bin/htoprc-lsp"));
  });

  it("the tarball gives the command and the Neovim plugin", () => {
    const tarball = npm(clone, "pack").trim().split("\n").at(-1);
    npm(project, "install", join(clone, tarball));
    expectWorkingCommand(join(project, "node_modules/.bin/htoprc-lsp"));
    expect(existsSync(join(project, "node_modules/htoprc-lsp/client/nvim/ftplugin/htoprc.lua"))).toBe(true);
  });

  it.each(["mts", "cts"])("the tarball gives htoprc-lsp/text, with types, to a .%s file", (extension) => {
    const source = `import { clusterColumns, measure } from "htoprc-lsp/text";
      // @ts-expect-error
      const wrong: string = measure("").columns;
      export const widths: number[] = [measure("❤️").columns, clusterColumns("❤️")];`;
    writeFileSync(join(project, `use.${extension}`), source);
    inFolder(
      project,
      join(root, "node_modules/.bin/tsc"),
      "--strict",
      "--module",
      "nodenext",
      `use.${extension}`,
    );
    const load = `import("./use.${extension.replace("t", "j")}").then(({ widths }) => console.log(widths.join()))`;
    expect(inFolder(project, process.execPath, "-e", load)).toBe("1,2\n");
  });

  it("a git URL gives the command", () => {
    const other = scratchFolder({ "package.json": "{}" });
    npm(other, "install", `git+file://${clone}`);
    expectWorkingCommand(join(other, "node_modules/.bin/htoprc-lsp"));
  });
});

describeWithTools(["pre-commit"], "the pre-commit hook", () => {
  it("checks and fixes htoprc files, and no others", () => {
    const hooks = freshClone();
    const rev = inFolder(hooks, "git", "rev-parse", "HEAD").trim();
    const names = [...NAMES_OF_CONFIGS, ...NAMES_OF_OTHERS.filter((name) => !name.endsWith(".json"))];
    const cwd = scratchFolder({
      ".pre-commit-config.yaml": JSON.stringify({
        repos: [{ repo: hooks, rev, hooks: [{ id: "htoprc-lsp", args: ["--fix"] }] }],
      }),
      ...Object.fromEntries(names.map((name) => [`htop/${name}`, "delay = 5\n"])),
    });
    commitAll(cwd);
    const options = {
      cwd,
      env: { ...env, PRE_COMMIT_HOME: scratchFolder(), PATH: `${dirname(process.execPath)}:${env.PATH}` },
      encoding: "utf8",
    };
    const run = () => spawnSync("pre-commit", ["run", "--all-files"], options);
    expect(run()).toMatchObject({ status: 1, stdout: expect.stringContaining("fixed 1 finding") });
    expect(names.filter((name) => bytesOf(join(cwd, "htop", name)) === "delay=5\n")).toEqual(
      NAMES_OF_CONFIGS,
    );
    expect(run().status).toBe(0);
  });
});
