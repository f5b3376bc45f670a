import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { NEWEST, releaseName } from "../../../../server/htop/catalog/releases";
import { scratchFolder } from "../../../support/files";
import { Editor } from "../../../support/lsp";

const CONFIG = ".htoprc-lsp.json";
const SAVED = "htop_version=3.2.2\n";

async function statusOf(text, settings, params = {}) {
  const folder = scratchFolder({
    htoprc: text,
    ...(settings && { [CONFIG]: JSON.stringify(settings, null, 2) }),
  });
  const editor = (await Editor.start(params)).openPath(join(folder, "htoprc"), text);
  const command = { command: "htoprc.server.targetStatus", arguments: [editor.uri] };
  return { folder, ...(await editor.request("workspace/executeCommand", command)) };
}

it.each([
  ["htop 3.2.2, from the file", SAVED, undefined, {}],
  [`htop ${releaseName(NEWEST)}, the newest release`, "htop_version=x\n", undefined, {}],
  ["htop 3.2.2 on FreeBSD, from the file", SAVED, { platform: "freebsd" }, {}],
  ["htop 3.1.2, from the editor's settings", SAVED, {}, { initializationOptions: { htopVersion: "3.1" } }],
  [
    `htop 3.3.0, from ${CONFIG}`,
    SAVED,
    { htopVersion: "3.3" },
    { initializationOptions: { htopVersion: "3.1" } },
  ],
  ["htop 3.0.5, from the command line", SAVED, { htopVersion: "3.3" }, { args: ["--htop-version", "3.0.5"] }],
  [`htop 3.2.2 on pi, from ${CONFIG}`, SAVED, { machines: [{ name: "pi" }] }, {}],
  [
    "htop 3.2.2, from the file",
    SAVED,
    { machines: [{ name: "pi", htopVersion: "3.3", files: ["pi/*"] }] },
    {},
  ],
])("says %j", async (summary, text, settings, params) => {
  expect(await statusOf(text, settings, params)).toMatchObject({ summary });
});

it("lists the machines, and gives the line of their setting", async () => {
  const { folder, ...status } = await statusOf(SAVED, {
    charset: "ascii",
    machines: ["debian-13", "debian-12"],
  });
  expect(status).toEqual({
    summary: `htop 3.2.2 and 3.4.1 on debian-13 and debian-12, from ${CONFIG}`,
    machines: ["debian-13: htop 3.4.1 on Linux", "debian-12: htop 3.2.2 on Linux"],
    label: "htop on 2 machines",
    key: "machines",
    settingsFile: join(folder, CONFIG),
    location: { uri: pathToFileURL(join(folder, CONFIG)).href, line: 2 },
  });
});
