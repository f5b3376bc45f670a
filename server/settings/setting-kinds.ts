// The kinds of value that a setting can have, each with its reader and its JSON schema.
import { LATEST, VERSION_PATTERN } from "../htop/machine/target";
import { utf8Bytes } from "../text/bytes";
import { abbreviate, listOf } from "../text/display";
import { Speller } from "../text/nearest";
import type { SettingPlace } from "./setting-place";

export interface Setting<Value = unknown> {
  description: string;
  /** Describes the usual spelling, which an editor's settings form offers. */
  schema(): object;
  /** The value in its usual spelling, without any part that is wrong. Mistakes are reported to `place`. */
  read(value: unknown, place: SettingPlace): Value | undefined;
}

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const show = (value: unknown): string => abbreviate(utf8Bytes(JSON.stringify(value)));
export const mustBe = (name: string, wanted: string, value: unknown): string =>
  `${name} must be ${wanted}, not ${show(value)}`;

export function choiceProblem(value: unknown, name: string, choices: readonly string[]): string | undefined {
  return choices.includes(value as string) ? undefined : mustBe(name, listOf(choices, "or"), value);
}

const digitsOf = (name: string): string => name.replace(/\D/g, "");

/** Names the nearest match, if there is one, and then the choices or `where` to find them. */
export function describeUnknown(noun: string, typed: string, names: string[], where?: string): string {
  // Another number is another thing: ubuntu-28.04 is no slip for ubuntu-22.04.
  const nearest = new Speller(names.filter((name) => digitsOf(name) === digitsOf(typed))).nearest(typed);
  const choices = where ?? `The choices are ${listOf(names, "and")}`;
  return `there is no ${noun} ${show(typed)}${nearest ? ` (did you mean "${nearest}"?)` : ""}. ${choices}`;
}

/** In any case. The choices are in lower case. */
export function readChoice<Choice extends string>(
  value: unknown,
  place: SettingPlace,
  choices: readonly Choice[],
): Choice | undefined {
  const typed = typeof value === "string" ? value.toLowerCase() : undefined;
  return (
    choices.find((known) => known === typed) ?? place.reject(mustBe(place.name, listOf(choices, "or"), value))
  );
}

export const choice = <Choice extends string>(
  description: string,
  choices: readonly Choice[],
): Setting<Choice> => ({
  description,
  schema: () => ({ type: "string", enum: choices, default: choices[0] }),
  read: (value, place) => readChoice(value, place, choices),
});

export const list = (description: string): Setting<string[]> => ({
  description,
  schema: () => ({ type: "array", items: { type: "string", minLength: 1 } }),
  read(value, place) {
    if (!Array.isArray(value)) return place.reject(mustBe(place.name, "a list of strings", value));
    return value.flatMap((item: unknown, index) => {
      if (typeof item === "string" && item !== "") return item;
      place.at(index).reject(mustBe(`each item in ${place.name}`, "a string that is not empty", item));
      return [];
    });
  },
});

export const size = (description: string, usual?: number): Setting<number> => ({
  description,
  schema: () => ({ type: "integer", minimum: 1, default: usual }),
  read: (value, place) =>
    typeof value === "number" && Number.isInteger(value) && value > 0
      ? value
      : place.reject(mustBe(place.name, "a whole number above 0", value)),
});

/** A pattern for a JSON schema, which has no flag for case. */
export function inAnyCase(choices: string[]): string {
  const patterns = choices.map((choice) =>
    choice.replaceAll(".", "\\.").replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`),
  );
  return `^(${patterns.join("|")})$`;
}

/** A number counts as it was typed, so that 3.10 is not 3.1. */
function versionText(value: unknown, place: SettingPlace): unknown {
  if (typeof value !== "number") return value;
  return place.typed ?? (Number.isInteger(value) ? value.toFixed(1) : String(value));
}

export const version = (
  description: string,
  { pattern, wanted }: { pattern: string; wanted: string },
): Setting<string> => ({
  description,
  schema: () => ({ type: "string", pattern }),
  read(value, place) {
    const text = versionText(value, place);
    if (typeof text === "string" && new RegExp(pattern).test(text)) return text;
    return place.reject(mustBe(place.name, wanted, text));
  },
});

export function release(description: string): Setting<string> {
  const numbered = version(description, {
    pattern: `${inAnyCase([LATEST])}|${VERSION_PATTERN}`,
    wanted: `a release from 3.0 on, such as "3.2", "3.4.1" or "${LATEST}"`,
  });
  return {
    ...numbered,
    read: (value, place) =>
      typeof value === "string" && value.toLowerCase() === LATEST ? LATEST : numbered.read(value, place),
  };
}

/** For each field of an object, the setting that reads it. */
export type Fields<Shape> = { [Key in keyof Shape]-?: Setting<NonNullable<Shape[Key]>> };

/** The valid fields. `nameOf` gives a key as a message calls it. */
export function readFields<Shape>(
  given: Record<string, unknown>,
  fields: Fields<Shape>,
  place: SettingPlace,
  nameOf: (key: string) => string,
): Partial<Shape> {
  const valid: Partial<Shape> = {};
  for (const [key, typed] of Object.entries(given)) {
    const inner = place.at(key, nameOf(key));
    if (!Object.hasOwn(fields, key)) {
      const unknown = describeUnknown(place.path.length > 0 ? "field" : "setting", key, Object.keys(fields));
      inner.rejectKey(place.path.length > 0 ? `in ${place.name}, ${unknown}` : unknown);
      continue;
    }
    const value = fields[key as keyof Shape].read(typed, inner);
    if (value !== undefined) Object.assign(valid, { [key]: value });
  }
  return valid;
}
