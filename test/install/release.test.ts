// `npm run release` and `npm run release:publish`, in a clone.
import { execFile, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { basename, join } from "node:path";
import { json } from "node:stream/consumers";
import { promisify } from "node:util";
import { beforeAll, expect, it, onTestFinished } from "vitest";
import { releaseFiles } from "../../scripts/release/files";
import { scratchFolder } from "../support/files";
import { deadLinksIn, linksIn } from "../support/links";
import { describeWithTools } from "../support/reference";
import { MANIFEST, RELEASE } from "../support/release";
import { env, freshClone, inFolder, npm } from "./support";

const NO_REPOSITORY = { GITHUB_REPOSITORY: "", GITHUB_REF_TYPE: "" };
const NO_TOKENS = { NPM_TOKEN: "", VSCE_PAT: "", OVSX_PAT: "" };
const read = (...path) => readFileSync(join(...path), "utf8");

let clone;
let files;

const release = (variables = {}) =>
  spawnSync("npm", ["run", "release"], {
    cwd: clone,
    env: { ...env, ...NO_REPOSITORY, ...variables },
    encoding: "utf8",
  });

/** The folders that the two packages install. */
function unpack({ tarball, extension }) {
  const folder = scratchFolder();
  inFolder(folder, "tar", "-xzf", tarball);
  inFolder(folder, "unzip", "-q", extension);
  return [join(folder, "package"), join(folder, "extension")];
}

describeWithTools(["git", "tar", "unzip", "sha256sum", "diff"], "a release", () => {
  beforeAll(() => {
    clone = freshClone();
    files = releaseFiles(MANIFEST, clone);
    npm(clone, "ci");
  });

  it("is refused for a dirty tree, and for a tag of another version", () => {
    writeFileSync(join(clone, "stray"), "");
    onTestFinished(() => rmSync(join(clone, "stray")));
    const { status, stderr } = release({ GITHUB_REF_TYPE: "tag", GITHUB_REF_NAME: "v0.0.1" });
    expect([status, existsSync(files.folder)]).toEqual([1, false]);
    expect(stderr).toMatch(/not committed:\n\?\? stray\nthe tag is v0\.0\.1, but package\.json has/);
  });

  it("is refused for a version that the changelog lacks", () => {
    onTestFinished(() => void inFolder(clone, "git", "checkout", "CHANGELOG.md"));
    writeFileSync(join(clone, "CHANGELOG.md"), `# Changelog\n\n## ${MANIFEST.version}-rc1\n`);
    expect(release().stderr).toContain(`CHANGELOG.md has no section "## ${MANIFEST.version}"`);
  });

  it("holds the packages that the other tests use, with their checksums and no source map", () => {
    npm(clone, "run", "build:dev");
    expect(readdirSync(join(clone, "dist"))).toContain("server.js.map");
    const { status, stderr } = release({ GITHUB_REPOSITORY: env.GITHUB_REPOSITORY });
    expect(status, stderr).toBe(0);
    const names = [files.checksums, files.tarball, files.extension].map((path) => basename(path));
    expect(readdirSync(files.folder).sort()).toEqual(names);
    expect(inFolder(files.folder, "sha256sum", "--check", "SHA256SUMS").match(/: OK/g)).toHaveLength(2);

    const tested = unpack(RELEASE);
    for (const [index, folder] of unpack(files).entries()) {
      expect(inFolder(folder, "diff", "-r", ".", tested[index])).toBe("");
      expect(readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".map"))).toEqual([]);
      expect(deadLinksIn(folder)).toEqual([]);
    }
  });

  it.skipIf(MANIFEST.repository)("has its links and its picture only where a repository is named", () => {
    release();
    const [plainPackage, plainExtension] = unpack(files);
    expect(linksIn(read(plainExtension, "readme.md")).filter((link) => !/^(#|https:)/.test(link))).toEqual(
      [],
    );
    expect(read(plainExtension, "readme.md")).not.toMatch(/OWNER|!\[/);
    expect(read(plainExtension, "readme.md")).toContain(".htoprc-lsp.json");
    expect(JSON.parse(read(plainPackage, "package.json"))).not.toHaveProperty("repository");

    const address = "https://github.com/example/tool";
    expect(release({ GITHUB_REPOSITORY: "example/tool" }).status).toBe(0);
    const folders = unpack(files);
    for (const folder of folders) {
      expect(JSON.parse(read(folder, "package.json"))).toMatchObject({
        repository: { url: `git+${address}.git` },
        bugs: { url: `${address}/issues` },
      });
      expect(read(folder, "docs/install.md")).toContain(`git+${address}\n`);
    }
    const links = linksIn(read(folders[1], "readme.md"));
    expect(links).toContain("https://raw.githubusercontent.com/example/tool/HEAD/docs/screenshot.png");
    const paths = links.flatMap((link) => /example\/tool\/(?:tree\/)?HEAD\/([^#]+)/.exec(link)?.[1] ?? []);
    expect(paths.length).toBeGreaterThan(1);
    expect(paths.filter((path) => !existsSync(join(clone, path)))).toEqual([]);
  });

  it("goes to npm once, with its token, where only that token is set", async () => {
    const uploads = [];
    const registry = createServer(async (request, response) => {
      if (request.method === "PUT") uploads.push([request.headers.authorization, await json(request)]);
      const [, known] = uploads[0] ?? [];
      response.writeHead(known ? 200 : 404, { "content-type": "application/json" });
      response.end(JSON.stringify(known ?? {}));
    }).listen(0, "127.0.0.1");
    onTestFinished(() => void registry.close());
    await once(registry, "listening");
    const variables = {
      // Nothing of the user's own set-up may lead npm elsewhere.
      PATH: env.PATH,
      HOME: scratchFolder(),
      ...NO_TOKENS,
      NPM_TOKEN: "secret",
      npm_config_registry: `http://127.0.0.1:${registry.address().port}`,
      npm_config_update_notifier: "false",
    };
    if (!existsSync(files.checksums)) release();
    for (let time = 0; time < 2; time++) {
      const { stdout } = await promisify(execFile)("npm", ["run", "release:publish"], {
        cwd: clone,
        env: variables,
      });
      expect(stdout).toMatch(/is on npm\.\nSkipped the Visual Studio Marketplace.*\nSkipped Open VSX/);
    }
    expect(uploads).toHaveLength(1);
    const [[authorization, { _attachments: attachments }]] = uploads;
    expect(authorization).toBe("Bearer secret");
    expect(Object.values(attachments)[0].data === readFileSync(files.tarball, "base64")).toBe(true);
  });
});
