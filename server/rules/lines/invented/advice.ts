// Works out what a line with an invented key, such as `theme=dark`, asks for.
import { EVERYTHING } from "../../../htop/catalog/catalog";
import { describeRange, isInRange, rangeOf } from "../../../htop/descriptions/ranges";
import { keyLabel } from "../../../htop/descriptions/reference";
import { missingFeature, topicsNamed, verbIn } from "../../../htop/descriptions/search";
import {
  isIn,
  MISSING,
  TOPICS,
  valuesIn,
  type Topic,
  type ValueTopic,
} from "../../../htop/descriptions/topics";
import { statusOf, type Target } from "../../../htop/machine/target";
import { keySpan, type Entry } from "../../../htop/syntax/entry";
import { isMeterKey, type KeyInfo } from "../../../htop/syntax/keys";
import { misspeltKey, OPERATOR } from "../../../htop/syntax/meant-key";
import { textOf, typedValue } from "../../../htop/syntax/parse";
import { quote } from "../../../htop/syntax/quote";
import { wordsIn } from "../../../text/nearest";
import type { Context } from "../../../model/context";
import type { Fix } from "../../support/fix";
import {
  amountIn,
  MIN_MILLISECONDS,
  numbersMeant,
  secondsIn,
  switchedTo,
  truthOf,
} from "../../support/meant-number";
import { meantName, whereItExists } from "../../support/unknown-name";
import { BLOCKED, Changes, type Change } from "./changes";
import {
  columnList,
  itemsIn,
  layoutChange,
  meterList,
  modeChange,
  sortChange,
  switchColumn,
  switchMeters,
  type Request,
} from "./lists";

export interface Advice {
  /** One sentence or two. */
  hint: string;
  fixes: Fix[];
}

