import { describe, expect, it } from "vitest";
import { Editor } from "../../../support/lsp";
import { applyTextEdits } from "../../../support/text-edits";

const startWith = (htoprc = {}) => Editor.start({ initializationOptions: { htoprc } });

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
    "screen:進程«width 4»=PID 48«USER»",
    "screen:❤️«width 1 (2 in newer terminals)»=PID",
    "fields=0«PID» 40«M_SHARE» 100 111 124«EXE» 999\nsort_key=46«PERCENT_CPU»",
    "column_meter_modes_0=1«bar» 2«text» 9\ncolor_scheme=5«Black Night»\nsort_direction=-1«descending»\nheader_margin=1",
    "delay=15«1.5 s»\ndelay=255«25.5 s»\ndelay=256«25.5 s, the limit»",
    "delay=1«0.1 s»\ndelay=0«0.1 s, the limit»\ndelay=-3«0.1 s, the limit»",
    "screen:{{ a }}=PID",
  ])("gives %j", async (marked) => {
    expect(await hinted(marked.replace(/«.*?»/g, ""))).toBe(marked);
  });

  it("follows the target", async () => {
    expect(await hinted("fields=100", { platform: "freebsd" })).toBe("fields=100«JAIL»");
    expect(await hinted("sort_key=46\nsort_direction=1", { htopVersion: "3.0" })).toContain("=1«descending»");
  });

  it.each([
    ["widths", "width 1"],
    ["columns", "PID"],
    ["modes", "bar"],
    ["colorSchemes", "Nord"],
    ["directions", "ascending"],
    ["delay", "1 s"],
  ])("can leave out %s", async (kind, label) => {
    const text = "screen:A=0\n.sort_direction=1\nleft_meter_modes=1\ncolor_scheme=7\ndelay=10";
    expect(await hinted(text, { inlayHints: { [kind]: false } })).toBe(
      (await hinted(text)).replace(`«${label}»`, ""),
    );
  });

  it("measures a broken name as it will be once fixed, and says more in the tooltip", async () => {
    const editor = (await startWith()).open("screen:Caf\xE9\xE9=PID\n");
    expect(await editor.ask("inlayHint", { range: editor.everywhere })).toMatchObject([
      {
        label: "width 5 once fixed",
        tooltip: "5 bytes. Released htop reserves 5 columns for it. Once fixed: 7 bytes, 5 code points.",
      },
    ]);
  });
});

it("shows the row of a bad byte in the hover of a long name", async () => {
  const name = `${"x".repeat(40)}\xE9${"y".repeat(40)}`;
  const editor = (await startWith()).open(`screen:${name}=PID\n`);
  const { contents } = await editor.ask("hover", { position: { line: 0, character: 8 } });
  expect(contents.value).toMatch(/\| … .*\n\| `\\xE9` +\| invalid .*\n\| … /);
});

it.each([
  ["\xCF\xE0\xEC\xFF\xF2\xFC", 6],
  ["\x1B[1m\x83\x81\x83\x82\x83\x8A", 6],
  ["A\xFF\xFFB\xFEC", 5],
  ["Caf\xC3\x83\xC2\xA9", 4],
])("gives %j the width that its first fixes leave", async (name, width) => {
  const editor = (await Editor.start()).open(`screen:${name}=PID\n`);
  const label = async () => (await editor.ask("inlayHint", { range: editor.everywhere }))[0].label;
  expect(await label()).toBe(`width ${width} once fixed`);
  while ((await editor.settled()).some(({ severity }) => severity < 3))
    await editor.run((await editor.actions())[0]);
  expect(await label()).toBe(`width ${width}`);
});

it("gives a name with a colour sequence the width that Fix All leaves", async () => {
  const editor = (await Editor.start()).open("screen:\x1B[31mHot\x1B[0m=PID\n");
  const label = async () => (await editor.ask("inlayHint", { range: editor.everywhere }))[0].label;
  expect(await label()).toBe("width 12 once fixed");
  await editor.choose("Fix all");
  expect(await label()).toBe("width 12");
});
