// Looks up htop's own names.
import { describePlatforms, describeReleases, lifetimeOf } from "../../htop/catalog/availability";
import { EVERYTHING } from "../../htop/catalog/catalog";
import {
  catalogWith,
  defaultOf,
  describeModes,
  describeValues,
  keyLabel,
  sampleOf,
} from "../../htop/descriptions/reference";
import { rangeOf } from "../../htop/descriptions/ranges";
import { missingFeature, search } from "../../htop/descriptions/search";
import {
  isIn,
  NAMED,
  TOPICS,
  type KeyTopic,
  type NameTopic,
  type Topic,
} from "../../htop/descriptions/topics";
import type { Target } from "../../htop/machine/target";
import { modeLabel, usualMode } from "../../htop/resolver/header";
import { indented, table, wrap, type Page } from "../page";

const NOUNS = {
  keys: "key",
  values: "value",
  columns: "process column",
  meters: "header meter",
  layouts: "header layout",
  missing: "",
};

type NamedTopic = KeyTopic | NameTopic;

function labelOf(topic: Topic): string {
  if (topic.kind === "values") return `${topic.key.name}=${topic.number}`;
  return topic.kind === "keys" ? keyLabel(topic.key) : topic.name;
}

function factsOf(topic: NamedTopic, target: Target): Record<string, string | undefined> {
  const catalog = catalogWith(topic, target);
  if (topic.kind === "keys") {
    const { key } = topic;
    const twin =
      key.role === "legacy" &&
      target.dialect.hasScreens &&
      (key.name === "fields" ? "screen:" : `.${key.name}`);
    return {
      Values: describeValues(key, catalog),
      Default: defaultOf(key, target),
      Note: twin
        ? `It sets the first screen, but has no effect after config_reader_min_version=3. Use "${twin}" there.`
        : undefined,
    };
  }
  const column = topic.kind === "columns" ? catalog.columns.get(topic.name) : undefined;
  const meter = topic.kind === "meters" ? catalog.meters.get(topic.name) : undefined;
  return {
    Number: column && `${column.number}`,
    Title: column?.title?.trim(),
    Modes: meter && describeModes(meter),
    Default: meter && `mode ${modeLabel(usualMode(meter))}`,
  };
}

function describeTopic(topic: NamedTopic, { width, paint, target }: Page): string[] {
  const lifetime = lifetimeOf(topic.kind, topic.name);
  const facts = {
    ...factsOf(topic, target),
    Releases: describeReleases(lifetime),
    Platforms: describePlatforms(lifetime),
  };
  const rows = Object.entries(facts).filter((row): row is [string, string] => Boolean(row[1]));
  const isThere = isIn(target.catalog, topic);
  const sample = isThere ? sampleOf(topic, target) : undefined;
  return [
    paint("bold", `${labelOf(topic)} (${NOUNS[topic.kind]})`),
    wrap(topic.description, width),
    table(rows, width).join("\n"),
    ...(sample ? [wrap(sample.heading, width), indented(sample.lines.join("\n"))] : []),
    ...(isThere
      ? []
      : [
          wrap(
            `${target.label} doesn't have it${target.platform === "any" ? "" : " on this platform"}.`,
            width,
          ),
        ]),
  ];
}

/** Each key once: as itself, unless only some of its choices match, and then by the best of those. */
function withoutRepeats(topics: Topic[]): Topic[] {
  const things = topics.map((topic) => {
    if (topic.kind !== "values") return topic;
    const key = NAMED.find(({ kind, name }) => kind === "keys" && name === topic.key.name);
    if (key && (topics.includes(key) || rangeOf(topic.key, EVERYTHING).isFlag)) return key;
    return topics.find((other) => other.kind === "values" && other.key === topic.key) ?? topic;
  });
  return [...new Set(things)];
}

const MORE = '"htoprc-lsp explain NAME" says more of each.';

export const KINDS = ["keys", "columns", "meters", "layouts"];

/** All that the target has of one of KINDS. */
export function listKind(kind: string, { width, target }: Page): string[] {
  const topics = NAMED.filter((topic) => topic.kind === kind && isIn(target.catalog, topic));
  const rows = topics.map((topic): [string, string] => [labelOf(topic), topic.description]);
  return [table(rows, width).join("\n"), wrap(MORE, width)];
}

function listTopics(topics: Topic[], { width }: Page): string {
  const rows = topics.map((topic): [string, string] => [
    labelOf(topic),
    topic.kind === "values"
      ? `${topic.name}. ${topic.description}`
      : `${topic.kind === "keys" ? "" : `(${NOUNS[topic.kind]}) `}${topic.description}`,
  ]);
  return table(rows, width).join("\n");
}

/** Takes a name as it stands in a file too: `47`, `delay=10`, `column_meters_0`, `screen:Main`, `CPU(1)`. */
function topicsSpelt(word: string, { catalog }: Target): NamedTopic[] {
  if (/^\d+$/.test(word)) {
    const own = catalog.columnsNumbered(Number(word));
    const columns = own.length > 0 ? own : EVERYTHING.columnsNumbered(Number(word));
    return NAMED.filter(
      ({ kind, name }) => kind === "columns" && columns.some((column) => column.name === name),
    );
  }
  const spelling = word
    .replace(/[=(].*/s, "")
    .replace(/^(column_\w+_)[\dN]$/, "$1")
    .replace(/^screen(:.*)?$/s, "screen:");
  const exact = NAMED.filter(({ name }) => name === spelling);
  return exact.length > 0 ? exact : NAMED.filter(({ name }) => name.toLowerCase() === spelling.toLowerCase());
}

/** Undefined if nothing has to do with the words. `answers` are those that were found elsewhere. */
export function lookUp(words: string, page: Page, answers: string[]): string[] | undefined {
  const { target, width } = page;
  const spelt = topicsSpelt(words, target);
  const described = [...spelt.flatMap((topic) => describeTopic(topic, page)), ...answers];
  // A name in another letter case may be just a word, such as "memory".
  if (described.length > 0 && (/[^a-z]/i.test(words) || spelt.some(({ name }) => name === words)))
    return described;

  const isCurrent = (topic: Topic): boolean =>
    !("key" in topic && topic.key.role === "legacy" && target.dialect.hasScreens);
  const found = search(words, TOPICS).filter(
    (topic) => isCurrent(topic) && !spelt.some((one) => one === topic),
  );
  const available = found.filter((topic) => isIn(target.catalog, topic));
  const listed = withoutRepeats(available.length > 0 || described.length > 0 ? available : found);
  if (described.length > 0)
    return listed.length > 0 ? [...described, "See also:", listTopics(listed, page)] : described;

  const missing = missingFeature(words);
  const answer = missing ? [wrap(`${missing.description}.`, width)] : [];
  const [first, second] = listed;
  if (!first) return missing && answer;
  if (!second && first.kind !== "values" && first.kind !== "missing")
    return [...describeTopic(first, page), ...answer];
  return [listTopics(listed, page), ...answer, wrap(MORE, width)];
}
