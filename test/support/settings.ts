import Ajv from "ajv";
import { schema } from "../../scripts/generate/schema";
import { CONFIG_NAME, loadConfig } from "../../server/project/config-file";
import { scratchFile } from "./files";

export const fitsSchema = new Ajv({ keywords: ["allowComments", "allowTrailingCommas"] }).compile(
  JSON.parse(schema()),
);

/** A settings file with these bytes, as it is loaded. */
export const configOf = (bytes) => loadConfig(scratchFile(bytes, CONFIG_NAME));
