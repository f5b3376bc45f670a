import { describe, expect, it } from "vitest";
import { run } from "../../support/cli";
import { utf8 } from "../../support/files";
import { Editor } from "../../support/lsp";
import { describeWithReference, referenceBytes, referenceFiles } from "../../support/reference";
import { LEGACY, MODERN } from "../../support/samples";
import { applyTextEdits } from "../../support/text-edits";
import { resolved } from "../../support/resolve";

const startWith = (htoprc = {}) => Editor.start({ initializationOptions: { htoprc } });

describe("completion", () => {
  const items = async (marked, settings) => (await startWith(settings)).askAt("completion", marked);
  const labels = async (marked, settings) => (await items(marked, settings)).map(({ label }) => label);
  const accepted = async (marked, label) =>
    applyTextEdits(marked.replace("|", ""), [
      (await items(marked)).find((item) => item.label === label).textEdit,
    ]);

  it.each([
    [
      "keys that are not set",
      "delay=5\n|",
      ["color_scheme", "screen:", "column_meters_1"],
      ["delay", ".sort_key", "column_meters_2", "left_meters"],
    ],
    [
      "keys of the target",
      "htop_version=3.1.2\n|",
      ["fields", "header_layout"],
      ["screen_tabs", "screen:", "hide_threads"],
    ],
    [
      "dotted keys that this screen lacks",
      "screen:A=PID\n.tree_view=1\nscreen:B=PID\n.sort_key=PID\n.|",
      [".tree_view"],
      [".sort_key", "fields"],
    ],
    ["columns that are not listed", "screen:A=PID | USER", ["TIME", "JAIL"], ["PID", "USER", "M_SIZE"]],
    ["sort keys", "screen:A=PID\n.sort_key=|", ["PID", "TIME"], ["CPU"]],
    ["meters of the target", "htop_version=3.2.2\ncolumn_meters_0=CPU |", ["Memory"], ["GPU", "PID"]],
    ["the modes of that meter", "column_meters_0=CPU Hostname\ncolumn_meter_modes_0=1 |", ["2"], ["1", "3"]],
    ["layouts of the target", "htop_version=3.3.0\nheader_layout=|", ["two_33_67"], ["one_100"]],
    ["colour schemes", "color_scheme=|", ["0", "7"], ["8"]],
  ])("offers %s, each with a line about it", async (_, marked, wanted, unwanted) => {
    const offered = await items(marked);
    expect(offered.map(({ label }) => label)).toEqual(expect.arrayContaining(wanted));
    expect(offered.filter(({ label, detail }) => unwanted.includes(label) || !/^.+$/.test(detail))).toEqual(
      [],
    );
  });

  it("knows the platform", async () => {
    expect(await labels("screen:A=|", { platform: "linux" })).not.toContain("JAIL");
  });

  it.each([
    "# no|",
    "screen:Na|me=PID",
    "screen:|",
    "delay=5 # |",
    "delay=5 |",
    "nonsense=|",
    "delay={{ a| }}",
  ])("offers nothing at %j", async (marked) => {
    expect(await items(marked)).toEqual([]);
  });

  it("replaces the word under the cursor", async () => {
    expect(await accepted("de|", "delay")).toBe("delay=");
    expect(await accepted("de|lax=5", "delay")).toBe("delay=5");
    expect(await accepted("screen:進=PID US|E TIME", "USER")).toBe("screen:進=PID USER TIME");
    expect(await accepted("fields=0 US|", "USER")).toBe("fields=0 48");
    expect(await accepted("scr|", "screen:")).toMatch(/^screen:\$\{1:Name\}=.*\n\.sort_key=/);
  });
});

describe("hover", () => {
  const hover = async (marked) => (await (await startWith()).askAt("hover", marked))?.contents.value;

  it.each([
    ["del|ay=15", /1\.5 s[^]*tenths[^]*1 to 255.*default is 15[^]*every htop release, on all platforms/],
    ["delay=2|0", /20 is 2 s/],
    ["show_cached_m|emory=1", /htop 3\.4\.0 and later/],
    ["screen:A=IO_R|ATE", /column 111.*DISK R\/W[^]*Linux/],
    ["fields=4|8", /USER/],
    ["fields=10|0", /depends on the platform[^]*JAIL[^]*FreeBSD/],
    ["column_meters_0=Upt|ime", /since boot[^]*2 \(text\)/],
    ["column_meters_0=Clock\ncolumn_meter_modes_0=|4", /Mode 4\*\*: LED[^]*`Clock` takes/],
    ["header_layout=two_3|3_67", /33% and 67%/],
    ["screen:A=PID\n.sort_direction=-|1", /-1 is descending/],
    ["screen:進|é=PID", /3 cols[^]*5 bytes[^]*\[進é {2}\][^]*U\+9032 +\| `E9 80 B2` \| 2/],
  ])("explains %j", async (marked, pattern) => {
    expect(await hover(marked)).toMatch(pattern);
  });

  it("covers every key and value of a good file", async () => {
    const editor = (await startWith()).openText(MODERN);
    for (const [line, text] of [...MODERN.split("\n").entries()].slice(1)) {
      for (const { index } of text.matchAll(/[^ =:]+/g)) {
        const { contents } = await editor.ask("hover", { position: { line, character: index } });
        expect(contents.value, text).not.toMatch(/undefined|NaN/);
      }
    }
  });

  it("keeps a name's text as text", async () => {
    const value = await hover("screen:|```![x](y)\x1B\u202E=PID");
    expect(value).not.toMatch(/[\x1B\u202E]/);
    expect(value).toContain("````text\n[```![x](y)^[");
  });
});

