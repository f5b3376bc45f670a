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
  "vim_mode=1\n",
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

const DEFAULT_FIELDS = "fields=0 48 17 18 38 39 40 2 46 47 49 1\n";
const SCREEN = "screen:Main=PID PERCENT_CPU Command\n";
const HOME_MANAGER = `color_scheme=6\nconfig_reader_min_version=3\n${DEFAULT_FIELDS}${SCREEN}`;

it.each([
  [
    "keeps a screen above the default columns",
    SCREEN + DEFAULT_FIELDS,
    /^screen:Main=PID PERCENT_CPU Command\n$/,
  ],
  [
    "keeps a screen above other columns",
    `${SCREEN}fields=0 1\n`,
    /^screen:Main=PID PERCENT_CPU Command\nfields=0 1\n$/,
  ],
  [
    "numbers the default sort key",
    `${DEFAULT_FIELDS}sort_key=PERCENT_CPU\nsort_direction=-1\n`,
    /^sort_key=46$/m,
  ],
  ["puts the busiest first", `${HOME_MANAGER}sort_direction=1\nsort_key=46\n`, /^\.sort_direction=-1$/m],
  [
    "applies a direction in words",
    `${HOME_MANAGER}.sort_direction=-1\nsort_direction=asc\n`,
    /^\.sort_direction=1$/m,
  ],
  [
    "removes a meter if asked",
    "left_meters=CPU Swap\nleft_meter_modes=1 3\nhide_swap=1\n",
    /^left_meters=CPU$/m,
  ],
])("%s", (_, bytes, result) => expect(suggested(bytes)).toMatch(result));
