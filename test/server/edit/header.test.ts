import { describe, expect, it } from "vitest";
import { contextsFor } from "../../../server/model/context";
import { changeHeader, headerOrDefault, inUsualMode, setMeters } from "../../../server/edit/header";
import { applyEdits } from "../../../server/text/edits";
import { sourceOf } from "../../../server/text/source";

function edited(text, edit, options = {}) {
  const edits = edit(contextsFor(sourceOf(text), options)[0]);
  return edits && applyEdits(text, edits);
}

const column = (number, meters, modes) =>
  `column_meters_${number}=${meters}\ncolumn_meter_modes_${number}=${modes}\n`;

describe("setMeters", () => {
  it.each([
    ["A B C", "1 2 3", "A:1 C:3", "A C", "1 3"],
    ["A B C", "1 2 3", "B:2 C:3", "B C", "2 3"],
    ["A B C ", "1 2 3 ", "A:1 B:2", "A B ", "1 2 "],
    ["A, B, C", "1 1 1 # bars", "A:1 B:1 C:1 D:1", "A, B, C D", "1 1 1 1 # bars"],
    ["A B", "1 2", "C:3 A:1 B:2", "C A B", "3 1 2"],
    ["A B", "1 2", "B:2 A:1", "B A", "2 1"],
    ["A", "1", "", "!", "!"],
    ["!", "0", "A:1", "A", "1"],
    ["", "", "A:1", "A", "1"],
  ])("turns %j and %j into %j", (names, modes, wanted, newNames, newModes) => {
    const meters = Array.from(wanted.matchAll(/(\w):(\d)/g), ([, name, mode]) => ({ name, mode }));
    expect(edited(column(0, names, modes), (context) => setMeters(context, 0, meters))).toBe(
      column(0, newNames, newModes),
    );
  });

  it("puts a missing column's lines in their place", () => {
    const text = `header_layout=three_33_34_33\n${column(1, "CPU", 1)}delay=5\n`;
    expect(edited(text, (context) => setMeters(context, 0, []))).toBe(
      text.replace("\n", `\n${column(0, "!", "!")}`),
    );
    expect(edited(text, (context) => setMeters(context, 2, []))).toBe(
      text.replace("delay", `${column(2, "!", "!")}delay`),
    );
  });
});

describe("changeHeader", () => {
  function addBattery({ newest }) {
    const columns = headerOrDefault(newest);
    columns?.at(-1).push(inUsualMode("Battery", newest.target));
    return columns && changeHeader(newest, columns);
  }
  const added = (text, options) => edited(text, addBattery, options);
  const DEFAULT =
    column(0, "AllCPUs Memory Swap", "1 1 1") + column(1, "Tasks LoadAverage Uptime Battery", "2 2 2 2");

  it.each([
    [column(0, "CPU", 1) + column(1, "Clock", 4), column(0, "CPU", 1) + column(1, "Clock Battery", "4 2")],
    [
      "left_meters=CPU\r\nleft_meter_modes=1",
      "left_meters=CPU\r\nleft_meter_modes=1\r\nright_meters=Battery\r\nright_meter_modes=2",
    ],
    ["", DEFAULT],
    ["delay=5\n", `delay=5\n${DEFAULT}`],
    [column(0, "CPU Memory", 1), undefined],
    [column(1, "{{ meters }}", 1), undefined],
  ])("adds to %j", (text, wanted) => {
    expect(added(text)).toBe(wanted);
  });

  it("uses the keys that 3.0 reads", () => {
    expect(added("fields=0\n", { htopVersion: "3.0" })).toMatch(
      /^fields=0\nleft_meters=AllCPUs.*\nleft_meter_modes=/,
    );
  });
});
