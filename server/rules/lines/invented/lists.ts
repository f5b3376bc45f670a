// Carries out what a line with an invented key asks of the columns, their order or the header.
import { fitInto, inUsualMode, layoutOf, type ListedMeter } from "../../../edit/header";
import { withColumns } from "../../../edit/screen";
import type { Column } from "../../../htop/catalog/types";
import { verbIn } from "../../../htop/descriptions/search";
import { findColumn } from "../../../htop/resolver/columns";
import { BAR, findMeter, MODE_NAMES } from "../../../htop/resolver/header";
import { KNOWN_KEYS, type KeyInfo } from "../../../htop/syntax/keys";
import { quote } from "../../../htop/syntax/quote";
import { PUNCTUATION, splitWords } from "../../../htop/syntax/value";
import { bytes, joinBytes, utf8Bytes, type ByteString } from "../../../text/bytes";
import { count, listOf } from "../../../text/display";
import { numbersMeant } from "../../support/meant-number";
import { meantName, modeIn } from "../../support/unknown-name";
import { BLOCKED, type Change, type Changes } from "./changes";

export interface Request {
  /** What names the thing: mostly the key. */
  words: string;
  value: ByteString;
  /** Whether the line turns the thing on or off, if it does either. */
  isOn: boolean | undefined;
  changes: Changes;
}

const COUNTS = ["one", "two", "three", "four"];

