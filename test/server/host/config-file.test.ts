import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { HINT_KINDS } from "../../../server/lsp/documents/editor-settings";
import { reportedFiles, run } from "../../support/cli";
import { scratchFolder } from "../../support/files";
import { root } from "../../support/reference";
import { fitsSchema } from "../../support/settings";

const readJson = (path) => JSON.parse(readFileSync(join(root, path), "utf8"));
const TOO_NEW = "show_cached_memory=0\n";

async function codesByFile(files, ...args) {
  const reported = await reportedFiles(scratchFolder(files), ...args);
  return Object.fromEntries(
    reported.map(({ path, diagnostics }) => [path, diagnostics.map(({ code }) => code)]),
  );
}

it("takes the nearest file, unless flags say otherwise", async () => {
  const files = {
    ".htoprc-lsp.json": '\xEF\xBB\xBF{"htopVersion":"3.2"}',
    htoprc: TOO_NEW,
    "new/.htoprc-lsp.json": "{}",
    "new/htoprc": TOO_NEW,
  };
  expect(await codesByFile(files)).toEqual({ htoprc: ["key-too-new"], "new/htoprc": [] });
  expect(await codesByFile(files, "--htop-version", "3.5")).toEqual({ htoprc: [], "new/htoprc": [] });
  expect(await codesByFile(files, "--config", ".htoprc-lsp.json", "new")).toEqual({
    "new/htoprc": ["key-too-new"],
  });
});

it("ignores paths as .gitignore would, also when they are named", async () => {
  const names = ["old/htoprc", "a/old/htoprc", "a/htoprc.j2", "v/x/htoprc", "v/keep/htoprc", "a/htoprc"];
  const files = {
    ".htoprc-lsp.json": '{"ignore":["/old/","*.j2","v/*","!v/keep"]}',
    ...Object.fromEntries(names.map((name) => [name, ""])),
  };
  expect(Object.keys(await codesByFile(files))).toEqual(["a/htoprc", "a/old/htoprc", "v/keep/htoprc"]);
  expect(await run(["check", "old/htoprc"], { cwd: scratchFolder(files) })).toMatchObject({
    status: 0,
    stderr: "",
  });
});

it.each([
  [{ platform: "amiga" }, '"platform" must be any, linux, macos'],
  [{ htopVersion: "2.2" }, 'such as "3.2"'],
  [{ terminalWidth: "80" }, "a whole number"],
  [{ ignore: "old" }, "a list of strings"],
  [{ ignore: ["old", ""] }, "a string that is not empty"],
  [{ charest: "ascii" }, 'did you mean "charset"'],
  [{ constructor: 1 }, "The choices are htopVersion"],
  [{ rules: { "tab-pading": "off" } }, 'did you mean "tab-padding"'],
  [{ rules: { "tab-padding": false } }, "error, warning, info or off"],
  [[], "must hold an object"],
])("names the mistake in %j, once, and fixes nothing", async (config, words) => {
  const cwd = scratchFolder({
    ".htoprc-lsp.json": JSON.stringify(config),
    htoprc: "delay = 5\n",
    "a/htoprc": "",
  });
  const { status, stdout, stderr } = await run(["check", "--fix"], { cwd });
  expect([status, stdout, stderr.split("\n")]).toEqual([2, "", [expect.stringContaining(words), ""]]);
  expect(fitsSchema(config)).toBe(false);
});

it("has a switch in the extension for each kind of hint", () => {
  const { properties } = readJson("package.json").contributes.configuration;
  for (const kind of HINT_KINDS) expect(properties[`htoprc.inlayHints.${kind}`].default).toBe(true);
});

it("keeps --machine to its files, unless the user names a file", async () => {
  const machines = [{ name: "pi", htopVersion: "3.2", files: ["pi/"] }];
  const files = {
    ".htoprc-lsp.json": JSON.stringify({ machines }),
    "a/htoprc": TOO_NEW,
    "pi/htoprc": TOO_NEW,
  };
  expect(await codesByFile(files, "--machine", "pi")).toEqual({
    "a/htoprc": [],
    "pi/htoprc": ["key-too-new"],
  });
  expect(await codesByFile(files, "--machine", "pi", "a/htoprc")).toEqual({ "a/htoprc": ["key-too-new"] });
  expect(await codesByFile(files, "--machine", "pi", "--only-htoprc", "a/htoprc")).toEqual({
    "a/htoprc": [],
  });
  expect(await run(["check", "--machine", "pie"], { cwd: scratchFolder(files) })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^[^\n]*there is no machine "pie"[^\n]*\n$/),
  });
});
