// Installs from a git URL, with the manual's own lines.
import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { bytesOf, scratchFolder } from "../support/files";
import { NPM_VERSIONS, npmFolder } from "../support/nodes";
import { describeWithTools, root } from "../support/reference";
import { NAMES_OF_CONFIGS, NAMES_OF_OTHERS } from "../support/samples";
import { commitAll, env, expectWorking, faultyProject, freshClone, inFolder, npm } from "./support";

let clone;

beforeAll(() => {
  clone = freshClone();
});

function lineOfManual(pattern) {
  const [line] = pattern.exec(readFileSync(join(root, "docs/command-line.md"), "utf8"));
  return line.replace(/git\+https:\S+/, `git+file://${clone}`);
}

describe.each(NPM_VERSIONS)("with npm %s", (version) => {
  const variables = () => ({
    PATH: npmFolder(version) + delimiter + env.PATH,
    npm_config_audit: "false",
    npm_config_update_notifier: "false",
  });
  const shell = (line, cwd, more) =>
    spawnSync("sh", ["-c", line], { cwd, env: { ...env, ...variables(), ...more }, encoding: "utf8" });

  // pre-commit installs like this too, from 4.6.1 on.
  it("the global install works", async () => {
    const prefix = scratchFolder();
    const line = `npm --version && ${lineOfManual(/^npm install -g .*/m)}`;
    const { status, stdout, stderr } = shell(line, prefix, { npm_config_prefix: prefix });
    expect([status, stdout.split("\n")[0]], stderr).toEqual([0, version]);
    await expectWorking([join(prefix, "bin/htoprc-lsp")]);
  });

  it("npx runs the GitHub Actions job, and the server", async () => {
    const line = lineOfManual(/npx .* --format github$/m);
    const { status, stdout, stderr } = shell(line, faultyProject());
    expect([status, stdout], stderr).toEqual([1, expect.stringMatching(/^::error file=htoprc,/m)]);
    await expectWorking(line.split(" check ")[0].split(" "), variables());
  });
});

it("a project can depend on it", async () => {
  const project = scratchFolder({ "package.json": "{}" });
  npm(project, "install", `git+file://${clone}`);
  await expectWorking([join(project, "node_modules/.bin/htoprc-lsp")]);
});

describeWithTools(["pre-commit"], "the pre-commit hook", () => {
  it("checks and fixes htoprc files, and no others", () => {
    const rev = inFolder(clone, "git", "rev-parse", "HEAD").trim();
    const inHtop = (names) => names.map((name) => `htop/${name}`);
    const configs = [...inHtop([...NAMES_OF_CONFIGS, "htop.conf"]), "-old/htoprc", "behind/a-link"];
    const others = inHtop([...NAMES_OF_OTHERS.filter((name) => !name.endsWith(".json")), "htoprc.md"]);
    const names = [...configs, ...others];
    const cwd = scratchFolder({
      ".pre-commit-config.yaml": JSON.stringify({
        repos: [{ repo: clone, rev, hooks: [{ id: "htoprc-lsp", args: ["--fix"] }] }],
      }),
      "htoprc.txt": "Notes on htop\n",
      ...Object.fromEntries(names.map((name) => [name, "delay = 5\n"])),
    });
    symlinkSync("behind/a-link", join(cwd, ".htoprc"));
    commitAll(cwd);
    const options = {
      cwd,
      env: { ...env, PRE_COMMIT_HOME: scratchFolder(), PATH: `${dirname(process.execPath)}:${env.PATH}` },
      encoding: "utf8",
    };
    const run = (...args) => spawnSync("pre-commit", ["run", ...args], options);
    expect(run("--all-files")).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("fixed 1 finding"),
    });
    expect(names.filter((name) => bytesOf(join(cwd, name)) === "delay=5\n")).toEqual(configs);
    expect(run("--all-files").status).toBe(0);
    expect(run("--files", "htoprc.txt").status).toBe(0);
  });
});
