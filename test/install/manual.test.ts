// Installs with the README's and the manual's own lines.
import { execFile, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, symlinkSync } from "node:fs";
import { createServer } from "node:http";
import { basename, delimiter, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { bytesOf, scratchFolder, writeFiles } from "../support/files";
import { blockIn } from "../support/manual";
import { nodeBinary, NPM_VERSIONS, npmFolder } from "../support/nodes";
import { MANIFEST, RELEASE } from "../support/release";
import { describeWithTools, root } from "../support/reference";
import { NAMES_OF_CONFIGS, NAMES_OF_OTHERS } from "../support/samples";
import { commitAll, env, expectWorking, faultyProject, freshClone, inFolder } from "./support";

let clone;

beforeAll(() => {
  clone = freshClone();
});

const installLine = (heading) => blockIn("docs/install.md", heading, "sh").trim();
const gitLine = () =>
  installLine("From a git URL").replace(/git\+https:\S+/, `'git+${pathToFileURL(clone)}'`);
const stepOf = (heading) => /npx .*/.exec(blockIn("docs/ci.md", heading, "yaml"))[0];

/** Stands in for the page of a release. Gives a command line with that address in the place of GitHub's. */
async function withServedRelease(line) {
  const path = `/releases/download/v${MANIFEST.version}/${basename(RELEASE.tarball)}`;
  const server = createServer(({ url }, response) =>
    url === path ? response.end(readFileSync(RELEASE.tarball)) : response.writeHead(404).end(),
  ).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  return line.replace(/https:\S+?\/htoprc-lsp(?=\/)/, `http://127.0.0.1:${server.address().port}`);
}

describe.each(NPM_VERSIONS)("with npm %s on Node %s", (version, node) => {
  const variables = () => ({
    PATH: [npmFolder(version), dirname(nodeBinary(node)), env.PATH].join(delimiter),
    npm_config_audit: "false",
    npm_config_prefer_offline: "true",
    npm_config_update_notifier: "false",
    npm_config_noproxy: "127.0.0.1",
  });
  const shell = (line, cwd, more = {}) =>
    new Promise((done) => {
      const options = { cwd, env: { ...env, ...variables(), ...more } };
      execFile("sh", ["-c", line], options, (error, stdout, stderr) =>
        done({ status: error?.code ?? 0, stdout, stderr }),
      );
    });

  async function expectInstall(line, cwd = scratchFolder()) {
    const prefix = scratchFolder();
    const { status, stdout, stderr } = await shell(`npm -v && ${line}`, cwd, { npm_config_prefix: prefix });
    expect([status, stdout.split("\n")[0]], stderr).toEqual([0, version]);
    await expectWorking([join(prefix, "bin/htoprc-lsp")], variables());
    // npm 12 links no man pages.
    const manFolder = parseInt(version) < 12 ? "share/man/man1" : "lib/node_modules/htoprc-lsp/man";
    expect(bytesOf(join(prefix, manFolder, "htoprc-lsp.1"))).toContain(".TH HTOPRC");
  }

  // Each build takes long. npm 10, which comes with Node 20, builds a clone, and the others build from a git URL.
  const buildsClone = version.startsWith("10.");

  it.runIf(buildsClone)("a clone installs, and shows the README's finding", async () => {
    const readme = readFileSync(join(root, "README.md"), "utf8");
    const line = installLine("From a clone");
    expect(readme).toContain(`\n${line}\n`);
    const own = freshClone();
    await expectInstall(line, own);
    const [, command] = /^npm ci && (.*check.*)$/m.exec(readme);
    expect((await shell(command, own)).stdout).toContain("[invalid-bytes]");
  });

  it("a release installs", async () => expectInstall(await withServedRelease(installLine("From a release"))));

  // pre-commit installs like this too, from 4.6.1 on.
  it.skipIf(buildsClone)("a git URL installs", () => expectInstall(gitLine()));

  it("npx runs the steps of the manual's workflows", async () => {
    const cwd = faultyProject();
    const run = async (heading) =>
      shell(await withServedRelease(stepOf(heading)), cwd, { npm_config_cache: scratchFolder() });
    const { status, stdout, stderr } = await run("GitHub Actions");
    expect([status, stdout], stderr).toEqual([1, expect.stringMatching(/^::error file=htoprc,/m)]);
    expect((await run("Code scanning")).status).toBe(0);
    expect(JSON.parse(bytesOf(join(cwd, "htoprc.sarif"))).runs[0].results).not.toEqual([]);
  });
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

    writeFiles(cwd, { "htop/htoprc": "show_cached_memory=0\n" });
    commitAll(cwd);
    for (const [settings, words] of [
      ["{", ".htoprc-lsp.json:1:2"],
      ['{ "machines": ["debian-12"] }', "[key-too-new]"],
    ]) {
      writeFiles(cwd, { ".htoprc-lsp.json": settings });
      inFolder(cwd, "git", "add", "-A");
      expect(run()).toMatchObject({ status: 1, stdout: expect.stringContaining(words) });
    }
  });
});
