// The `machines` setting: what it may hold.
import { isGlibcVersion } from "../../shared/library";
import { PLATFORMS } from "../htop/catalog/types";
import { LOCALES, type Machine } from "../htop/machine/machine";
import { PRESETS } from "../htop/machine/presets";
import { escapeText } from "../text/display";
import {
  choice,
  describeUnknown,
  isObject,
  list,
  mustBe,
  release,
  size,
  type Setting,
} from "./setting-kinds";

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

const FIELDS: Record<keyof OwnMachine, Setting> = {
  name: {
    description: "What findings and --machine call it.",
    schema: () => ({ type: "string", minLength: 1, maxLength: MAX_NAME_LENGTH }),
    // It goes into messages as it is.
    problem: (value, name) =>
      typeof value === "string" &&
      value !== "" &&
      value.length <= MAX_NAME_LENGTH &&
      escapeText(value) === value
        ? undefined
        : mustBe(name, `printable text of 1 to ${MAX_NAME_LENGTH} characters`, value),
  },
  from: choice("A preset that gives what is left out here.", PRESET_NAMES),
  htopVersion: release('Its htop release, such as "3.2" or "3.4.1".'),
  platform: choice("The system that it runs.", ["any", ...PLATFORMS]),
  glibc: {
    description: 'The version of its C library, such as "2.36", which decides what characters htop can draw.',
    schema: () => ({ type: "string", pattern: "^2\\.[0-9]{1,3}(\\.[0-9]+)?$" }),
    problem: (value, name) =>
      typeof value === "string" && isGlibcVersion(value)
        ? undefined
        : mustBe(name, 'a version in quotes, such as "2.36"', value),
  },
  locale: choice('The locale that htop runs in. In "c" it can draw only ASCII.', LOCALES),
  cpus: size("How many CPUs it has."),
  files: list("The files that run on it: patterns as in ignore. By default, all."),
};

export const nameOfMachine = (machine: MachineSetting): string =>
  typeof machine === "string" ? machine : machine.name;

function machineProblem(machine: unknown, setting: string): string | undefined {
  if (typeof machine === "string") {
    if (BUILT_IN_MACHINES.includes(machine)) return undefined;
    return `in ${setting}, ${describeUnknown("machine", machine, BUILT_IN_MACHINES)}`;
  }
  if (!isObject(machine)) return mustBe(`each of ${setting}`, "a preset's name or an object", machine);
  for (const [field, value] of Object.entries(machine)) {
    const problem = Object.hasOwn(FIELDS, field)
      ? FIELDS[field as keyof OwnMachine].problem(value, `"${field}" in ${setting}`)
      : `in ${setting}, ${describeUnknown("field", field, Object.keys(FIELDS))}`;
    if (problem) return problem;
  }
  return "name" in machine ? undefined : `each object in ${setting} needs a "name"`;
}

function machinesProblem(value: unknown, setting: string): string | undefined {
  if (!Array.isArray(value)) return mustBe(setting, 'a list such as ["debian-12", "local"]', value);
  const names = new Set<string>();
  for (const machine of value as MachineSetting[]) {
    const problem = machineProblem(machine, setting);
    if (problem) return problem;
    if (names.has(nameOfMachine(machine)))
      return `${setting} has two machines called "${nameOfMachine(machine)}"`;
    names.add(nameOfMachine(machine));
  }
  return undefined;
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

export const MACHINES: Setting = {
  description:
    'The machines that the files run on: presets, "local" for this one, or objects that describe others.',
  schema: () => ({
    type: "array",
    items: { anyOf: [{ type: "string", enum: BUILT_IN_MACHINES }, ownMachineSchema()] },
    default: [],
  }),
  problem: machinesProblem,
};
