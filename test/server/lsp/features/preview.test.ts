import { expect, it } from "vitest";
import { run } from "../../../support/cli";
import { Editor } from "../../../support/lsp";
import { MODERN } from "../../../support/samples";

const startWith = (htoprc = {}) => Editor.start({ initializationOptions: { htoprc } });

it("previews the buffer as the command does the file", async () => {
  const editor = (await startWith({ terminalWidth: 50 })).open(`${MODERN}screen:\xE9\x1B=PID\n`);
  const lines = await editor.request("workspace/executeCommand", {
    command: "htoprc.server.preview",
    arguments: [editor.uri],
  });
  expect(`${lines.join("\n")}\n`).toBe((await run(["preview", editor.path, "--columns", "50"])).stdout);
});
