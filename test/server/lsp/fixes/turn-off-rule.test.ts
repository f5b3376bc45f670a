import { spawn } from "node:child_process";
import { chmodSync, existsSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it, onTestFinished } from "vitest";
import { NODE_ARGS, run } from "../../../support/cli";
import { bytesOf, scratchFolder } from "../../../support/files";
import { Editor } from "../../../support/lsp";
import { onPosix } from "../../../support/systems";
import { applyTextEdits } from "../../../support/text-edits";
import { eventuallyHolds } from "../../../support/wait";

const CONFIG = ".htoprc-lsp.json";
const HTOPRC = "delay = 5\ntree_view = 1\nnonsense\n";
const FINDINGS = ["1:stray-space", "2:stray-space", "3:not-a-setting"];
const TITLE = `Turn off stray-space in ${CONFIG}`;
const OFF = '{ "rules": { "stray-space": "off" } }';

/** Opens `dots/htop/htoprc`. `optionsIn` gives the editor's options for the top folder. */
async function open(files = {}, optionsIn = () => ({}), text = HTOPRC) {
  const top = scratchFolder({ "dots/htop/htoprc": text, ...files });
  const editor = await Editor.start(optionsIn(top));
  await editor.openPath(join(top, "dots/htop/htoprc"), text).settled();
  return { editor, top };
}

const inDots = (top) => ({
  workspaceFolders: [{ uri: pathToFileURL(join(top, "dots")).href, name: "dots" }],
});
const at = (line, character) => ({ start: { line, character }, end: { line, character } });
const titlesOf = (actions) => actions.map(({ title }) => title);

describe("a name that a machine lacks", () => {
  const FILE =
    "fields=0 1\nshow_cached_memory=0\ncolumn_meters_0=GPU Uptme\ncolumn_meter_modes_0=1 2\nscreen:A=PID GPU_TIME\n";
  const MACHINES = '"machines": ["debian-12", "debian-13"]';
  const opened = (more = "", options = {}) =>
    open({ [CONFIG]: `{ ${MACHINES}${more} }` }, () => options, FILE);

  it("can be allowed, unlike a misspelt one", async () => {
    const { editor } = await opened();
    expect(titlesOf(await editor.actions()).filter((title) => title.startsWith("Allow"))).toEqual(
      ["show_cached_memory", "GPU", "GPU_TIME"].map((name) => `Allow ${name} in ${CONFIG}`),
    );
  });

  it.each([
    ["show_cached_memory", "2:key-too-new", "", '"allowKeys": ["show_cached_memory"]'],
    ["GPU", "3:unknown-meter", ', "allowMeters": ["Mine"]', '"allowMeters": ["Mine", "GPU"]'],
    ["GPU_TIME", "5:unknown-column", "", '"allowColumns": ["MINE", "GPU_TIME"]'],
  ])("%s loses its finding, and no other goes", async (name, finding, more, written) => {
    const { editor, top } = await opened(more, { initializationOptions: { allowColumns: ["MINE"] } });
    const before = await editor.findings();
    await editor.choose(`Allow ${name} in`);
    expect(await editor.findings()).toEqual(before.toSpliced(before.indexOf(finding), 1));
    expect(bytesOf(join(top, CONFIG))).toBe(`{ ${MACHINES}, ${written} }`);
    expect(editor.infos).toEqual([expect.stringContaining(`Allowed ${name} in `)]);
  });

  it("is still checked for slips once it is allowed", async () => {
    const settings = '{ "machines": ["debian-11", "debian-13"], "allowKeys": ["show_cached_memory"] }';
    const { editor } = await open({ [CONFIG]: settings }, undefined, "fields=0 1\nshow_cached_memory = 0\n");
    expect(await editor.findings()).toEqual(["2:stray-space"]);
  });
});

describe("the action", () => {
  it("comes last, once for each rule, and is never preferred", async () => {
    const { editor } = await open();
    const actions = await editor.actions();
    const offs = actions.filter(({ title }) => title.startsWith("Turn off"));
    expect(titlesOf(offs)).toEqual([TITLE, `Turn off not-a-setting in ${CONFIG}`]);
    expect(actions.slice(-2)).toEqual(offs);
    expect(offs.map(({ kind, isPreferred }) => [kind, isPreferred])).toEqual(
      offs.map(() => ["quickfix", undefined]),
    );
  });

  it("is for the findings at the cursor, or else on its line, though they have no fix", async () => {
    const { editor } = await open({}, undefined, "\nscreen:進=PID QQQQQQQQ\nscreen_tabs=1\n");
    const offsAt = async (range) =>
      titlesOf(await editor.actions(["quickfix"], range)).flatMap(
        (title) => /^Turn off (\S+)/.exec(title)?.[1] ?? [],
      );
    expect(await offsAt(at(0, 0))).toEqual([]);
    expect(await offsAt(at(1, 15))).toEqual(["unknown-column"]);
    expect(await offsAt(at(1, 0))).toEqual(["tab-padding", "unknown-column"]);
  });

  it("is no part of fix-all, and not offered for text that no settings file applies to", async () => {
    const { editor } = await open();
    expect(titlesOf(await editor.actions(["source.fixAll"]))).not.toContain(TITLE);
    expect(titlesOf(await editor.openText(HTOPRC).actions())).not.toContain(TITLE);
  });

  it("is a bare command for an editor that takes only those", async () => {
    const { editor } = await open({}, () => ({ capabilities: { textDocument: {}, workspace: {} } }));
    await editor.request(
      "workspace/executeCommand",
      (await editor.actions()).find(({ title }) => title === TITLE),
    );
    expect(await editor.findings()).toEqual(["3:not-a-setting"]);
  });
});

