import { expect, it } from "vitest";
import { Editor } from "../../../support/lsp";
import { MODERN } from "../../../support/samples";

it("outlines and folds the header and each screen", async () => {
  const editor = (await Editor.start()).openText(`${MODERN}screen:=PID\n`);
  const symbols = await editor.ask("documentSymbol");
  expect(symbols.map(({ name, children }) => [name, children.length])).toEqual([
    ["Header", 7],
    ["Main", 4],
    ["I/O", 4],
    ["(no name)", 0],
  ]);
  expect((await editor.ask("foldingRange")).map(({ startLine, endLine }) => [startLine, endLine])).toEqual([
    [18, 24],
    [28, 32],
    [33, 37],
  ]);
});
