// What `explain` and the reference page say of a key, a column, a meter or a layout.
import { joinBytes, latin1Text, NO_BYTES } from "../../text/bytes";
import { listOf } from "../../text/display";
import { EVERYTHING, type Catalog } from "../catalog/catalog";
import type { Meter } from "../catalog/types";
import type { Target } from "../machine/target";
import { DEFAULT_LAYOUT, defaultHeader, emptyHeader, modeLabel, usualMode } from "../resolver/header";
import { defaultScreens, newScreen } from "../resolver/screen";
import { isMeterKey, isSideKey, METERS_KEY, MODES_KEY, type KeyInfo } from "../syntax/keys";
import { describeNumber, describeRange, rangeOf } from "./ranges";
import type { KeyTopic, NameTopic } from "./topics";

/** The section of the reference page that helps with each of these rules' findings. */
export const REFERENCE_SECTIONS: Record<string, string | undefined> = {
  "unknown-key": "Keys",
  "key-too-new": "Keys",
  "obsolete-key": "Keys",
  "unknown-column": "Columns",
  "unknown-sort-key": "Columns",
  "unknown-meter": "Meters",
  "unknown-layout": "Layouts",
};

const VALUE_KINDS = {
  columns: "column names or numbers, with one space between",
  column: "a column's name or number",
  meters: "meter names, with one space between",
  modes: "1 (bar), 2 (text), 3 (graph) or 4 (LED) for each meter",
  text: "text",
};

/** A value that shows what a key is for, where the opposite of its default won't do. */
const SAMPLE_VALUES: Record<string, string | undefined> = {
  color_scheme: "5",
  delay: "10",
  highlight_changes_delay_secs: "10",
  hide_function_bar: "2",
  fields: "0 48 46 47 1",
  sort_key: "47",
  tree_sort_key: "47",
  sort_direction: "-1",
  tree_sort_direction: "-1",
  ".sort_key": "PERCENT_MEM",
  ".tree_sort_key": "PERCENT_MEM",
  ".dynamic": "NAME",
};

/** The target's catalog, unless only other releases or platforms have the topic. */
export const catalogWith = ({ kind, name }: KeyTopic | NameTopic, { catalog }: Target): Catalog =>
  catalog[kind].has(name) ? catalog : EVERYTHING;

/** `column_meters_N`, for a key that something follows. */
export const keyLabel = ({ name }: KeyInfo): string => name.replace(/_$/, "_N").replace(/:$/, ":NAME");

export function describeValues(key: KeyInfo, catalog: Catalog): string {
  if (key.valueKind === "number") return describeRange(rangeOf(key, catalog));
  if (key.valueKind === "layout") return listOf([...catalog.layouts.keys()], "or");
  if (key.role !== "legacy") return VALUE_KINDS[key.valueKind];
  return key.valueKind === "column" ? "a column's number" : "column numbers, with one space between";
}

function defaultNumber(key: KeyInfo, target: Target): number | undefined {
  if (key.role === "legacy") return defaultScreens(target)[0]?.options[key.option];
  if (key.role === "option") return newScreen(NO_BYTES).options[key.option];
  const { keys } = target.catalog;
  const { savedAs, inverted } = keys.get(key.name) ?? {};
  const number = keys.get(savedAs ?? key.name)?.default;
  return inverted ? 1 - (number ?? 0) : number;
}

/** What htop uses where a file doesn't set the key, such as `15 (1.5 s)`. */
export function defaultOf(key: KeyInfo, target: Target): string | undefined {
  if (key.role === "layout") return DEFAULT_LAYOUT.name;
  const number = defaultNumber(key, target);
  if (number === undefined) return undefined;
  if (key.valueKind !== "column") {
    const { fallback = number } = target.catalog.keys.get(key.name) ?? {};
    const [inFile, withoutFile] = [number, fallback].map((value) =>
      describeNumber(value, rangeOf(key, target.catalog)),
    );
    return fallback === number
      ? inFile
      : `${inFile} if a file leaves it out, and ${withoutFile} with no file`;
  }
  const name = target.catalog.columnsByNumber.get(number)?.name;
  return key.role === "legacy" ? `${number} (${name})` : name;
}

