// The parts of package.json that VS Code reads and that the source decides. The rest is kept as it is.
import { readFileSync } from "node:fs";
import { CONFIG_NAME } from "../../server/host/config-file";
import { RULE_CODES } from "../../server/settings/editor-rules";
import { LEVELS, SETTINGS } from "../../server/settings/settings";
import { VSCODE_LANGUAGES } from "./name-patterns";
import { VSCODE_SCHEMA_PATH } from "./schema";

interface Schema {
  type?: string;
  default?: unknown;
  pattern?: string;
}

interface Manifest {
  contributes: {
    languages: { id: string }[];
    jsonValidation: object[];
    configuration: { properties: Record<string, object> };
  };
}

/** These describe a project, not a user's editor. */
const ONLY_IN_SETTINGS_FILE = ["ignore", "allowKeys", "allowMeters", "allowColumns"];

/** The file's schema spells out the levels for each rule, which would take most of package.json. */
const RULES_SCHEMA = {
  type: "object",
  propertyNames: { enum: RULE_CODES },
  additionalProperties: { type: "string", enum: LEVELS },
  default: {},
};

/** VS Code makes up a value, such as 0, for a setting without a default. The server takes "" and null for unset. */
function withDefault(schema: Schema): object {
  if (schema.default !== undefined) return schema;
  if (schema.type !== "string") return { ...schema, type: [schema.type, "null"], default: null };
  return { ...schema, pattern: schema.pattern && `^$|${schema.pattern}`, default: "" };
}

function sharedSettings(): Record<string, object> {
  const properties: Record<string, object> = {};
  for (const [key, { schema, description }] of Object.entries(SETTINGS)) {
    if (ONLY_IN_SETTINGS_FILE.includes(key)) continue;
    const form = key === "rules" ? RULES_SCHEMA : withDefault(schema());
    properties[`htoprc.${key}`] = { ...form, description };
  }
  return properties;
}

export function manifest(): string {
  const json = JSON.parse(readFileSync("package.json", "utf8")) as Manifest;
  const { configuration, languages } = json.contributes;
  for (const language of languages) Object.assign(language, VSCODE_LANGUAGES[language.id]);
  json.contributes.jsonValidation = [{ fileMatch: CONFIG_NAME, url: `./${VSCODE_SCHEMA_PATH}` }];
  // The editor's own settings, such as `htoprc.trace.server`, have a group in their names.
  const own = Object.entries(configuration.properties).filter(([name]) => name.split(".").length > 2);
  configuration.properties = { ...sharedSettings(), ...Object.fromEntries(own) };
  return JSON.stringify(json, undefined, 2);
}
