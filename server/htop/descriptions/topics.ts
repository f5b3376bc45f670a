// Everything that can be looked up: htop's keys, their values, its columns, meters and layouts, and what it lacks.
import { utf8Bytes } from "../../text/bytes";
import { EVERYTHING, type Catalog } from "../catalog/catalog";
import { identifyKey, type KeyInfo } from "../syntax/keys";
import { describeColumn } from "./columns";
import { describeLayout, describeMeter } from "./header";
import { describeKey } from "./keys";
import {
  MISSING_FEATURES,
  OTHER_COLUMN_NAMES,
  OTHER_KEY_NAMES,
  OTHER_METER_NAMES,
  OTHER_VALUE_NAMES,
} from "./other-names";
import { rangeOf } from "./ranges";

interface Described {
  /** As the catalog has it. For a value, what it means, such as `Black Night`. */
  name: string;
  description: string;
  otherNames: string[];
}

export type KeyTopic = Described & { kind: "keys"; key: KeyInfo };
export type ValueTopic = Described & { kind: "values"; key: KeyInfo; number: number };
export type NameTopic = Described & { kind: "columns" | "meters" | "layouts" };
export type MissingTopic = Described & { kind: "missing" };
export type Topic = KeyTopic | ValueTopic | NameTopic | MissingTopic;

const namesIn = (list: string | undefined): string[] => list?.split(/,\s+/) ?? [];

const KEYS = [...EVERYTHING.keys.keys()].flatMap((name): KeyTopic[] => {
  const key = identifyKey(utf8Bytes(name));
  const otherNames = namesIn(OTHER_KEY_NAMES[name]);
  return key ? [{ kind: "keys", name, key, description: describeKey(name), otherNames }] : [];
});

const VALUES = KEYS.filter(({ key }) => key.valueKind === "number").flatMap(({ key, description }) =>
  Array.from(rangeOf(key, EVERYTHING).choices ?? [], ([number, name]): ValueTopic => {
    const names = OTHER_VALUE_NAMES[key.role === "legacy" ? `.${key.name}` : key.name];
    return { kind: "values", name, key, number, description, otherNames: namesIn(names?.[number]) };
  }),
);

const COLUMNS = Array.from(EVERYTHING.columns.values(), ({ name, title }): NameTopic => {
  const otherNames = [...namesIn(OTHER_COLUMN_NAMES[name]), ...namesIn(title?.trim())];
  return { kind: "columns", name, description: describeColumn(name), otherNames };
});

// PROCESSOR has the title "CPU", but people mean PERCENT_CPU.
COLUMNS.sort((a, b) => Number(b.name in OTHER_COLUMN_NAMES) - Number(a.name in OTHER_COLUMN_NAMES));

const METERS = Array.from(EVERYTHING.meters.keys(), (name): NameTopic => {
  return {
    kind: "meters",
    name,
    description: describeMeter(name),
    otherNames: namesIn(OTHER_METER_NAMES[name]),
  };
});

const LAYOUTS = Array.from(EVERYTHING.layouts.values(), (layout): NameTopic => {
  return { kind: "layouts", name: layout.name, description: describeLayout(layout), otherNames: [] };
});

export const MISSING = MISSING_FEATURES.map(([names, description]): MissingTopic => {
  const [name = "", ...otherNames] = namesIn(names);
  return { kind: "missing", name, description, otherNames };
});

/** Those that have a name in the file. */
export const NAMED: (KeyTopic | NameTopic)[] = [...KEYS, ...METERS, ...COLUMNS, ...LAYOUTS];

/** Of every release and platform. Where two fit a query equally well, the earlier is the likelier. */
export const TOPICS: Topic[] = [...KEYS, ...VALUES, ...METERS, ...COLUMNS, ...LAYOUTS];

export function isIn(catalog: Catalog, topic: Topic): boolean {
  if (topic.kind === "missing") return false;
  if (topic.kind !== "values") return catalog[topic.kind].has(topic.name);
  return catalog.keys.has(topic.key.name) && rangeOf(topic.key, catalog).choices?.has(topic.number) === true;
}

export const keysIn = (catalog: Catalog): KeyTopic[] => KEYS.filter((topic) => isIn(catalog, topic));

/** Before there were screens, an option had only its legacy key. */
export function valuesIn(catalog: Catalog, { name, option }: KeyInfo): ValueTopic[] {
  const own = catalog.keys.has(name) ? name : option;
  return VALUES.filter((topic) => topic.key.name === own && isIn(catalog, topic));
}

export const namesOf = (catalog: Catalog, kind: NameTopic["kind"]): NameTopic[] =>
  ({ columns: COLUMNS, meters: METERS, layouts: LAYOUTS })[kind].filter((topic) => isIn(catalog, topic));