/** Advice on a line may read the whole file, so a huge file gets it for few lines. */
const MAX_READ_BYTES = 1024 * 1024;
const COLOUR = /^["']?(#[\da-f]{3}|rgb)/i;

/** Keys that say the same as another, or that only htop has a use for, are left out. */
const CANDIDATES = [...TOPICS, ...MISSING].filter((topic) => {
  if (!("key" in topic)) return true;
  const { name, role } = topic.key;
  const isAlias = name.endsWith("_") || EVERYTHING.keys.get(name)?.savedAs !== undefined;
  return !isAlias && !["legacy", "version", "format"].includes(role);
});

/** A legacy key stands in for a dotted one. */
function isAvailable(topic: Topic, { catalog }: Target): boolean {
  return (
    isIn(catalog, topic) ||
    ("key" in topic && topic.key.role !== "setting" && catalog.keys.has(topic.key.option))
  );
}

/** Whether the words end in this key with a few wrong letters, so that the value is in htop's own terms. */
const isMisspelt = ({ option }: KeyInfo, words: string): boolean =>
  misspeltKey(words.toLowerCase().replace(/^(.* )?(htop.)?/, ""))?.option === option;

/** Only htop counts in tenths, so another key's number is seconds or milliseconds. A misspelt `delay` keeps its number. */
function durations(key: KeyInfo, { words, value, changes }: Request): number[] {
  const range = rangeOf(key, changes.context.target.catalog);
  const { amount = 0, unit = "" } = amountIn(value) ?? {};
  if (!range.unit || amount <= 0) return [];
  const { perSecond } = range.unit;
  const stated = secondsIn(amount, unit ? [unit] : wordsIn(words));
  if (unit && stated === undefined) return [];
  const guessed = amount >= MIN_MILLISECONDS ? [amount / 1000] : [amount];
  const isOwnUnit =
    Number.isInteger(amount) &&
    amount <= range.max &&
    (isMisspelt(key, words) || (/delay/i.test(words) && amount >= perSecond));
  if (isOwnUnit) guessed.unshift(amount / perSecond);
  else if (amount >= perSecond && amount <= range.max) guessed.push(amount / perSecond);
  const numbers = (stated === undefined ? guessed : [stated]).map((seconds) =>
    Math.round(seconds * perSecond),
  );
  // What is likeliest may be more than htop can do, and then the rest is no answer.
  return isInRange(numbers[0] ?? 0, range) ? [...new Set(numbers)] : [];
}

function numbersFor(key: KeyInfo, request: Request): number[] {
  const { catalog } = request.changes.context.target;
  const range = rangeOf(key, catalog);
  if (range.unit) return durations(key, request);
  const { isOn, value } = request;
  // The number is only a part of `1 level`.
  if (/^\d+\D/.test(value)) return [];
  const isOwnNumber = !range.isFlag && /^\d$/.test(value) && isMisspelt(key, request.words);
  const switched =
    isOn === undefined || isOwnNumber
      ? undefined
      : switchedTo(isOn !== key.name.startsWith("hide_"), key, range);
  return switched === undefined ? numbersMeant(key, value, catalog) : [switched];
}

/** `celsius=0` means Fahrenheit, and `color=0` a scheme named "no color". */
function numbersNamed(topics: ValueTopic[], { words, isOn, changes }: Request): number[] {
  const [first] = topics;
  if (!first || isOn === undefined) return [];
  const values = valuesIn(changes.context.target.catalog, first.key);
  if (isOn) return topics.filter(({ key }) => key === first.key).map(({ number }) => number);
  // A sort that is not reversed may go either way.
  if (/revers|invert/i.test(words)) return [];
  if (values.length === 2) return values.filter((other) => other !== first).map(({ number }) => number);
  const [negated = []] = topicsNamed(`no ${words}`, values);
  return negated.filter((value) => !topics.includes(value)).map(({ number }) => number);
}

/** `rivals` fit the words as well as the topic does. */
function changesFor(topic: Topic, rivals: Topic[], request: Request): (Change | undefined)[] {
  const { changes } = request;
  switch (topic.kind) {
    case "values": {
      const values = rivals.filter((rival) => rival.kind === "values");
      return numbersNamed(values, request).map((number) => changes.setNumber(topic.key, number, true));
    }
    case "meters":
      return [
        switchMeters(
          rivals.filter(({ kind }) => kind === "meters").map(({ name }) => name),
          request,
        ),
      ];
    case "columns":
      return [switchColumn(topic.name, request)];
    case "keys":
      break;
    default:
      return [];
  }
  const { key } = topic;
  if (key.valueKind === "number")
    return numbersFor(key, request).map((number) =>
      changes.setNumber(key, number, !/^\d/.test(request.value)),
    );
  if (key.valueKind === "column") return [sortChange(key, request)];
  if (key.valueKind === "columns") return [columnList(request)];
  if (key.valueKind === "meters") return [meterList(key, request)];
  if (key.valueKind === "modes") return [modeChange(request)];
  return key.valueKind === "layout" ? [layoutChange(request)] : [];
}

function hintFor(topic: Topic, { target: { catalog, dialect }, reader, screens }: Context): string {
  if (!("key" in topic))
    return `Did you mean the ${topic.kind === "meters" ? "meter" : "column"} "${topic.name}"?`;
  const { key } = topic;
  if (isMeterKey(key)) return "Did you mean the header's meters?";
  const isLegacy =
    !dialect.hasScreens || (key.role === "option" && screens.length === 0 && !reader.ignoresLegacyKeys);
  const name = isLegacy ? key.option : keyLabel(key);
  const unit = key.valueKind === "number" && rangeOf(key, catalog).unit;
  return `Did you mean "${name}"${unit ? `, in ${unit.name}` : ""}?`;
}

const isForAllScreens = (topic: Topic): boolean =>
  topic.kind === "meters" || ("key" in topic && topic.key.role !== "option" && topic.key.role !== "screen");

/** By the first topic that the words name and the value suits. */
function adviceOn(request: Request): Advice | undefined {
  const { context } = request.changes;
  const { target, screens } = context;
  for (const group of topicsNamed(request.words, CANDIDATES)) {
    const rivals = group.filter((topic) => isAvailable(topic, target));
    // `color=1` turns colour on, though 1 is the scheme without any.
    if (request.isOn !== undefined)
      rivals.sort((a, b) => Number(b.kind === "values") - Number(a.kind === "values"));
    for (const topic of rivals) {
      if (request.words.startsWith(".") && isForAllScreens(topic) && screens.length > 1)
        return { hint: "All screens share this setting", fixes: [] };
      const changes = changesFor(topic, rivals, request).filter((change) => change !== undefined);
      if (changes.includes(BLOCKED)) return undefined;
      // Where one of the choices holds already, the file has chosen.
      const state = changes.find((change) => typeof change === "string");
      if (state) return { hint: `${state} already, so you can remove this line`, fixes: [] };
      const fixes = changes.filter((change) => typeof change === "object");
      if (fixes.length > 0) return { hint: hintFor(topic, context), fixes };
    }
    const [first] = group;
    if (first?.kind === "missing") return undefined;
    if (first && rivals.length === 0 && first.kind !== "values") {
      const { kind, name } = first;
      if (statusOf(target, (catalog) => catalog[kind].has(name)) === "removed") continue;
      return { hint: whereItExists(kind, name, target), fixes: [] };
    }
  }
  return undefined;
}

/** The ways to read a line: its key names a thing, or the key and the value do together, as in `view=tree`. */
function requestsIn(context: Context, entry: Entry): Request[] {
  const words = textOf(context.file, keySpan(entry));
  const { text: value } = typedValue(context.file, entry);
  // A flag, such as `--no-mouse`, needs no value.
  const truth = value === "" && words.startsWith("--") ? true : truthOf(value);
  const isNegated = verbIn(words) === "off";
  const changes = new Changes(context.newest, entry);
  const asTyped = { words, value, isOn: truth === undefined ? undefined : truth !== isNegated, changes };
  const requests: Request[] = [asTyped];
  const [, sortWords, column] = /^(.*(?:sort|order)(?:ed)?)(.+)$/i.exec(words) ?? [];
  // `sort_by_memory=1` has its value in its key.
  if (sortWords && column && asTyped.isOn)
    requests.push({ words: sortWords, value: words.slice(sortWords.length), isOn: undefined, changes });
  const both = `${words} ${value}`;
  // A heading or a list's item, such as `CPU temperature` or `- CPU%`, asks for nothing.
  const isOnlyAName = entry.separator === " " && !/^[a-z]/.test(words) && !verbIn(both);
  const isLacked = topicsNamed(words, CANDIDATES)[0]?.[0]?.kind === "missing";
  if (value !== "" && (truth === undefined || /\d/.test(value)) && !isOnlyAName && !isLacked)
    requests.push({ words: both, value: value.slice(0, 0), isOn: verbIn(both) !== "off", changes });
  return requests.filter((request) => verbIn(request.words) !== "unclear");
}

/** Undefined where nothing can be said. Without fixes where htop has no such thing, or the value is unclear. */
export function adviceFor(context: Context, entry: Entry): Advice | undefined {
  const { file, nonCanonical } = context;
  const firstUnadvised = nonCanonical[Math.ceil(MAX_READ_BYTES / file.text.length)];
  if (entry.isOpaque || entry.start >= (firstUnadvised?.start ?? Infinity)) return undefined;
  const [operator] = OPERATOR.exec(textOf(file, keySpan(entry))) ?? [];
  if (operator && entry.separator === "=")
    return { hint: `htop has no "${operator}=": one line gives the whole value`, fixes: [] };
  for (const request of requestsIn(context, entry)) {
    const advice = adviceOn(request);
    if (advice) return advice;
  }
  return undefined;
}

/** For a line that no fix can carry out: what htop lacks, or what the key that was meant takes. */
export function lastHintFor(context: Context, entry: Entry): string | undefined {
  const { file, target } = context;
  const words = textOf(file, keySpan(entry));
  const isColour = COLOUR.test(file.text.slice(entry.separatorAt + 1, entry.end).trim());
  const topic = isColour
    ? undefined
    : topicsNamed(words, CANDIDATES)[0]?.find(
        (named) => isAvailable(named, target) || named.kind === "missing",
      );
  if (topic?.kind === "missing") return topic.description;
  if (topic?.kind === "keys" && topic.key.valueKind === "number")
    return `Did you mean "${topic.name}"? It takes ${describeRange(rangeOf(topic.key, target.catalog))}`;
  const kind = topic?.kind === "keys" ? topic.key.valueKind : undefined;
  const table = kind === "meters" ? kind : kind?.startsWith("column") ? "columns" : undefined;
  const unknown =
    table && itemsIn(typedValue(file, entry).text).find((item) => !meantName(table, item, target));
  if (unknown && /^[a-z]/i.test(unknown) && truthOf(unknown) === undefined && !/screen/i.test(words))
    return `htop has no ${table.slice(0, -1)} ${quote(unknown)}`;
  return missingFeature(isColour ? "color" : words)?.description ?? (topic && hintFor(topic, context));
}
