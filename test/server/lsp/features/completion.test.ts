import { describe, expect, it } from "vitest";
import { Editor } from "../../../support/lsp";
import { applyTextEdits } from "../../../support/text-edits";

const startWith = (htoprc = {}) => Editor.start({ initializationOptions: { htoprc } });

describe("completion", () => {
  const items = async (marked, settings) => (await startWith(settings)).askAt("completion", marked);
  const labels = async (marked, settings) => (await items(marked, settings)).map(({ label }) => label);
  async function accepted(marked, label) {
    const { textEdit, additionalTextEdits = [] } = (await items(marked)).find((item) => item.label === label);
    return applyTextEdits(marked.replace("|", ""), [textEdit, ...additionalTextEdits]);
  }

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

  it.each([
    ["cpu", "PERCENT_CPU"],
    ["CPU%", "PERCENT_CPU"],
    ["res", "M_RESIDENT"],
    ["mem", "PERCENT_MEM"],
    ["virt", "M_VIRT"],
    ["M_RES", "M_RESIDENT"],
    ["percent", "PERCENT_CPU"],
    ["comm", "Command"],
    ["COMM", "Command"],
    ["Percent_m", "PERCENT_MEM"],
  ])("ranks first, of the columns whose title or name starts with %s, %s", async (typed, name) => {
    const offered = (await items(`screen:A=${typed}|`)).sort((a, b) => a.sortText.localeCompare(b.sortText));
    expect(offered.find(({ filterText }) => filterText.startsWith(typed)).label).toBe(name);
  });

  it("filters by the part of the word that is before the cursor", async () => {
    const column = (await items("screen:A=m_|SIZE")).find(({ label }) => label === "M_VIRT");
    expect(column.filterText).toBe("m_VIRT VIRT");
  });

  it.each([
    ["screen:A=TIME\nscreen:B=NICE 48 nonsense\n.sort_key=|\nscreen:C=TTY", ["NICE", "USER", "PID"]],
    ["screen:A=IO_RATE TIME\n.tree_view=1\n.tree_sort_key=|", ["IO_RATE", "TIME", "PID"]],
    ["sort_key=|\nfields=49 46", ["TIME", "PERCENT_CPU", "PID"]],
    ["screen:A=TIME NICE\nscreen:B=TTY\ntree_sort_key=|", ["TIME", "NICE", "PID"]],
    ["sort_key=|", ["PID", "USER", "PRIORITY"]],
  ])("puts the screen's own columns first in %j, and none twice", async (marked, first) => {
    const offered = await labels(marked);
    expect(offered.slice(0, first.length)).toEqual(first);
    expect(new Set(offered).size).toBe(offered.length);
  });

  it("puts legacy keys last", async () => {
    const offered = await labels("|");
    expect(offered.slice(offered.indexOf("screen:") + 1).sort()).toEqual([
      ...["all_branches_collapsed", "fields", "sort_direction", "sort_key", "tree_sort_direction"],
      ...["tree_sort_key", "tree_view", "tree_view_always_by_pid"],
    ]);
  });

  it.each([
    ["at the end", "CPU Up|", "1", "1 2"],
    ["at the start", "| CPU Memory", "1 3", "2 1 3"],
    ["in the middle", "CPU Up| Memory", "1 3", "1 2 3"],
    ["as the first", "|", "", "2"],
    ["in an empty column", "!|", "!", "2"],
    ["with others that lack one", "CPU Up| Memory Tasks", "4 3", "4 2 3 2"],
    ["before a comment", "CPU |", "1 # bars", "1 2 # bars"],
    ["in another's place, whose mode it keeps", "CPU Cl|ock", "1 4", "1 4"],
    ["in another's place, whose mode it lacks", "CPU Mem|ory", "1 3", "1 2"],
    ["beside a template's modes, which it leaves", "CPU |", "{{ modes }}", "{{ modes }}"],
  ])("keeps the modes in step with a meter %s", async (_, meters, modes, wanted) => {
    const text = (meters, modes) =>
      `column_meters_1=${meters}\ncolumn_meter_modes_1=${modes}\ncolumn_meter_modes_0=1\n`;
    expect(await accepted(text(meters, modes), "Uptime")).toBe(
      text(meters.replace(/\S*\|\S*/, "Uptime"), wanted),
    );
  });

  it.each([
    ["left_meters=CPU |\r\ndelay=5\r\n", "left_meters=CPU Uptime\r\nleft_meter_modes=1 2\r\ndelay=5\r\n"],
    ["column_meters_0=|", "column_meter_modes_0=2\ncolumn_meters_0=Uptime"],
    ["column_meter_modes_0=1\ncolumn_meters_0=CPU |", "column_meter_modes_0=1 2\ncolumn_meters_0=CPU Uptime"],
  ])("finds or makes the line of modes for %j", async (marked, wanted) => {
    expect(await accepted(marked, "Uptime")).toBe(wanted);
  });

  it("gives a plain client one line for a screen", async () => {
    const editor = await Editor.start({ capabilities: { textDocument: {} } });
    const screen = (await editor.askAt("completion", "|")).find(({ label }) => label === "screen:");
    expect(screen.textEdit.newText).toMatch(/^screen:Name=[\w ]+$/);
  });

  it("sends only the kinds that the client takes", async () => {
    const editor = await Editor.start({ capabilities: { textDocument: {} } });
    const [plain] = await editor.askAt("completion", "color_scheme=|");
    const [rich] = await items("color_scheme=|");
    expect([plain.kind, rich.kind]).toEqual([12, 20]);
  });
});
