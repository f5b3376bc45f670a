import { describe, expect, it } from "vitest";
import { Editor } from "../../../support/lsp";
import { applyTextEdits } from "../../../support/text-edits";

const startWith = (htoprc = {}) => Editor.start({ initializationOptions: { htoprc } });

describe("completion", () => {
  const items = async (marked, settings) =>
    (await (await startWith(settings)).askAt("completion", marked)).items;
  /** What an editor lists that filters by the start of `filterText`. */
  async function shown(marked, settings) {
    const line = marked.slice(0, marked.indexOf("|")).split("\n").at(-1);
    return (await items(marked, settings))
      .filter(({ filterText, textEdit }) => filterText.startsWith(line.slice(textEdit.range.start.character)))
      .map(({ label }) => label);
  }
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
    "delay={{ a }}|",
    "screen:A=PID {{ a }}|",
    "|delay=5",
    "config_reader_min_version=3\ntree_view=0|\nscreen:A=PID",
    "col|delay=5",
    "hide_|kernel_threads=1",
    "scr|een:A=PID",
    "|# note",
    "column_meters_0=CPU\ncolumn_meter_modes_0=1 |",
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
    ["screen:A=PID |Command", "M_SWAP", "screen:A=PID M_SWAP Command"],
    ["screen:A=PID m_s|Command", "M_SWAP", "screen:A=PID M_SWAP Command"],
    ["screen:A=P|PID", "PRIORITY", "screen:A=PRIORITY PID"],
    ["screen:A=PID m_s|FORKED", "M_SWAP", "screen:A=PID M_SWAP FORKED"],
    ["screen:A=PID |{{ more }}", "USER", undefined],
    ["screen:A=PID |# note", "USER", "screen:A=PID USER # note"],
    ["fields=0 |1", "USER", "fields=0 48 1"],
    ["fields=0 us|1", "USER", "fields=0 48 1"],
    ["fields=0 4|9 1", "48", "fields=0 48 1"],
    [
      "column_meters_0=CPU Clock\ncolumn_meter_modes_0=|4",
      "3",
      "column_meters_0=CPU Clock\ncolumn_meter_modes_0=3 4",
    ],
    [
      "column_meters_0=CPU Clock\ncolumn_meter_modes_0=|1 4",
      "3",
      "column_meters_0=CPU Clock\ncolumn_meter_modes_0=3 4",
    ],
    ["color_scheme=|0", "5", "color_scheme=5"],
    ["color_scheme=black ni|", "5", "color_scheme=5"],
    ["screen:A=PID\n.sort_key= |", "PID", "screen:A=PID\n.sort_key=PID"],
    ["screen:A=PID Command\n.sort_key=|", "M_PSS", "screen:A=PID M_PSS Command\n.sort_key=M_PSS"],
    ["screen:A=M_SWAP\n.sort_key=|", "M_PSS", "screen:A=M_SWAP\n.sort_key=M_PSS"],
    ["config_reader_min_version=|\nfields=0", "2", "config_reader_min_version=2\nfields=0"],
  ])("at %j, takes %s without harm to its neighbours", async (marked, label, wanted) => {
    expect(wanted ? await accepted(marked, label) : (await items(marked))[0]).toBe(wanted);
  });

  it("offers Neovim nothing that would have to replace text after the cursor", async () => {
    const editor = await Editor.start({ clientInfo: { name: "Neovim" } });
    expect((await editor.askAt("completion", "color_scheme=|0")).items).toEqual([]);
    expect((await editor.askAt("completion", "screen:A=|PID")).items[0].textEdit.newText).toBe("USER ");
  });

  it.each([
    ["color_scheme=night|", ["5"]],
    ["color_scheme=ni|", ["5"]],
    ["color_scheme=black_night|", ["5"]],
    ["color_scheme=Light|", ["3", "2"]],
    ["color_scheme=midnight|", ["4"]],
    ["screen:A=PID\n.sort_direction=desc|", ["-1"]],
    ["htop_version=3.0.5\nsort_key=46\nsort_direction=desc|", ["1"]],
    ["column_meters_0=CPU\ncolumn_meter_modes_0=gra|", ["3"]],
    ["delay=1|", ["10", "15", "100"]],
    ["delay=1s|", ["10"]],
  ])("finds the value for %j by its name", async (marked, wanted) => {
    expect(await shown(marked)).toEqual(wanted);
  });

  it.each([
    ["color_scheme=0|", "0", 8],
    ["color_scheme=5|", "5", 8],
    ["color_scheme=42|", "0", 8],
    ["header_margin=true|", "1", 2],
    ["header_layout=two_33_67|", "two_33_67", 13],
    ["column_meters_0=CPU Swap\ncolumn_meter_modes_0=3| 1", "3", 4],
  ])("lists every choice at %j, and %s first", async (marked, first, count) => {
    const listed = await shown(marked);
    expect([listed[0], listed.length]).toEqual([first, count]);
  });

  it.each([
    ["delay=|", "15"],
    ["delay=2|", "20"],
    ["delay=5|", "5"],
    ["delay=7|", "7"],
    ["delay=10|", "10"],
    ["delay=25|", "25"],
    ["delay=7s|", "70"],
    ["delay=0.3|", "3"],
    ["delay=500ms|", "5"],
    ["delay=1000ms|", "10"],
    ["highlight_changes_delay_secs=1|", "1"],
    ["meters|", "column_meters_0"],
    ["meter|", "column_meters_0"],
    ["layout|", "header_layout"],
    ["theme|", "color_scheme"],
    ["refresh|", "delay"],
    ["screen:A=PID threads|", "NLWP"],
    ["screen:A=PID parent|", "PPID"],
    ["column_meters_0=ram|", "Memory"],
    ["column_meters_0=!upt|", "Uptime"],
  ])("finds what %j means", async (marked, wanted) => {
    expect((await shown(marked))[0]).toBe(wanted);
  });

  it("puts the usual things first, and other platforms' last", async () => {
    const columns = await labels("htop_version=3.2.2\nscreen:A=|");
    const onLinux = await labels("htop_version=3.2.2\nscreen:A=|", { platform: "linux" });
    expect(columns.slice(0, onLinux.length).sort()).toEqual(onLinux.sort());
    expect(columns).toContain("PROJID");
    expect(columns.indexOf("PPID")).toBeLessThan(columns.indexOf("VXID"));
    expect(await shown("htop_version=3.2.2\nscreen:A=PID pid|")).toEqual(expect.arrayContaining(["PPID"]));
    expect((await labels("column_meters_0=|")).slice(0, 2)).toEqual(["Memory", "LoadAverage"]);
    expect((await labels("|")).slice(0, 2)).toEqual(["delay", "color_scheme"]);
  });

  it("keeps the meters when a layout with fewer columns is chosen", async () => {
    const column = (number, meters, modes) =>
      `column_meters_${number}=${meters}\ncolumn_meter_modes_${number}=${modes}\n`;
    const columns = column(0, "CPU", 1) + column(1, "Tasks", 2) + column(2, "Clock", 4);
    expect(await accepted(`header_layout=three_33_34_33|\n${columns}`, "two_50_50")).toBe(
      `header_layout=two_50_50\n${column(0, "CPU", 1)}${column(1, "Tasks Clock", "2 4")}`,
    );
  });

  it.each([
    ["screen:A=PID\n|\n.sort_key=PID", "screen:"],
    ["column_meters_0=CPU\n|", "header_layout"],
    ["|\nheader_layout=two_33_67", "column_meters_0"],
  ])("doesn't offer, at %j, a %s that would undo other lines", async (marked, label) => {
    const offered = await labels(marked);
    expect([offered.includes("delay"), offered.includes(label)]).toEqual([true, false]);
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
    ["right before another", "CPU |Memory", "1 3", "1 2 3", "CPU Uptime Memory"],
    ["that was begun right before another", "CPU up|Memory", "1 3", "1 2 3", "CPU Uptime Memory"],
    ["after an empty column's mark", "! |", "0", "0", "Uptime"],
    ["as the first", "|", "", "2"],
    ["in an empty column", "!|", "!", "2"],
    ["with others that lack one", "CPU Up| Memory Tasks", "4 3", "4 2 3 2"],
    ["before a comment", "CPU |", "1 # bars", "1 2 # bars"],
    ["in another's place, whose mode it keeps", "CPU Cl|ock", "1 4", "1 4"],
    ["in another's place, whose mode it lacks", "CPU Mem|ory", "1 3", "1 2"],
    ["beside a template's modes, which it leaves", "CPU |", "{{ modes }}", "{{ modes }}"],
  ])(
    "keeps the modes in step with a meter %s",
    async (_, meters, modes, wanted, wantedMeters = undefined) => {
      const text = (meters, modes) =>
        `column_meters_1=${meters}\ncolumn_meter_modes_1=${modes}\ncolumn_meter_modes_0=1\n`;
      expect(await accepted(text(meters, modes), "Uptime")).toBe(
        text(wantedMeters ?? meters.replace(/\S*\|\S*/, "Uptime"), wanted),
      );
    },
  );

  it.each([
    ["left_meters=CPU |\r\ndelay=5\r\n", "left_meters=CPU Uptime\r\nleft_meter_modes=1 2\r\ndelay=5\r\n"],
    ["column_meters_0=|", "column_meter_modes_0=2\ncolumn_meters_0=Uptime"],
    ["column_meter_modes_0=1\ncolumn_meters_0=CPU |", "column_meter_modes_0=1 2\ncolumn_meters_0=CPU Uptime"],
  ])("finds or makes the line of modes for %j", async (marked, wanted) => {
    expect(await accepted(marked, "Uptime")).toBe(wanted);
  });

  it("gives a plain client one line for a screen", async () => {
    const editor = await Editor.start({ capabilities: { textDocument: {} } });
    const screen = (await editor.askAt("completion", "|")).items.find(({ label }) => label === "screen:");
    expect(screen.textEdit.newText).toMatch(/^screen:Name=[\w ]+$/);
  });

  it("sends only the kinds that the client takes", async () => {
    const editor = await Editor.start({ capabilities: { textDocument: {} } });
    const [plain] = (await editor.askAt("completion", "color_scheme=|")).items;
    const [rich] = await items("color_scheme=|");
    expect([plain.kind, rich.kind]).toEqual([12, 20]);
  });

  it("sends label details only to a client that takes them", async () => {
    const editor = await Editor.start({ capabilities: { textDocument: {} } });
    const [plain] = (await editor.askAt("completion", "color_scheme=|")).items;
    const [rich] = await items("color_scheme=|");
    expect([rich.labelDetails, plain.labelDetails]).toEqual([{ description: "Default" }, undefined]);
  });
});
