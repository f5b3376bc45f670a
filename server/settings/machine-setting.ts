// The `machines` setting: what it may hold.
import { NEWEST_NAME } from "../htop/catalog/releases";
import { PLATFORMS } from "../htop/catalog/types";
import { LOCALES, type Machine } from "../htop/machine/machine";
import { presetNamed, PRESETS } from "../htop/machine/presets";
import { LATEST } from "../htop/machine/target";
import { escapeText } from "../text/display";
import {
  choice,
  describeUnknown,
  isObject,
  list,
  mustBe,
  readFields,
  release,
  size,
  version,
  type Fields,
  type Setting,
} from "./setting-kinds";
import type { SettingPlace } from "./setting-place";

export interface OwnMachine extends Omit<Machine, "packager"> {
  name: string;
  /** A preset. */
  from?: string;
  files?: string[];
}

/** A string is a preset, or LOCAL. */
export type MachineSetting = string | OwnMachine;

export const LOCAL = "local";
const PRESET_NAMES = PRESETS.map(({ name }) => name);
export const BUILT_IN_MACHINES = [...PRESET_NAMES, LOCAL];
const MAX_NAME_LENGTH = 64;

const GLIBC = version(
  'The version of its C library, such as "2.36", which decides the characters that htop can draw.',
  { pattern: "^2\\.[0-9]{1,3}(\\.[0-9]+)?$", wanted: 'a version such as "2.36"' },
);

/** A name goes into messages as it is. */
const isName = (value: unknown): value is string =>
  typeof value === "string" && value !== "" && value.length <= MAX_NAME_LENGTH && escapeText(value) === value;

export function describeUnknownMachine(typed: string, names: string[]): string {
  const name = JSON.stringify(isName(typed) ? typed : "server");
  const entry = `{"name": ${name}, "htopVersion": "${NEWEST_NAME}"}`;
  const advice = `For another machine, put ${entry} in "machines", with the release that "htop --version" prints there`;
  return `${describeUnknown("machine", typed, names)}. ${advice}`;
}

function readBuiltIn(typed: string, place: SettingPlace, names: string[]): string | undefined {
  const name = typed.toLowerCase();
  return names.includes(name)
    ? name
    : place.reject(`in ${place.name}, ${describeUnknownMachine(typed, names)}`);
}

const FROM = choice("A preset that supplies the fields that are left out here.", PRESET_NAMES);

const FIELDS: Fields<OwnMachine> = {
  name: {
    description: "What findings and --machine call it. The name of a preset selects that preset.",
    schema: () => ({ type: "string", minLength: 1, maxLength: MAX_NAME_LENGTH }),
    read: (value, place) =>
      isName(value)
        ? value
        : place.reject(mustBe(place.name, `printable text of 1 to ${MAX_NAME_LENGTH} characters`, value)),
  },
  from: {
    ...FROM,
    read: (value, place) =>
      typeof value === "string" ? readBuiltIn(value, place, PRESET_NAMES) : FROM.read(value, place),
  },
  htopVersion: release('Its htop release, such as "3.2", "3.4.1" or "latest".'),
  platform: choice("The system that it runs.", ["any", ...PLATFORMS]),
  glibc: {
    ...GLIBC,
    // An editor hands over 2.40 as 2.4, which is another release.
    read: (value, place) =>
      typeof value === "number" && place.typed === undefined
        ? place.reject(mustBe(place.name, 'a version in quotes, such as "2.36"', value))
        : GLIBC.read(value, place),
  },
  locale: choice('The locale that htop runs in. In "c" it can draw only ASCII.', LOCALES),
  cpus: size("How many CPUs it has."),
  files: list("The files that run on it: patterns as in ignore. By default, all."),
};

export const nameOfMachine = (machine: MachineSetting): string =>
  typeof machine === "string" ? machine : machine.name;

/** The preset in `from`, or else the one of the machine's name, unless the settings say that it runs another htop. */
export function presetOf(own: OwnMachine, topLevel: Machine): Machine | undefined {
  if (own.from) return presetNamed(own.from);
  const preset = presetNamed(own.name.toLowerCase());
  const platform = own.platform ?? topLevel.platform ?? "any";
  const hasOwnRelease = own.htopVersion !== undefined || (topLevel.htopVersion ?? LATEST) !== LATEST;
  return !hasOwnRelease && (platform === "any" || platform === preset?.platform) ? preset : undefined;
}

function readMachine(machine: unknown, place: SettingPlace): MachineSetting | undefined {
  if (typeof machine === "string") return readBuiltIn(machine, place, BUILT_IN_MACHINES);
  if (!isObject(machine))
    return place.reject(mustBe(`each item in ${place.name}`, "a preset's name or an object", machine));
  const { name, ...fields } = readFields(machine, FIELDS, place, (field) => `"${field}" in ${place.name}`);
  if (!("name" in machine)) place.reject(`each object in ${place.name} needs a "name"`);
  // Leave out a machine with a wrong field, rather than judge files for a different one.
  const isWhole = Object.keys(machine).every((field) => field === "name" || Object.hasOwn(fields, field));
  return name !== undefined && isWhole ? { name, ...fields } : undefined;
}

function readMachines(value: unknown, place: SettingPlace): MachineSetting[] | undefined {
  if (!Array.isArray(value))
    return place.reject(mustBe(place.name, 'a list such as ["debian-12", "local"]', value));
  const machines = new Map<string, MachineSetting>();
  for (const [index, typed] of value.entries()) {
    const machine = readMachine(typed, place.at(index));
    if (machine === undefined) continue;
    const name = nameOfMachine(machine);
    if (machines.has(name)) place.at(index).reject(`${place.name} has two machines called "${name}"`);
    else machines.set(name, machine);
  }
  return [...machines.values()];
}

function ownMachineSchema(): object {
  const fields = Object.entries(FIELDS).map(([field, { description, schema }]) => [
    field,
    { description, ...schema(), default: undefined },
  ]);
  return {
    type: "object",
    required: ["name"],
    additionalProperties: false,
    properties: Object.fromEntries(fields),
  };
}

export const MACHINES: Setting<MachineSetting[]> = {
  description:
    'The machines that the files run on: presets, "local" for this one, or objects that describe others.',
  schema: () => ({
    type: "array",
    items: { anyOf: [{ type: "string", enum: BUILT_IN_MACHINES }, ownMachineSchema()] },
    default: [],
  }),
  read: readMachines,
};
