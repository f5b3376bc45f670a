// Status 0 must mean that the file does what its lines ask.
import { expect, it } from "vitest";
import { fixWithSuggestions } from "../../../server/analysis/fixing/suggestions";
import { sourceOf } from "../../../server/text/source";
import { utf8 } from "../../support/files";
import { faultsIn } from "../../support/rules";

const suggested = (bytes, htopVersion = "3.4.1") =>
  fixWithSuggestions(sourceOf(bytes), { htopVersion }).bytes;

it.each([
  "color_scheme=300\n",
  "delay=60s\n",
  "delay=12.5\n",
  "left_meters=CPU\nleft_meter_modes=fancy\n",
  "left_meters=Memory:led\n",
  "header_layout=vertical\nleft_meters=CPU\nleft_meter_modes=1\n",
  "left_meters=CPU {{ .more }}\nleft_meter_modes=1 1\nshow_swap=1\n",
])("leaves %j with its finding, as no fix does what it asks", (bytes) => {
  expect(suggested(bytes)).toBe(bytes);
  expect(faultsIn(bytes, { htopVersion: "3.4.1" })).not.toEqual([]);
});

it.each([
  ["delay＝5\n", "delay=5\n"],
  ["delay=“5”\n", "delay=5\n"],
  ["fields=0，1\n", "fields=0 1\n"],
])("takes the signs out of %j, which drops nothing", (typed, meant) =>
  expect(suggested(utf8(typed))).toBe(meant),
);

it.each([
  ["sort_direction=ascending", "3.0.5", "# Ascending: the lowest first\nsort_direction=-1"],
  ["sort_order=asc", "3.0.5", "# Ascending: the lowest first\nsort_direction=-1"],
  ["sort_order=asc", "3.4.1", "# Ascending: the lowest first\nsort_direction=1"],
])("gives %j the number that htop %s needs for it", (line, version, meant) => {
  const screen = "fields=0 46 1\nsort_key=46\n";
  expect(suggested(`${screen}${line}\n`, version)).toBe(`${screen}${meant}\n`);
});

it("spends none of its budget on lines that can only be removed", () => {
  const nonsense = Array.from({ length: 900 }, (_, index) => `zq${index}=1\n`).join("");
  const { bytes, isUnfinished } = fixWithSuggestions(sourceOf(`${nonsense}delay: 5\n`), {});
  expect([bytes.slice(nonsense.length), isUnfinished]).toEqual(["delay=5\n", false]);
});
