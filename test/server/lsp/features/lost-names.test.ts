import { writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { toEscapedText } from "../../../../server/text/bytes";
import { FOUR_NAMES, LEGACY_NAMES, READ_NAMES } from "../../../support/broken-files";
import { fixedByCheck } from "../../../support/cli";
import { utf8 } from "../../../support/files";
import { asVsCodeShows, Editor } from "../../../support/lsp";
import { eventuallyHolds } from "../../../support/wait";

const MEMORY = LEGACY_NAMES.cyrillic;
/** Задачи, whose line looks the same as Память's once both are overwritten. */
const TASKS = "screen:\xC7\xE0\xE4\xE0\xF7\xE8=PID Command\n";
const BOTH_LOST = ["3:Память", "4:プロセス"];
const WITH_BUTTONS = { capabilities: { window: { showMessage: {} } } };
const NEOVIM = { ...WITH_BUTTONS, clientInfo: { name: "Neovim" } };

const asRawBytes = (bytes) => toEscapedText(Buffer.from(bytes, "latin1"));
const opened = async (bytes, params = {}, text = undefined) => (await Editor.start(params)).open(bytes, text);
const close = (editor) => editor.notify("textDocument/didClose", { textDocument: { uri: editor.uri } });
const fixAllCommand = (editor) =>
  editor.request("workspace/executeCommand", { command: "htoprc.server.fixAll", arguments: [editor.uri] });

/** As `line:name`. */
async function lost(editor) {
  const warnings = (await editor.settled()).filter(({ code }) => code === "lost-name");
  return warnings.map(
    ({ range, message }) => `${range.start.line + 1}:${/probably (.+?)(?: before|, whose)/.exec(message)[1]}`,
  );
}

async function titlesOn(editor, line) {
  const start = { line: line - 1, character: 0 };
  return (await editor.actions(["quickfix"], { start, end: start })).map(({ title }) => title);
}

async function fixOnSave(editor) {
  const context = { diagnostics: [], only: ["source.fixAll"], triggerKind: 2 };
  const [action] = await editor.ask("codeAction", { range: editor.everywhere, context });
  await editor.run(action);
  await editor.save();
}

async function fixFromOutside(editor, shown = asVsCodeShows) {
  await editor.settled();
  const fixed = await fixedByCheck(FOUR_NAMES);
  writeFileSync(editor.path, fixed, "latin1");
  return shown(fixed);
}

describe.each([
  ["U+FFFD for bad bytes", {}, undefined],
  ["raw bytes", NEOVIM, asRawBytes(FOUR_NAMES)],
])("in an editor that holds %s", (_, params, text) => {
  describe.each(["utf-8", "ascii"])("with the charset %s", (charset) => {
    const FIXED =
      "htoprc: Fixed 4 findings, and overwrote 3 names: Память, プロセス and 1 more. Restore with a quick-fix";
    it.each([
      ["the fix-all action", (editor) => editor.choose("Fix all")],
      ["the fix-all command", fixAllCommand],
      ["a fix on save", fixOnSave],
    ])("%s says so, and each name can be restored", async (_, overwrite) => {
      const editor = await opened(FOUR_NAMES, { ...params, initializationOptions: { charset } }, text);
      await overwrite(editor);
      expect([await lost(editor), editor.warnings]).toEqual([BOTH_LOST, [FIXED]]);
      await editor.choose("Restore プロセス");
      expect(await lost(editor)).toEqual(["3:Память"]);
      await editor.choose("Restore Память");
      expect([await lost(editor), editor.text]).toEqual([[], expect.stringContaining(READ_NAMES)]);
    });

    it("a quick-fix leaves the warning, and its save says so", async () => {
      const editor = await opened(
        MEMORY,
        { ...params, initializationOptions: { charset } },
        text && asRawBytes(MEMORY),
      );
      await editor.choose("Replace with");
      expect([await editor.findings(), editor.warnings]).toEqual([["1:lost-name"], []]);
      await editor.save();
      expect([await editor.findings(), editor.warnings]).toEqual([
        ["1:lost-name"],
        ["htoprc: Saving overwrote 1 name: Память. Restore with a quick-fix"],
      ]);
    });
  });

  it("another program's change is not called a save", async () => {
    const editor = await opened(FOUR_NAMES, params, text);
    editor.change(await fixFromOutside(editor));
    expect(await lost(editor)).toEqual(BOTH_LOST);
    expect(editor.warnings).toEqual([
      "htoprc: A change on disk overwrote 3 names: Память, プロセス and 1 more. Restore with a quick-fix",
    ]);
  });

  it("the warnings outlast a reload by closing and opening, and end with a close", async () => {
    const editor = await opened(FOUR_NAMES, params, text);
    const fixed = await fixFromOutside(editor);
    close(editor);
    expect(await lost(editor.openPath(editor.path, fixed))).toEqual(BOTH_LOST);
    close(editor);
    expect(await lost(editor.openPath(editor.path, fixed))).toEqual([]);
  });
});

describe("a plain save", () => {
  it("gets one message, whose button restores every name", async () => {
    const editor = await opened(FOUR_NAMES, WITH_BUTTONS);
    await editor.save();
    await editor.save();
    expect([await lost(editor), editor.warnings]).toEqual([BOTH_LOST, []]);
    expect(editor.questions).toMatchObject([
      { message: "htoprc: Saving overwrote 3 names: Память, プロセス and 1 more" },
    ]);
    editor.change(`#\n${editor.text}`).press("Restore Names");
    await eventuallyHolds(() =>
      expect(editor.infos).toEqual(["htoprc: Restored 2 names. Now save the file"]),
    );
    expect([await lost(editor), editor.text]).toEqual([[], expect.stringContaining(READ_NAMES)]);
  });

  it("leaves a button that says so if it is pressed too late", async () => {
    const editor = await opened(MEMORY, WITH_BUTTONS);
    await editor.save();
    await editor.change("screen:Memory=PID\n").settled();
    editor.press("Restore Names");
    await eventuallyHolds(() =>
      expect(editor.warnings).toEqual([expect.stringContaining("Nothing is left")]),
    );
  });

  it("leaves a quick-fix for each reading, and one for all names", async () => {
    const editor = await opened(FOUR_NAMES);
    await editor.save();
    const titles = await titlesOn(editor, 3);
    expect(titles[0]).toBe("Restore Память (Windows-1251)");
    await editor.choose("Restore all 2 overwritten names");
    expect(editor.text).toContain(READ_NAMES);
    expect(titles.filter((title) => title.startsWith("Turn off"))).toEqual([]);
  });

  it("tells of a name that reads as no word, which keeps its fixes but gets no warning", async () => {
    const editor = await opened("screen:x\x80y=PID\n", WITH_BUTTONS);
    await editor.save();
    expect([await lost(editor), editor.warnings]).toEqual([
      [],
      [expect.stringContaining("1 name: perhaps x€y")],
    ]);
    await editor.choose("Restore x€y");
    expect(editor.text).toBe("screen:x€y=PID\n");
  });

  it.each([
    ["closed", close],
    ["closed and opened again", (editor) => (close(editor), editor.openPath(editor.path, editor.text))],
  ])("leaves a button that works after the file is %s", async (_, leave) => {
    const editor = await opened(FOUR_NAMES, WITH_BUTTONS);
    await editor.save();
    await leave(editor);
    await editor.settled();
    editor.press("Restore Names");
    await eventuallyHolds(() => expect(editor.text).toContain(READ_NAMES));
  });

  it("makes no link of a name", async () => {
    const editor = await opened("screen:[Caf\xE9](command:x)=PID\n");
    await editor.save();
    await editor.settled();
    expect(editor.warnings).toEqual([expect.stringContaining("[Café] (command:x)")]);
  });

  it("keeps a coloured name through a later fix, and a template's tag", async () => {
    const editor = await opened(MEMORY.replace(/:(.*)=/, ":\x1B[31m$1\x1B[0m {{ n }} \xE8="));
    await editor.save();
    await editor.choose("Fix all");
    await editor.choose("Restore Память");
    expect(editor.text).toBe("screen:\x1B[31mПамять\x1B[0m {{ n }} и=PID Command\n");
  });
});

describe("names that look alike", () => {
  const [memory, tasks] = [`${MEMORY}.sort_key=PID\n`, `${TASKS}.sort_key=USER\n`];
  const edit = (editor, bytes) => editor.change(asVsCodeShows(bytes), { reason: "edit" });
  const SAVED = "htoprc: Saving overwrote 2 names: Память and Задачи";

  it.each([
    ["a move", [`${MEMORY}${tasks}.sort_key=PID\n`, tasks + memory]],
    ["a cut and a paste", [memory, tasks + memory]],
  ])("are told apart by their options after %s", async (_, steps) => {
    const editor = await opened(memory + tasks, WITH_BUTTONS);
    for (const bytes of steps) edit(editor, bytes);
    expect((await editor.findings()).filter((code) => code.endsWith("bytes"))).toHaveLength(2);
    await editor.save();
    expect([await lost(editor), editor.questions]).toMatchObject([
      ["1:Задачи", "3:Память"],
      [{ message: SAVED }],
    ]);
  });

  it("each get every candidate on screens that are the same, and the button doesn't choose", async () => {
    const editor = await opened(MEMORY + TASKS, WITH_BUTTONS);
    await edit(editor, TASKS + MEMORY).save();
    const { message, range } = (await editor.settled()).find(({ code }) => code === "lost-name");
    expect(message).toBe(
      "This name was probably Память or Задачи, whose screens look alike. Choose one before you close the file or reload the window",
    );
    expect(await editor.actions(["quickfix"], range)).toMatchObject([
      { title: "Restore Память (Windows-1251)", isPreferred: false },
      { title: "Restore Задачи (Windows-1251)", isPreferred: false },
    ]);
    expect(editor.questions).toMatchObject([{ message: SAVED }]);
    editor.press("Restore Names");
    await eventuallyHolds(() =>
      expect(editor.warnings).toEqual([expect.stringContaining("Choose the name of 2")]),
    );
    expect(await lost(editor)).toEqual(["1:Память or Задачи", "2:Память or Задачи"]);
  });

  it("stay apart on screens that are the same while one after the other is converted", async () => {
    const editor = await opened(MEMORY + TASKS);
    await editor.choose("Read as Windows-1251: Память");
    await editor.choose("Read as Windows-1251");
    expect(editor.text).toBe("screen:Память=PID Command\nscreen:Задачи=PID Command\n");
  });

  it("keep their bytes when an action moves one of two screens that are the same", async () => {
    const editor = await opened(`${MEMORY}${TASKS}screen_tabs=1\n`, {
      capabilities: { experimental: { htoprc: { replaceContents: true } } },
    });
    editor.answers["htoprc/replaceContents"] = ({ text }) => !!editor.change(text, { reason: "edit" });
    await editor.choose("Move the screen");
    expect([await titlesOn(editor, 1), await titlesOn(editor, 2)].map(([first]) => first)).toEqual([
      "Read as Windows-1251: Задачи",
      "Read as Windows-1251: Память",
    ]);
  });

  it("are told apart by their lengths after a save", async () => {
    const disks = "screen:\xC4\xE8\xF1\xEA\xE8=PID Command\n";
    const editor = await opened(MEMORY + disks);
    await editor.save();
    expect(await lost(edit(editor, disks + MEMORY))).toEqual(["1:Диски", "2:Память"]);
  });
});

it.each([
  ["that the tracking has lost", MEMORY, "screen:x\uFFFD=TIME\nscreen:\uFFFDy=NICE\n", "1 name: Память"],
  ["of which one was removed", MEMORY + TASKS, asVsCodeShows(TASKS), "1 name: Память or Задачи"],
  [
    "beside one that was retyped",
    MEMORY + "screen:Caf\xE9=PID\n",
    "screen:RAM=PID\nscreen:Caf\uFFFD=PID\n",
    "1 name: Café",
  ],
  [
    "beside one that was converted",
    MEMORY + TASKS,
    `screen:Память=PID\n${asVsCodeShows(TASKS)}`,
    "1 name: Задачи",
  ],
  ["that were all removed", MEMORY, "screen:Why?=PID\n", undefined],
])("a save says what the file's bytes tell of names %s", async (_, bytes, text, said) => {
  const editor = await opened(bytes);
  await editor.change(text).save();
  await editor.settled();
  expect(editor.warnings).toEqual(said ? [`htoprc: Saving overwrote ${said}. Restore with a quick-fix`] : []);
});

it("notices a change on disk that leaves the text as it is", async () => {
  const editor = await opened("screen:Caf\xE9=PID\n");
  await editor.settled();
  writeFileSync(editor.path, utf8(editor.text), "latin1");
  await eventuallyHolds(async () => expect(await lost(editor)).toEqual(["1:Café"]));
  expect(editor.warnings).toEqual([expect.stringContaining("A change on disk overwrote 1 name:")]);
});

it("calls a save a save, also where it sees the file before the editor has told of it", async () => {
  const editor = await opened("screen:Caf\xE9=PID\n");
  const textDocument = { uri: editor.uri };
  editor.notify("textDocument/willSave", { textDocument, reason: 1 });
  await editor.settled();
  writeFileSync(editor.path, utf8(editor.text), "latin1");
  await eventuallyHolds(async () => expect(await lost(editor)).toEqual(["1:Café"]));
  editor.notify("textDocument/didSave", { textDocument });
  await editor.settled();
  expect(editor.warnings).toEqual([expect.stringContaining("Saving overwrote 1 name:")]);
});

describe("the warning", () => {
  const LOST = "screen:\uFFFD=PID Command\n";

  async function afterFixAll(bytes, params = {}) {
    const editor = await opened(bytes, params);
    await editor.choose("Fix all");
    return editor;
  }

  it.each(["Memory", "\uFFFD ", ""])("goes with a change to %j, until an undo", async (name) => {
    const editor = await afterFixAll(MEMORY);
    expect(await lost(editor.change(LOST.replace("\uFFFD", name)))).toEqual([]);
    expect(await lost(editor.change(LOST))).toEqual(["1:Память"]);
  });

  it.each(["?", "\uFFFD\uFFFD"])("stays after a change to %j, which is no name either", async (name) => {
    const editor = await afterFixAll(MEMORY);
    expect(await lost(editor.change(LOST.replace("\uFFFD", name)))).toEqual(["1:Память"]);
  });

  it("stays on its own name through other edits, a cut and a paste", async () => {
    const editor = await afterFixAll(`${MEMORY}.tree_view=1\n${TASKS}`);
    const edited = LOST.replace("Command", "USER");
    expect(await lost(editor.change(`#\n${LOST}.tree_view=1\n${edited}`))).toEqual(["2:Память", "4:Задачи"]);
    expect(await lost(editor.change(`#\n${edited}`))).toEqual(["2:Задачи"]);
    editor.change("delay=5\n");
    expect(await lost(editor.change(`delay=5\n${edited}`))).toEqual(["2:Задачи"]);
    // Only one name has stood on this line without options.
    expect(await lost(editor.change(`delay=5\n${edited}${LOST}`))).toEqual(["2:Задачи", "3:Задачи"]);
  });

  it("comes back with its line when a deletion is saved and then undone", async () => {
    const editor = await opened(MEMORY + TASKS.replace("Command", "USER"));
    const { text } = editor;
    await editor.change(text.replace(/.*\n/, "")).save();
    expect(await lost(editor.change(text, { reason: "undo" }))).toEqual(["1:Память", "2:Задачи"]);
  });

  it("stays while typing makes its line look like another", async () => {
    const editor = await afterFixAll(MEMORY.replace("PID", "PPID") + TASKS);
    expect(await lost(editor.change(LOST + LOST))).toEqual(["1:Память", "2:Задачи"]);
  });

  it("comes back to each of two like lines when two restores are undone at once", async () => {
    const editor = await afterFixAll(MEMORY + TASKS);
    await editor.choose("Restore Память");
    await editor.choose("Restore Задачи");
    expect(await lost(editor.change(LOST + LOST))).toEqual(["1:Память or Задачи", "2:Память or Задачи"]);
  });

  it("stays with its own line when a fix-all makes another look the same", async () => {
    const editor = await opened(`delay = 5\n${MEMORY}${TASKS}color_scheme = 1\n`);
    await editor.choose("Replace with U+FFFD (line 3)");
    await editor.choose("Fix all");
    expect(await lost(editor)).toEqual(["2:Память", "3:Задачи"]);
  });

  it("is not put on a U+FFFD that the file already had", async () => {
    const editor = await afterFixAll(`${utf8(LOST)}${MEMORY}${utf8(LOST)}`);
    expect(await lost(editor)).toEqual(["2:Память"]);
    expect(await lost(editor.change(`${LOST}delay=5\n${LOST}`))).toEqual([
      "1:Память or another",
      "3:Память or another",
    ]);
  });

  it("finds its line although the fix-all has changed every line", async () => {
    const bytes = `delay = 5\n${MEMORY}${TASKS}`.replaceAll("PID", "pid").replaceAll("\n", "\r\n");
    expect(await lost(await afterFixAll(bytes))).toEqual(["2:Память", "3:Задачи"]);
  });

  it("follows the rules setting", async () => {
    const withSetting = (choice) =>
      afterFixAll(MEMORY, { initializationOptions: { rules: { "lost-name": choice } } });
    expect(await (await withSetting("error")).settled()).toMatchObject([{ code: "lost-name", severity: 1 }]);
    const silenced = await withSetting("off");
    expect([await silenced.settled(), silenced.warnings]).toEqual([[], []]);
  });
});

describe("Fix All", () => {
  it.each(["utf-8", "ascii"])("leaves a fix for the rest of a colour sequence, in %s", async (charset) => {
    const editor = await opened("screen:\x1B[31mHot\x1B[0m=PID\n", { initializationOptions: { charset } });
    await editor.choose("Fix all");
    expect(await editor.findings()).toEqual([]);
    await editor.choose("Remove what is left");
    expect(editor.text).toBe("screen:Hot=PID\n");
  });

  it.each([
    ["delay = 5\nscreen:A=pid\n", "htoprc: Fixed 2 findings"],
    ["screen:A=NONSENSE PID\n", "htoprc: Nothing can be fixed safely: 1 finding left"],
    ["delay=5\n", "htoprc: Nothing to fix"],
  ])("says what it did to %j", async (bytes, message) => {
    const editor = await opened(bytes);
    await fixAllCommand(editor);
    expect([editor.infos, editor.warnings]).toEqual([[message], []]);
  });

  it("says it as an action too, but not on a save", async () => {
    const editor = await opened("delay = 5\n");
    await fixOnSave(editor);
    expect([editor.text, editor.infos]).toEqual(["delay=5\n", []]);
    await editor.change("delay = 6\n").choose("Fix all");
    expect([editor.text, editor.infos]).toEqual(["delay=6\n", ["htoprc: Fixed 1 finding"]]);
  });
});
