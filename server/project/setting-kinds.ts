// The kinds of value that a setting can have, each with its check and its JSON schema.
import { parseVersion, VERSION_PATTERN } from "../htop/machine/target";
import { utf8Bytes } from "../text/bytes";
import { abbreviate, listOf } from "../text/display";
import { Speller } from "../text/nearest";

export interface Setting {
  description: string;
  schema(): object;
  /** What is wrong with a value, as a sentence about `name`. */
  problem(value: unknown, name: string): string | undefined;
}

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const show = (value: unknown): string => abbreviate(utf8Bytes(JSON.stringify(value)));
export const mustBe = (name: string, wanted: string, value: unknown): string =>
  `${name} must be ${wanted}, not ${show(value)}`;

export function choiceProblem(value: unknown, name: string, choices: readonly string[]): string | undefined {
  return choices.includes(value as string) ? undefined : mustBe(name, listOf(choices, "or"), value);
}

/** Names the nearest match, if there is one, and then the choices or `where` to find them. */
export function describeUnknown(noun: string, typed: string, names: string[], where?: string): string {
  const nearest = new Speller(names).nearest(typed);
  const choices = where ?? `the choices are ${listOf(names, "and")}`;
  return `there is no ${noun} ${show(typed)}${nearest ? ` (did you mean "${nearest}"?)` : ""}: ${choices}`;
}

export const choice = (description: string, choices: readonly string[]): Setting => ({
  description,
  schema: () => ({ type: "string", enum: choices, default: choices[0] }),
  problem: (value, name) => choiceProblem(value, name, choices),
});

export const list = (description: string): Setting => ({
  description,
  schema: () => ({ type: "array", items: { type: "string", minLength: 1 } }),
  problem: (value, name) =>
    Array.isArray(value) && value.every((item) => typeof item === "string" && item !== "")
      ? undefined
      : mustBe(name, "a list of strings, none of them empty", value),
});

const countProblem = (value: unknown, name: string): string | undefined =>
  Number.isInteger(value) && (value as number) > 0
    ? undefined
    : mustBe(name, "a whole number above 0", value);

export const size = (description: string, usual?: number): Setting => ({
  description,
  schema: () => ({ type: "integer", minimum: 1, default: usual }),
  problem: countProblem,
});

export const release = (description: string): Setting => ({
  description,
  schema: () => ({ type: "string", pattern: VERSION_PATTERN }),
  problem: (value, name) =>
    typeof value === "string" && parseVersion(value)
      ? undefined
      : mustBe(name, 'a release from 3.0 on, such as "3.2" or "3.4.1"', value),
});
