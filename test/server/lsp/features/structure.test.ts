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

it("folds what has two lines, and not what has one", async () => {
  const editor = (await Editor.start()).openText(
    "column_meters_0=CPU\ncolumn_meter_modes_0=1\nscreen:A=PID\nscreen:B=PID\n.tree_view=1\n",
  );
  expect(await editor.ask("foldingRange")).toEqual([
    { startLine: 0, endLine: 1 },
    { startLine: 3, endLine: 4 },
  ]);
});

it("gives a client that lists no kinds of symbol only the first 18", async () => {
  const kindsFor = async (capabilities) => {
    const symbols = await (await Editor.start({ capabilities })).openText(MODERN).ask("documentSymbol");
    return symbols.map(({ kind }) => kind);
  };
  expect(await kindsFor({})).toEqual([3, 23, 23]);
  expect(await kindsFor({ textDocument: {} })).toEqual([3, 5, 5]);
});
