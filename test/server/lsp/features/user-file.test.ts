import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { scratchFolder } from "../../../support/files";
import { Editor } from "../../../support/lsp";
import { onPosix } from "../../../support/systems";
import { eventuallyHolds } from "../../../support/wait";

onPosix.describe("$HOME")("a new htoprc", () => {
  it.each([
    ["is opened in a client that can", { support: true }, 1, 0],
    ["is named to any other", undefined, 0, 1],
  ])("%s", async (_, showDocument, shown, told) => {
    const home = scratchFolder();
    for (const [name, value] of Object.entries({ HOME: home, XDG_CONFIG_HOME: undefined, HTOPRC: undefined }))
      vi.stubEnv(name, value);
    onTestFinished(() => void vi.unstubAllEnvs());
    const editor = await Editor.start({ capabilities: { window: { showMessage: {}, showDocument } } });
    await editor.request("workspace/executeCommand", { command: "htoprc.server.userFile" });
    editor.press("Create It");
    const requests = () => editor.received.filter(({ method }) => method === "window/showDocument");
    await eventuallyHolds(() => expect([requests().length, editor.infos.length]).toEqual([shown, told]));
    expect(existsSync(join(home, ".config/htop/htoprc"))).toBe(true);
  });
});
