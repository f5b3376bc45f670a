import { readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import { CONFIG_NAME, loadConfig } from "../../server/host/config-file";
import { scratchFile } from "./files";
import { root } from "./reference";

const schema = JSON.parse(readFileSync(join(root, "schemas/htoprc-lsp.schema.json"), "utf8"));
/** Strict, as ajv-cli is. */
export const fitsSchema = new Ajv().compile(schema);

/** A settings file with these bytes, as it is loaded. */
export const configOf = (bytes) => loadConfig(scratchFile(bytes, CONFIG_NAME));
