import { spawn } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, it, onTestFinished } from "vitest";
import { linkToRule } from "../../../../server/lsp/features/diagnostics";
import { RULE_CODES } from "../../../../server/settings/editor-rules";
import { scratchFolder } from "../../../support/files";
import { Editor } from "../../../support/lsp";
import { root } from "../../../support/reference";

async function linkFrom(options, text = "delay = 5\n") {
  const [{ codeDescription }] = await (await Editor.start(options)).openText(text).settled();
  return codeDescription && new URL(codeDescription.href);
}

/** The built server, in a copy of some of the package. */
function installed(...parts) {
  const folder = join(scratchFolder(), "my tools #1");
  for (const part of parts) cpSync(join(root, part), join(folder, part), { recursive: true });
  const server = spawn(process.execPath, [join(folder, "dist/htoprc-lsp.js"), "--stdio"]);
  onTestFinished(() => void server.kill());
  return { folder, server };
}

it("links a finding to its rule in the manual beside the server", async () => {
  const { folder, server } = installed("package.json", "dist", "docs/rules.md");
  const link = await linkFrom({ server });
  expect([fileURLToPath(link), link.hash]).toEqual([join(folder, "docs/rules.md"), "#stray-space"]);
});

it("links an unknown key to the list of keys", async () => {
  const link = await linkFrom({}, "nonsense=1\n");
  expect([fileURLToPath(link), link.hash]).toEqual([join(root, "docs/htoprc.md"), "#keys"]);
});

it("gives no link where there is no manual", async () => {
  expect(await linkFrom({ server: installed("dist").server })).toBeUndefined();
});

it.each([
  ["stray-space", "delay = 5\n"],
  ["file-too-large", "delay = 5\n".repeat(110_000)],
])("links %s to its heading's line for an editor that shows the page as text", async (code, text) => {
  const link = await linkFrom({ capabilities: { experimental: { htoprc: { linksByLine: true } } } }, text);
  const lines = readFileSync(link, "utf8").split(/\r?\n/);
  expect(lines[Number(link.hash.replace("#L", "")) - 1]).toBe(`### ${code}`);
});

it("has a link for every code", () => {
  expect(RULE_CODES.filter((code) => !linkToRule(code, { hasCodeLinks: true }))).toEqual([]);
});