describe("takes effect at once, and in check,", () => {
  it.each([
    ["in a new file in the workspace folder", {}, inDots, `dots/${CONFIG}`, CONFIG],
    ["in a new file beside the htoprc", {}, undefined, `dots/htop/${CONFIG}`, CONFIG],
    [
      "in the nearest file",
      { [CONFIG]: "{}", [`dots/htop/${CONFIG}`]: "{}" },
      inDots,
      `dots/htop/${CONFIG}`,
      join("htop", CONFIG),
    ],
    ["in a file above the workspace", { [CONFIG]: "{}" }, inDots, CONFIG, join("..", CONFIG)],
  ])("%s", async (_, files, options, written, shown) => {
    const { editor, top } = await open(files, options);
    await editor.choose(TITLE);
    expect(await editor.findings()).toEqual(["3:not-a-setting"]);
    const places = [CONFIG, `dots/${CONFIG}`, `dots/htop/${CONFIG}`].filter((name) =>
      existsSync(join(top, name)),
    );
    expect(places.filter((name) => bytesOf(join(top, name)).includes('"off"'))).toEqual([written]);
    expect(editor.infos).toEqual([`htoprc: Turned off stray-space in ${shown}`]);
    expect((await run(["check"], { cwd: top })).stdout).not.toContain("stray-space");
  });
});

it("writes the file that --config names", async () => {
  const files = { "ci.json": "{}", [`dots/${CONFIG}`]: "{}" };
  const { editor, top } = await open(files, (top) => ({ args: ["--config", join(top, "ci.json")] }));
  await editor.choose("Turn off stray-space in ci.json");
  expect(await editor.findings()).toEqual(["3:not-a-setting"]);
  expect(Object.keys(files).map((name) => bytesOf(join(top, name)))).toEqual([OFF, "{}"]);
});

it("works beside a mistake in another rule, and over the editor's level", async () => {
  const initializationOptions = { rules: { "stray-space": "error" } };
  const { editor } = await open({ [CONFIG]: '{"rules": {"tab-pading": "off"}}' }, () => ({
    initializationOptions,
  }));
  await editor.choose(TITLE);
  expect(await editor.findings()).toEqual(["3:not-a-setting"]);
});

it("turns off file-too-large, which follows a level too", async () => {
  const initializationOptions = { rules: { "file-too-large": "error" } };
  const { editor } = await open({}, () => ({ initializationOptions }), "delay = 5\n".repeat(110_000));
  expect(await editor.settled()).toMatchObject([{ code: "file-too-large", severity: 1 }]);
  await editor.choose("Turn off file-too-large");
  await eventuallyHolds(async () => expect(await editor.findings()).toEqual([]));
});

it.each([
  ['{\n"a" 1}', 0o644, "on line 2, it is not valid JSON: a colon is missing before this"],
  ["{}", 0o444, "it is read-only"],
])("leaves %j alone, and says why", async (text, mode, reason) => {
  const { editor, top } = await open({ [`dots/${CONFIG}`]: text }, inDots);
  chmodSync(join(top, "dots", CONFIG), mode);
  await editor.choose(TITLE);
  expect([await editor.findings(), bytesOf(join(top, "dots", CONFIG))]).toEqual([FINDINGS, text]);
  expect(editor.warnings.at(-1)).toBe(`htoprc: Can't turn off stray-space in ${CONFIG}: ${reason}`);
});

onPosix.it("ulimit")("leaves no settings file behind if it can't be written", async () => {
  const server = spawn("sh", [
    "-c",
    'ulimit -f 0; exec "$@"',
    "sh",
    process.execPath,
    ...NODE_ARGS,
    "--stdio",
  ]);
  onTestFinished(() => void server.kill());
  const { editor, top } = await open({}, () => ({ server }));
  await editor.choose(TITLE);
  expect(editor.warnings).toEqual([expect.stringContaining("the file size limit")]);
  expect(readdirSync(join(top, "dots/htop"))).toEqual(["htoprc"]);
});

describe("with unsaved edits in the settings file", () => {
  async function turnOffWith(text, canSave) {
    const capabilities = { experimental: { htoprc: { unsavedFiles: true } } };
    const { editor, top } = await open({ [CONFIG]: "{}" }, () => ({ capabilities }));
    const path = join(top, CONFIG);
    const uri = pathToFileURL(path).href;
    editor.texts.set(uri, text);
    editor.answers["htoprc/unsavedText"] = () => ({ uri, text });
    editor.answers["workspace/applyEdit"] = ({ edit }) => {
      editor.texts.set(uri, applyTextEdits(text, edit.changes[uri]));
      return { applied: true };
    };
    editor.answers["htoprc/syncFile"] = () => {
      if (canSave) writeFileSync(path, editor.texts.get(uri));
      return canSave;
    };
    await editor.choose(TITLE);
    const [findings, message] = [await editor.findings(), editor.warnings.at(-1)];
    return { findings, message, shown: editor.texts.get(uri), saved: bytesOf(path) };
  }

  it("edits them and saves both", async () => {
    expect(await turnOffWith("// mine\n{}", true)).toMatchObject({
      findings: ["3:not-a-setting"],
      saved: `// mine\n${OFF}`,
    });
  });

  it("says so if the editor can't save", async () => {
    expect(await turnOffWith("// mine\n{}", false)).toMatchObject({
      message: expect.stringContaining("could not save"),
      shown: `// mine\n${OFF}`,
      saved: "{}",
    });
  });

  it("neither edits nor saves what is half typed", async () => {
    expect(await turnOffWith('{"pla', true)).toMatchObject({
      message: expect.stringContaining("no closing quote"),
      shown: '{"pla',
      saved: "{}",
    });
  });
});
