import { describe, expect, it } from "vitest";
import { Editor } from "../../../support/lsp";
import { applyTextEdits } from "../../../support/text-edits";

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