/** With commas, an item may have several words. */
export function itemsIn(list: ByteString): ByteString[] {
  const items = PUNCTUATION.test(list)
    ? list.split(PUNCTUATION)
    : splitWords(list, 0).map(({ text }) => text);
  return items.map((item) => item.replace(/^[ \t"']+|[ \t"']+$/g, bytes``)).filter((item) => item !== "");
}

/** Whether a list is to be added to htop's, or taken from it, or to replace it. */
function intentOf({ words }: Request, items: ByteString[]): "add" | "remove" | "replace" {
  if (verbIn(words) === "off") return "remove";
  return items.length === 1 || /add|extra/i.test(words) ? "add" : "replace";
}

function columnMeant(word: ByteString, { changes: { context } }: Request): Column | undefined {
  const { catalog } = context.target;
  if (/^\d+$/.test(word)) return findColumn(word, catalog);
  return catalog.columns.get(meantName("columns", word, context.target) ?? "");
}

/** The value may give the direction too, as in `-cpu` or `memory desc`. */
export function sortChange({ option }: KeyInfo, request: Request): Change | undefined {
  const { words, value, changes } = request;
  // `sort_order=1` is a direction.
  if (/^-?[01]$/.test(value) ? !/key/i.test(words) : request.isOn !== undefined) return undefined;
  const directionKey = KNOWN_KEYS.get("sort_direction");
  const [, sign, name = value, last = ""] = /^(-?)(.*?)(?:[ :,_]+([a-z]+))?$/i.exec(value) ?? [];
  const [stated] = directionKey ? numbersMeant(directionKey, last, changes.context.target.catalog) : [];
  const column = columnMeant(
    value.slice(sign?.length, stated ? (sign?.length ?? 0) + name.length : undefined),
    request,
  );
  return column && changes.sortBy(option, column, stated ?? (sign ? -1 : undefined));
}

function addOrRemoveColumns(isAdding: boolean, listed: Column[], changes: Changes): Change | undefined {
  const names = listed.map(({ name }) => utf8Bytes(name));
  const { columns } = changes;
  return isAdding
    ? changes.setColumns(`Show ${listOf(names, "and")}`, withColumns(columns, names), [])
    : changes.setColumns(
        `Hide ${listOf(names, "and")}`,
        columns.filter((name) => !names.includes(name)),
        names,
      );
}

export function columnList(request: Request): Change | undefined {
  const items = itemsIn(request.value);
  const columns = items.flatMap((item) => columnMeant(item, request) ?? []);
  const intent = intentOf(request, items);
  // One number counts columns, and one word after "screen" is its name.
  const isUnclear = items.length === 1 && (/^\d/.test(request.value) || /screen/i.test(request.words));
  if (isUnclear || items.length === 0 || columns.length < items.length) return undefined;
  if (intent !== "replace") return addOrRemoveColumns(intent === "add", columns, request.changes);
  const names = columns.map(({ name }) => utf8Bytes(name));
  return request.changes.setColumns(`Show ${quote(joinBytes(names, " "))}`, names);
}

export function switchColumn(name: string, { words, value, isOn, changes }: Request): Change | undefined {
  const column = changes.context.target.catalog.columns.get(name);
  // `nice=0` is no switch.
  const isSwitch = verbIn(words) !== undefined || /col|field/i.test(words) || /^[a-z]/i.test(value);
  // `show_args=0` asks for a shorter command, not for none.
  if (name === "Command" && isOn === false) return undefined;
  // `hide_user_processes` is about rows.
  if (/processes/i.test(words)) return undefined;
  return column && isOn !== undefined && isSwitch ? addOrRemoveColumns(isOn, [column], changes) : undefined;
}

const CPU_GROUP = /^((?:All|Left|Right)CPUs)(\d?)$/;
const familyOf = (meter: string): string => (CPU_GROUP.test(meter) ? "AllCPUs" : meter);

/** Puts some meters, or none, in the place of each. */
const mapMeters = (
  header: ListedMeter[][],
  change: (meter: ListedMeter) => ListedMeter | ListedMeter[],
): ListedMeter[][] => header.map((meters) => meters.flatMap(change));

/** `names` are the meters that the words may mean. If the header has none of them, it gets the first. */
export function switchMeters(names: string[], { words, isOn, changes }: Request): Change | undefined {
  const { header } = changes;
  const { target } = changes.context;
  const mode = modeIn(words);
  const [name = ""] = names;
  // A value that is no switch, such as a mode, is read together with the key.
  if (isOn === undefined) return undefined;
  if (!header) return BLOCKED;
  const isMeant = (meter: ListedMeter): boolean => names.map(familyOf).includes(familyOf(meter.name));
  const present = header.flat().filter(isMeant);
  const aim = [...new Set(present.map((meter) => meter.name))];
  const subject = listOf(aim, "and") || name;

  if (isOn === false) {
    const isUnwanted = (meter: ListedMeter): boolean => isMeant(meter) && (!mode || meter.mode === `${mode}`);
    // Someone who wants no meter for each CPU still wants their average.
    const average =
      name === "AllCPUs" && !header.flat().some((meter) => meter.name === "CPU") ? present[0] : undefined;
    const columns = mapMeters(header, (meter) =>
      !isUnwanted(meter) ? meter : meter === average ? { ...meter, name: bytes`CPU` } : [],
    );
    return changes.setHeader(
      average ? "Show all CPUs as one meter" : `Remove ${subject} from the header`,
      columns,
      aim,
    );
  }
  if (mode && !target.catalog.meters.get(name)?.modes?.includes(mode)) return undefined;
  if (present.length === 0) header.at(-1)?.push(inUsualMode(utf8Bytes(name), target));
  const perRow = CPU_GROUP.exec(name)?.[2];
  const changed = (meter: ListedMeter): ListedMeter => ({
    name: perRow ? meter.name.replace(/(?<=CPUs)\d?$/, utf8Bytes(perRow)) : meter.name,
    mode: mode ? bytes`${mode}` : meter.mode,
  });
  const title = perRow ? `Show the CPUs ${perRow} to a row` : `Show ${subject} in the header`;
  return changes.setHeader(
    `${title}${mode ? `, in ${MODE_NAMES[mode]} mode` : ""}`,
    mapMeters(header, (meter) => (isMeant(meter) ? changed(meter) : meter)),
    aim,
  );
}

/** One mode for the meters that are usually bars. The others hold words, which make no graph. */
export function modeChange({ value, changes }: Request): Change | undefined {
  const { header } = changes;
  const mode = /^[a-z]+$/i.test(value) ? modeIn(value) : undefined;
  if (!header || !mode) return undefined;
  const isBar = ({ name }: ListedMeter): boolean =>
    findMeter(name, changes.context.target)?.defaultMode === BAR;
  const columns = mapMeters(header, (meter) => (isBar(meter) ? { ...meter, mode: bytes`${mode}` } : meter));
  const bars = [
    ...new Set(
      header
        .flat()
        .filter(isBar)
        .map(({ name }) => name),
    ),
  ];
  return changes.setHeader(`Show ${listOf(bars, "and")} in ${MODE_NAMES[mode]} mode`, columns, bars);
}

/** Cuts a list into parts of about the same length. */
const spread = <T>(items: T[], parts: number): T[][] =>
  Array.from({ length: parts }, (_, part) =>
    items.slice(Math.ceil((part * items.length) / parts), Math.ceil(((part + 1) * items.length) / parts)),
  );

export function meterList(key: KeyInfo, request: Request): Change | undefined {
  const { words, value, isOn, changes } = request;
  const {
    header,
    context: { target },
  } = changes;
  const isOneSide = /left|right/i.test(words);
  if (header && isOn !== undefined && !isOneSide && value !== "")
    return changes.setHeader(
      "Remove all meters from the header",
      isOn ? header : header.map(() => []),
      changes.context.meterLines,
    );

  const items = itemsIn(value);
  const names = items.flatMap((item) =>
    findMeter(item, target) ? item : utf8Bytes(meantName("meters", item, target) ?? "") || [],
  );
  if (!header || items.length === 0 || names.length < items.length) return undefined;
  const shown = header.flat();
  const meters = names.map((name) => shown.find((meter) => meter.name === name) ?? inUsualMode(name, target));
  const listed = quote(joinBytes(names, " "));
  const intent = intentOf(request, items);
  if (intent === "remove") return switchMeters(names, { ...request, isOn: false });
  const side = isOneSide && key.column === 0 ? 0 : header.length - 1;
  if (intent === "add") header[side]?.push(...meters.filter((meter) => !shown.includes(meter)));
  else if (isOneSide) header[side] = meters;
  return changes.setHeader(
    `Show ${listed} in the header`,
    intent === "add" || isOneSide ? header : spread(meters, header.length),
  );
}

/** By a layout's name, or by its number of columns. Every meter stays. */
export function layoutChange({ value, changes }: Request): Change | undefined {
  const {
    header,
    context: { target },
  } = changes;
  const { layouts } = target.catalog;
  const [, digit, word] = /^(?:(\d)|([a-z]+))(?:[-_ ]?col\w*)?$/i.exec(value) ?? [];
  const wanted = digit ? Number(digit) : COUNTS.indexOf(word?.toLowerCase() ?? "") + 1;
  const layout = layouts.get(value) ?? [...layouts.values()].find(({ widths }) => widths.length === wanted);
  if (!header || !layout) return undefined;
  const { length } = layout.widths;
  // The file's own layout answers a line that only counts the columns.
  if (!layouts.has(value) && length === layoutOf(changes.context).widths.length)
    return `The header has ${count(length, "column")}`;
  const columns = length > header.length ? spread(header.flat(), length) : fitInto(length, header);
  return changes.setHeader(`Lay the header out as ${layout.name}`, columns, ["header_layout"], layout);
}
