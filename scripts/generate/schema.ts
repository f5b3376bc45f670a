// The JSON schema of `.htoprc-lsp.json`. It takes every spelling that the server does, and suggests the usual one.
import { basename } from "node:path";
import { inAnyCase } from "../../server/settings/setting-kinds";
import { SETTINGS } from "../../server/settings/settings";

export const SCHEMA_PATH = "schemas/htoprc-lsp.schema.json";
export const VSCODE_SCHEMA_PATH = "schemas/vscode.schema.json";

interface Schema {
  description?: string;
  enum?: string[];
  pattern?: string;
  properties?: Record<string, Schema>;
  items?: Schema;
  anyOf?: Schema[];
}

const mapValues = <From, To>(object: Record<string, From>, change: (value: From) => To): Record<string, To> =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));

/** A choice may be in any case, and a version, which alone has a pattern, may be a number. */
function withOtherSpellings(usual: Schema): object {
  const { description, enum: choices, pattern, properties, items, anyOf } = usual;
  if (choices)
    return { description, anyOf: [{ enum: choices }, { type: "string", pattern: inAnyCase(choices) }] };
  if (pattern) return { description, anyOf: [{ type: "string", pattern }, { type: "number" }] };
  return {
    ...usual,
    properties: properties && mapValues(properties, withOtherSpellings),
    items: items && withOtherSpellings(items),
    anyOf: anyOf?.map(withOtherSpellings),
  };
}

export function schema(): string {
  const settings = mapValues(SETTINGS, (setting) =>
    withOtherSpellings({ description: setting.description, ...setting.schema() }),
  );
  const json = {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "htoprc-lsp settings",
    type: "object",
    additionalProperties: false,
    properties: { $schema: { type: "string" }, ...settings },
  };
  return JSON.stringify(json, undefined, 2);
}

/** The same, with two keywords that only VS Code's JSON server knows, and that a strict validator refuses. */
export function vscodeSchema(): string {
  const json = {
    allowComments: true,
    allowTrailingCommas: true,
    allOf: [{ $ref: `./${basename(SCHEMA_PATH)}` }],
  };
  return JSON.stringify(json, undefined, 2);
}