describe("inlay hints", () => {
  async function hinted(text, settings) {
    const editor = (await startWith(settings)).openText(text);
    const hints = await editor.ask("inlayHint", { range: editor.everywhere });
    return applyTextEdits(
      text,
      hints.map(({ position, label }) => ({
        range: { start: position, end: position },
        newText: `«${label}»`,
      })),
    );
  }

  it.each([
    "screen:進程«4 cols»=PID 48«USER»",
    "screen:❤️«1 col (2 in newer terminals)»=PID",
    "fields=0«PID» 40«M_SHARE» 100 111 124«EXE» 999\nsort_key=46«PERCENT_CPU»",
    "column_meter_modes_0=1«bar» 2«text» 9\ncolor_scheme=5«Black Night»\nsort_direction=-1«descending»\ndelay=5",
    "screen:{{ a }}=PID",
  ])("gives %j", async (marked) => {
    expect(await hinted(marked.replace(/«.*?»/g, ""))).toBe(marked);
  });

  it("follows the target", async () => {
    expect(await hinted("fields=100", { platform: "freebsd" })).toBe("fields=100«JAIL»");
    expect(await hinted("sort_key=46\nsort_direction=1", { htopVersion: "3.0" })).toContain("=1«descending»");
  });

  it.each([
    ["widths", "1 col"],
    ["columns", "PID"],
    ["modes", "bar"],
    ["colorSchemes", "Nord"],
    ["directions", "ascending"],
  ])("can leave out %s", async (kind, label) => {
    const text = "screen:A=0\n.sort_direction=1\nleft_meter_modes=1\ncolor_scheme=7";
    expect(await hinted(text, { inlayHints: { [kind]: false } })).toBe(
      (await hinted(text)).replace(`«${label}»`, ""),
    );
  });

  it("measures a broken name as it will be once fixed, and says more in the tooltip", async () => {
    const editor = (await startWith()).open("screen:Caf\xE9\xE9=PID\n");
    expect(await editor.ask("inlayHint", { range: editor.everywhere })).toMatchObject([
      { label: "4 cols", tooltip: "5 bytes, 4 code points. Released htop reserves 5 columns for it." },
    ]);
  });
});

it("outlines and folds the header and each screen", async () => {
  const editor = (await startWith()).openText(`${MODERN}screen:=PID\n`);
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

async function converted(editor, bytes) {
  const [action] = await editor.open(bytes).actions(["refactor"]);
  return action && utf8(applyTextEdits(editor.text, action.edit.changes[editor.uri]));
}

describe("the refactoring", () => {
  it("turns legacy keys into screens and columns, with the same settings", async () => {
    const editor = await startWith();
    const after = await converted(editor, `# mine\n${LEGACY.replace("49 1", "49 100 1")}`);
    expect(after).toMatch(
      /^# mine\nconfig_reader_min_version=3\n[^]*two_50_50\ncolumn_meters_0=AllCPUs[^]*\nscreen:Main=PID USER .* TIME 100 Command\n\.sort_key=PERCENT_MEM\n/,
    );
    expect(after).not.toMatch(/^(fields|sort_|tree_view|left_|right_)/m);
    expect(resolved(after, "3.5")).toBe(resolved(LEGACY.replace("49 1", "49 100 1"), "3.5"));
    expect((await editor.change(after).settled()).filter(({ severity }) => severity < 3)).toEqual([]);
  });

  it("is not offered for a modern file, or for a release without screens", async () => {
    expect(await converted(await startWith(), MODERN)).toBeUndefined();
    expect(await converted(await startWith({ htopVersion: "3.1" }), LEGACY)).toBeUndefined();
  });
});

describeWithReference("the refactoring on real files", () => {
  it("keeps the settings of each legacy file, for the first and the last release with screens", async () => {
    const editor = await startWith();
    const legacy = referenceFiles("real-files")
      .map(referenceBytes)
      .filter((bytes) => /^fields=/m.test(bytes) && !/htop_version|screen:|\{[{%]|<%|\r/.test(bytes));
    expect(legacy.length).toBeGreaterThan(10);
    for (const bytes of legacy) {
      const after = await converted(editor, bytes);
      expect.soft(resolved(after, "3.5")).toBe(resolved(bytes, "3.5"));
      expect.soft(resolved(after, "3.2")).toBe(resolved(bytes, "3.2"));
    }
  });
});

it("previews the buffer as the command does the file", async () => {
  const editor = (await startWith({ terminalWidth: 50 })).open(`${MODERN}screen:\xE9\x1B=PID\n`);
  const lines = await editor.request("workspace/executeCommand", {
    command: "htoprc.server.preview",
    arguments: [editor.uri],
  });
  expect(`${lines.join("\n")}\n`).toBe(run(["preview", editor.path, "--columns", "50"]).stdout);
});