export const describeModes = ({ modes = [] }: Meter): string => listOf(modes.map(modeLabel), "or");

/** The lines of htop's default header in a layout, with one more meter if it is given. */
function headerLines(
  target: Target,
  layout = DEFAULT_LAYOUT,
  { hasSides = false, meter = "" } = {},
): string[] {
  const { catalog } = target;
  const defaults = defaultHeader(emptyHeader(DEFAULT_LAYOUT), target).columns.map(({ names }) => names);
  const meters = [...defaults.flat().map(latin1Text), ...(meter ? [meter] : [])];
  const bound = (column: number): number => Math.floor((column * meters.length) / layout.widths.length);
  return layout.widths.flatMap((_, column) => {
    const names = meters.slice(bound(column), bound(column + 1));
    const modes = joinBytes(
      names.map((name) => usualMode(catalog.meters.get(name))),
      " ",
    );
    const side = (hasSides || !catalog.keys.has(METERS_KEY)) && ["left", "right"][column];
    return side
      ? [`${side}_meters=${names.join(" ")}`, `${side}_meter_modes=${modes}`]
      : [`${METERS_KEY}${column}=${names.join(" ")}`, `${MODES_KEY}${column}=${modes}`];
  });
}

/** Lines to paste, and what to know before pasting them. */
export interface Sample {
  heading: string;
  lines: string[];
}

function layoutSample(name: string, target: Target): Sample {
  const lines = [`header_layout=${name}`, ...headerLines(target, target.catalog.layouts.get(name))];
  return { heading: "A header with this layout, to paste in place of yours:", lines };
}

function columnSample(name: string, { catalog, dialect }: Target): Sample {
  const columns = [...["PID", "USER"].filter((usual) => usual !== name), name].filter(
    (one) => one !== "Command",
  );
  columns.push("Command");
  if (dialect.hasScreens)
    return { heading: "A screen that shows it, to paste:", lines: [`screen:Custom=${columns.join(" ")}`] };
  const numbers = columns.map((column) => catalog.columns.get(column)?.number);
  return {
    heading: "Columns that include it, to paste in place of yours:",
    lines: [`fields=${numbers.join(" ")}`],
  };
}

function keySample(key: KeyInfo, target: Target): Sample | undefined {
  if (key.role === "version" || key.role === "format") return undefined;
  if (key.role === "layout") return layoutSample("two_67_33", target);
  if (key.role === "screen")
    return { heading: "To paste:", lines: ["screen:Memory=PID USER M_RESIDENT PERCENT_MEM Command"] };
  if (isMeterKey(key)) {
    const lines = headerLines(target, DEFAULT_LAYOUT, { hasSides: isSideKey(key) });
    return { heading: "htop's default header, to paste in place of yours:", lines };
  }
  const value = SAMPLE_VALUES[key.name] ?? SAMPLE_VALUES[key.option] ?? (defaultNumber(key, target) ? 0 : 1);
  const headings: Partial<Record<KeyInfo["role"], string>> = {
    option: 'To paste under a "screen:" line:',
    legacy: target.dialect.hasScreens ? 'To paste in a file without "screen:" lines:' : "To paste:",
  };
  return { heading: headings[key.role] ?? "To paste:", lines: [`${key.name}=${value}`] };
}

/** For a topic that the target has. */
export function sampleOf(topic: KeyTopic | NameTopic, target: Target): Sample | undefined {
  if (topic.kind === "keys") return keySample(topic.key, target);
  if (topic.kind === "columns") return columnSample(topic.name, target);
  if (topic.kind === "layouts") return layoutSample(topic.name, target);
  const meter = topic.name === "Dynamic" ? "Dynamic(NAME)" : topic.name;
  const usual = headerLines(target);
  const isUsual = usual.some((line) => line.split(/[= ]/).includes(meter));
  const lines = isUsual ? usual : headerLines(target, DEFAULT_LAYOUT, { meter });
  return { heading: "A header that shows it, to paste in place of yours:", lines };
}
