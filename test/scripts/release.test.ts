import { mkdirSync, writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { checksumsOf, releaseFiles } from "../../scripts/release/files";
import { repositoryOf } from "../../scripts/release/manifest";
import { withWebLinks } from "../../scripts/release/pages";
import { publishAll } from "../../scripts/release/stores";
import { scratchFolder } from "../support/files";

it.each([
  [undefined, {}, undefined],
  [undefined, { GITHUB_REPOSITORY: "" }, undefined],
  [undefined, { GITHUB_REPOSITORY: "example/tool" }, "https://github.com/example/tool"],
  [undefined, { GITHUB_REPOSITORY: "example/tool", GITHUB_SERVER_URL: "https://git.example" }, undefined],
  ["example/own", { GITHUB_REPOSITORY: "example/fork" }, "https://github.com/example/own"],
  [{ url: "git@gitlab.com:example/own.git" }, {}, "https://gitlab.com/example/own"],
  [{ url: "https://git.example/own" }, { GITHUB_REPOSITORY: "example/fork" }, undefined],
])("takes the repository %j, with %j, for %s", (repository, env, address) => {
  expect(repositoryOf({ repository }, env)?.browse()).toBe(address);
});

it("makes a page's links work on the web, or takes them out", () => {
  const page = "![A picture](a.png) [b](b.md#c) [up](../README.md) [d](#d) [e](https://example.org)";
  const web = "https://github.com/example/tool/tree/HEAD";
  expect(withWebLinks(page, "docs", undefined)).toBe(" b up [d](#d) [e](https://example.org)");
  expect(withWebLinks(page, "docs", repositoryOf({ repository: "example/tool" }))).toBe(
    "![A picture](https://raw.githubusercontent.com/example/tool/HEAD/docs/a.png) " +
      `[b](${web}/docs/b.md#c) [up](${web}/README.md) [d](#d) [e](https://example.org)`,
  );
});

describe("publishing", () => {
  const manifest = { name: "tool", version: "1.2.3" };
  const TOKENS = { NPM_TOKEN: "a", VSCE_PAT: "b", OVSX_PAT: "c" };

  function written() {
    const files = releaseFiles(manifest, scratchFolder());
    mkdirSync(files.folder);
    for (const path of [files.tarball, files.extension]) writeFileSync(path, path);
    writeFileSync(files.checksums, checksumsOf(files));
    return files;
  }

  /** Each upload as its file and the tokens that its tool could see. */
  function publish(files, env, failing = undefined) {
    const uploads = [];
    const npmWith = (seen) => (args) => {
      if (!args.includes("publish")) return "";
      if (args.includes(failing)) throw new Error("refused");
      uploads.push([
        args.find((argument) => argument.startsWith(files.folder)),
        Object.values(seen).join(""),
      ]);
      return "";
    };
    return { ...publishAll(files, manifest, env, npmWith), uploads };
  }

  it("gives each store its file, and its own token only", () => {
    const files = written();
    expect(publish(files, TOKENS).uploads).toEqual([
      [files.tarball, "a"],
      [files.extension, "b"],
      [files.extension, "c"],
    ]);
  });

  it("skips a store whose token is unset or empty, and says so", () => {
    const { lines, uploads, hasFailed } = publish(written(), { NPM_TOKEN: "", OVSX_PAT: "c" });
    expect([uploads.length, hasFailed, lines[0]]).toEqual([1, false, "Skipped npm: NPM_TOKEN is not set."]);
  });

  it("goes on after a store has refused, and fails", () => {
    const { lines, uploads, hasFailed } = publish(written(), TOKENS, "vsce");
    expect([uploads.length, hasFailed, lines[1]]).toEqual([2, true, expect.stringContaining("refused")]);
  });

  it("refuses files that have changed since their checksums", () => {
    const files = written();
    writeFileSync(files.extension, "other");
    expect(() => publish(files, TOKENS)).toThrow("don't match their checksums");
  });
});
