import { writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { toEscapedText } from "../../../../server/text/bytes";
import { BROKEN_FILES, BROKEN_NAMES } from "../../../support/broken-files";
import { checked, fixedByCheck } from "../../../support/cli";
import { utf8 } from "../../../support/files";
import { Editor } from "../../../support/lsp";
import { describeWithReference, referenceBytes, referenceFiles } from "../../../support/reference";
import { eventuallyHolds } from "../../../support/wait";

const NEOVIM = { clientInfo: { name: "Neovim" } };
const BAD_AND_REAL = "screen:\xE9=PID\nscreen:\xEF\xBF\xBD=PID\n";
const asRawBytes = (bytes) => toEscapedText(Buffer.from(bytes, "latin1"));
/** Files with two screens are here for their names. */
const start = (params = {}) =>
  Editor.start({ initializationOptions: { rules: { "hidden-tabs": "off" } }, ...params });

describe("judging the file's bytes", () => {
  it.each([
    ["U+FFFD", {}, undefined],
    ["Latin-1", NEOVIM, BAD_AND_REAL],
    ["raw bytes", NEOVIM, asRawBytes(BAD_AND_REAL)],
  ])("flags a broken byte that is shown as %s, and not a real U+FFFD", async (_, params, text) => {
    const editor = (await start(params)).open(BAD_AND_REAL, text);
    expect(await editor.findings()).toEqual(["1:invalid-bytes"]);
  });

  it("tells a real é from one in Windows-1252", async () => {
    const editor = await start();
    expect(await editor.open(utf8("screen:é€=PID\n")).findings()).toEqual(["1:tab-padding"]);
    expect(await editor.open("screen:\xE9\x80=PID\n", "screen:é€=PID\n").findings()).toEqual([
      "1:invalid-bytes",
    ]);
  });

  it("judges a buffer with no file as text", async () => {
    const editor = await start();
    expect(await editor.openText("screen:\uFFFD=PID\nscreen:\x1B=PID\n").findings()).toEqual([
      "2:unprintable-character",
    ]);
    expect(await editor.openPath("/nowhere/htoprc", "delay = 5\n").findings()).toEqual(["1:stray-space"]);
  });

  it("follows the byte through edits, and lets go when it is gone", async () => {
    const editor = (await start()).open("screen:a\xE9=PID\nscreen:b\xEF\xBF\xBD=PID\n");
    const flagged = async (text) =>
      (await editor.change(text).findings()).filter((finding) => finding.endsWith("bytes"));
    expect(await flagged("delay=5\nscreen:a\uFFFD=PID\nscreen:b\uFFFD=PID USER\n")).toEqual([
      "2:invalid-bytes",
    ]);
    expect(await flagged("delay=5\nscreen:b\uFFFD=PID USER\nscreen:a\uFFFD=PID\n")).toEqual([
      "3:invalid-bytes",
    ]);
    expect(await flagged("delay=5\nscreen:b\uFFFD=PID USER\nscreen:xa\uFFFDy=TIME\n")).toEqual([
      "3:invalid-bytes",
    ]);
    expect(await flagged("delay=5\nscreen:b\uFFFD=PID USER\n")).toEqual([]);
    // Undone all the way.
    expect(await flagged("screen:a\uFFFD=PID\nscreen:b\uFFFD=PID\n")).toEqual(["1:invalid-bytes"]);
    expect(await flagged("screen:a=PID\nscreen:b\uFFFD=PID\n")).toEqual([]);
    // Typed by hand.
    expect(await flagged("screen:a\uFFFD=PID\nscreen:b\uFFFD=PID\n")).toEqual([]);
  });

  it("finds the byte in a buffer that opens with unsaved edits", async () => {
    const editor = (await start()).open(BAD_AND_REAL, "delay=5\nscreen:\uFFFD=PID\nscreen:\uFFFD=PID\n");
    expect(await editor.findings()).toEqual(["2:invalid-bytes"]);
  });

  it("takes incremental changes too", async () => {
    const editor = (await start()).open(BAD_AND_REAL);
    const top = { line: 0, character: 0 };
    editor.notify("textDocument/didChange", {
      textDocument: { uri: editor.uri, version: 2 },
      contentChanges: [{ range: { start: top, end: top }, text: "#\n" }],
    });
    expect(await editor.findings()).toEqual(["2:invalid-bytes"]);
  });

  it("reads the file again when it is saved, or rewritten by another program", async () => {
    const editor = (await start()).open("screen:\xE9=PID\n");
    await editor.save();
    expect(await editor.findings()).toEqual(["1:lost-name"]);
    writeFileSync(editor.path, "screen:\xFF=PID\n", "latin1");
    await eventuallyHolds(async () => expect(await editor.findings()).toEqual(["1:invalid-bytes"]));
  });
});

it.each([
  ["utf-8", 14, 17],
  ["utf-16", 10, 11],
  ["utf-32", 9, 10],
])("counts positions in %s", async (encoding, from, end) => {
  const editor = await start({
    capabilities: { general: { positionEncodings: ["utf-7", encoding, "utf-16"] } },
  });
  const [{ range }] = await editor.open(`${utf8("screen:😀進")}\xE9=PID\n`).settled();
  expect([editor.capabilities.positionEncoding, range.start.character, range.end.character]).toEqual([
    encoding,
    from,
    end,
  ]);
  const hover = await editor.ask("hover", { position: { line: 0, character: end + 1 } });
  expect([hover.contents.value.slice(0, 9), hover.range.start.character]).toEqual(["**`PID`**", end + 1]);
});

it.each([
  ["utf-8", 7, 9, 13],
  ["utf-16", 7, 9, 11],
  ["utf-32", 7, 9, 11],
])("counts each raw byte as one position in %s", async (encoding, from, end, columnsAt) => {
  const editor = await start({ ...NEOVIM, capabilities: { general: { positionEncodings: [encoding] } } });
  const bytes = `screen:\xFF\xFE${utf8("進")}=PID USER\n`;
  const [{ range }] = await editor.open(bytes, asRawBytes(bytes)).settled();
  expect([range.start.character, range.end.character]).toEqual([from, end]);
  const hover = await editor.ask("hover", { position: { line: 0, character: columnsAt + 4 } });
  expect([hover.contents.value.slice(0, 10), hover.range.start.character]).toEqual([
    "**`USER`**",
    columnsAt + 4,
  ]);
});

describe("fixing in an editor that has only text edits", () => {
  it.each(Object.entries({ ...BROKEN_NAMES, crlf: BROKEN_FILES.crlf }))(
    "gives %s the text of check --fix, unsaved",
    async (_, bytes) => {
      const editor = (await start()).open(bytes);
      await editor.choose("Fix all");
      expect(utf8(editor.text)).toBe(await fixedByCheck(bytes));
      expect(editor.isDirty).toBe(true);
      expect(
        (await editor.settled()).filter(({ severity, code }) => severity < 3 && code !== "lost-name"),
      ).toEqual([]);
    },
  );

  it("fixes one name and leaves the other flagged", async () => {
    const editor = (await start()).open("screen:a\xE9=PID\nscreen:b\xE9=PID\n");
    await editor.choose("Replace with U+FFFD");
    expect(await editor.findings()).toEqual(["2:invalid-bytes"]);
  });

  it("writes U+FFFD as three characters in a Latin-1 buffer", async () => {
    const editor = (await start(NEOVIM)).open(BROKEN_NAMES.latin1, BROKEN_NAMES.latin1);
    await editor.choose("Replace with U+FFFD");
    expect(editor.text).toBe(await fixedByCheck(BROKEN_NAMES.latin1));
  });

  it.each([
    [BROKEN_FILES.bom, 'Run "htoprc-lsp check --fix" on'],
    [`${BROKEN_FILES.bom}screen:Caf\xE9=PID\n`, 'Run "htoprc-lsp check --fix --names-from windows-1252" on'],
  ])("names the command, and offers no fix, where text edits can't fix %j", async (bytes, step) => {
    const editor = (await start()).open(bytes);
    const [{ code, message, range }] = await editor.settled();
    expect([code, message]).toEqual(["byte-order-mark", expect.stringContaining(step)]);
    expect(await editor.actions(["quickfix"], range)).toMatchObject([
      { title: expect.stringMatching(/^Turn off/) },
    ]);
  });

  it("doesn't advise reopening as UTF-8 where the line ends are what it can't fix", async () => {
    const bytes = "screen:Caf\xE9=PID\r\n";
    const findings = await (await start(NEOVIM)).open(bytes, bytes).settled();
    const { message } = findings.find(({ code }) => code === "line-endings");
    expect(message).toMatch(/\nRun "htoprc-lsp check --fix --names-from windows-1252"/);
  });

  it("offers what is asked for, and one fix as preferred", async () => {
    const editor = (await start()).open("screen:Caf\xE9=PID\n");
    const summary = async (only) =>
      (await editor.actions(only)).map(({ kind, isPreferred }) => [kind, isPreferred]);

    expect(await summary(["quickfix"])).toEqual([
      ["quickfix", true],
      ["quickfix", false],
      ["quickfix", undefined],
    ]);
    expect(await summary(["source"])).toEqual([["source.fixAll", undefined]]);
  });
});

describeWithReference("the editor against check", () => {
  it("shows the same findings for every reference file", async () => {
    const editor = await Editor.start();
    for (const path of [...referenceFiles("cases"), ...referenceFiles("real-files")]) {
      const bytes = referenceBytes(path);
      const shown = (await editor.open(bytes).settled()).map(({ code, message }) => [
        code,
        message.split("\n")[0],
      ]);
      expect
        .soft(shown, path)
        .toEqual((await checked(bytes)).diagnostics.map(({ code, message }) => [code, message]));
    }
  });
});
