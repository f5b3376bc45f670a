import { expect, it } from "vitest";
import { HOSTILE_FILES } from "../support/hostile-files";
import { Editor, spawnServer } from "../support/lsp";
import { eventually } from "../support/wait";

it.each(Object.keys(HOSTILE_FILES))("the server survives %s", async (name) => {
  const editor = await Editor.start({ server: spawnServer(["--stdio"]) });
  editor.open(HOSTILE_FILES[name]());
  // The server keeps what it has offered, while it judges the next version.
  await editor.actions(["quickfix"]);
  editor.change(`#\n${editor.text}`);
  expect((await eventually(() => editor.settled(), "diagnostics", 100)).length).toBeLessThanOrEqual(1000);
  await editor.askAll({ line: 1, character: 8 }, editor.everywhere);
  const preview = { command: "htoprc.server.preview", arguments: [editor.uri] };
  expect(await editor.request("workspace/executeCommand", preview)).not.toBeNull();
});
