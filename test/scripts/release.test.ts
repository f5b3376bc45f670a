import { mkdirSync, writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { checksumsOf, releaseFiles } from "../../scripts/release/files";
import { repositoryOf } from "../../scripts/release/manifest";
import { withAddress, withWebLinks } from "../../scripts/release/pages";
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

it("fills in the repository's address, and drops the note on its placeholder", () => {
  const page = "# A\n\nA note\non `OWNER`\nand more.\n\nSee https://github.com/OWNER/htoprc-lsp/releases\n";
  expect(withAddress(page, undefined)).toBe(page);
  expect(withAddress(page, repositoryOf({ repository: "example/tool" }))).toBe(
    "# A\n\nSee https://github.com/example/tool/releases\n",
  );
});

describe("publishing", () => {
  const manifest = { name: "tool", version: "1.2.3" };
  const TOKENS = { NPM_TOKEN: "a", VSCE_PAT: "b", OVSX_PAT: "c" };
  const GITHUB = { ACTIONS_ID_TOKEN_REQUEST_URL: "u", ACTIONS_ID_TOKEN_REQUEST_TOKEN: "t" };
  const AZURE = { AZURE_CLIENT_ID: "x", AZURE_TENANT_ID: "y" };

  function written() {
    const files = releaseFiles(manifest, scratchFolder());
    mkdirSync(files.folder);
    for (const path of [files.tarball, files.extension]) writeFileSync(path, path);
    writeFileSync(files.checksums, checksumsOf(files));
    return files;
  }

  /** With a stand-in for npm. Gives each upload as its file and the values that its tool could see. */
  function publish(files, env, { failing, view = () => '["1.0.0"]' } = {}) {
    const uploads = [];
    const commands = [];
    const npmWith = (seen) => (args) => {
      if (args[0] === "view") return view();
      if (!args.includes("publish")) return "";
      if (args.includes(failing)) throw new Error("refused");
      commands.push(args.join(" "));
      uploads.push([args.find((argument) => argument.startsWith(files.folder)), Object.values(seen).join()]);
      return "";
    };
    return { ...publishAll(files, manifest, env, npmWith), uploads, commands };
  }

  it("gives each store its file, and its own token only", () => {
    const files = written();
    expect(publish(files, TOKENS).uploads).toEqual([
      [files.tarball, "a"],
      [files.extension, "b"],
      [files.extension, "c"],
    ]);
  });

  it("signs in with the workflow's identity where a token is empty", () => {
    const files = written();
    const { uploads, commands } = publish(files, {
      ...TOKENS,
      NPM_TOKEN: "",
      VSCE_PAT: "",
      ...GITHUB,
      ...AZURE,
    });
    expect(uploads.map(([, seen]) => seen)).toEqual(["u,t", "x,y", "c"]);
    expect(commands[0]).toBe(`publish ${files.tarball} --access=public`);
    expect(commands[1]).toContain("vsce publish --skip-duplicate --azure-credential");
  });

  it("uses a token that is set beside an identity", () => {
    const { commands } = publish(written(), { ...TOKENS, ...GITHUB, ...AZURE });
    expect(commands[0]).toContain("--userconfig=");
    expect(commands[1]).not.toContain("--azure-credential");
  });

  it("skips a store that is not set up, and says what is missing", () => {
    const { lines, uploads, hasFailed } = publish(written(), { NPM_TOKEN: "", AZURE_CLIENT_ID: "x" });
    expect([uploads, hasFailed]).toEqual([[], false]);
    expect(lines).toEqual([
      "Skipped npm: neither NPM_TOKEN nor ACTIONS_ID_TOKEN_REQUEST_URL is set.",
      "Skipped the Visual Studio Marketplace: neither VSCE_PAT nor AZURE_TENANT_ID is set.",
      "Skipped Open VSX: OVSX_PAT is not set.",
    ]);
  });

  it.each([
    ["E404", /^Skipped npm: the first version has to be published by hand/, false],
    ["ECONNRESET", /^Could not publish to npm/, true],
  ])("tells a package that npm lacks from an npm that is down: %s", (code, line, fails) => {
    const view = () => {
      throw Object.assign(new Error("failed"), { stdout: JSON.stringify({ error: { code } }) });
    };
    const { lines, uploads, hasFailed } = publish(written(), GITHUB, { view });
    expect([lines[0], uploads, hasFailed]).toEqual([expect.stringMatching(line), [], fails]);
  });

  it("goes on after a store has refused, and fails", () => {
    const { lines, uploads, hasFailed } = publish(written(), TOKENS, { failing: "vsce" });
    expect([uploads.length, hasFailed, lines[1]]).toEqual([2, true, expect.stringContaining("refused")]);
  });

  it("refuses files that have changed since their checksums", () => {
    const files = written();
    writeFileSync(files.extension, "other");
    expect(() => publish(files, TOKENS)).toThrow("don't match their checksums");
  });
});

it.each([
  ["github:Some-One/fork", "https://some-one.github.io/fork/"],
  ["gitlab:some-one/fork", "https://gitlab.com/some-one/fork/tree/HEAD/docs/web.md"],
])("fills in the web page's address for %s", (address, site) => {
  const repository = repositoryOf({ repository: address }, {});
  expect(withAddress("[Try it](https://OWNER.github.io/htoprc-lsp/)", repository)).toBe(`[Try it](${site})`);
});
