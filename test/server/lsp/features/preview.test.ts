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

it("gives each note whole, with the lines that it is wrapped into", async () => {
  const editor = (await startWith({ terminalWidth: 30 })).open("screen:A=PID\nscreen:B=USER\nnonsense=1\n");
  const { lines, notes } = await editor.request("workspace/executeCommand", {
    command: "htoprc.server.previewCells",
    arguments: [editor.uri],
  });
  const textOf = (runs) => runs.map(({ text }) => text).join("");
  const unwrapped = ({ start, end }) => lines.slice(start, end).map(textOf).join(" ").replace(/ +/g, " ");
  expect(notes.map(({ text }) => text)).toEqual(notes.map(unwrapped));
  expect(notes[0]).toMatchObject({
    text: "A: sorted by PID, ascending; not a tree.",
    end: notes[0].start + 2,
  });
  expect(textOf(lines[notes[1].end])).toMatch(/^USER/);
  expect(notes.at(-1).end).toBe(lines.length);
});

it("previews each machine as the command does, and the first by default", async () => {
  const editor = (await startWith({ machines: ["debian-13", "debian-11"] })).open(MODERN);
  const ask = (command, ...name) =>
    editor.request("workspace/executeCommand", { command, arguments: [editor.uri, ...name] });
  const { stdout } = await run(["preview", editor.path, "--columns", "80", "--machine", "debian-11"]);
  expect(`${(await ask("htoprc.server.preview", "debian-11")).join("\n")}\n`).toBe(stdout);
  expect(await ask("htoprc.server.previewCells")).toMatchObject({
    machines: ["debian-13", "debian-11"],
    machine: "debian-13",
  });
});
