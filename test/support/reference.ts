// The reference data beside the checkout, and outside programs. Tests that lack either say so and skip.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { describe, it } from "vitest";
import { isMissing } from "./programs";

export const root = resolve(__dirname, "../..");
const referenceFolder = resolve(root, "../shared");
const hasReference = existsSync(join(referenceFolder, "cases/EXPECTED.tsv"));

function describeUnless(missing, name, body) {
  if (!missing) return describe(name, body);
  process.stderr.write(`skipped: ${name} (${missing})\n`);
  return describe.skip(name, () => it.skip(missing));
}

export function describeWithReference(name, body) {
  describeUnless(!hasReference && "../shared is not there", name, body);
}

/** `.ci/run` installs the programs and sets HTOPRC_REQUIRE_TOOLS, so that nothing skips there. */
export function describeWithTools(tools, name, body) {
  const missing = tools.filter(isMissing);
  if (missing.length > 0 && process.env.HTOPRC_REQUIRE_TOOLS) throw new Error(`not installed: ${missing}`);
  describeUnless(missing.length > 0 && `not installed: ${missing}`, name, body);
}

export const referencePath = (path) => join(referenceFolder, path);
export const referenceBytes = (path) => readFileSync(referencePath(path), "latin1");

const lines = (path) => readFileSync(referencePath(path), "utf8").trimEnd().split("\n");
export const referenceJsonl = (path) => lines(path).map((line) => JSON.parse(line));
export const referenceTsv = (path) =>
  lines(path)
    .slice(1)
    .map((line) => line.split("\t"));

/** Paths of the htoprc files in a reference folder; none if the data is not there. */
export const referenceFiles = (folder) =>
  hasReference
    ? readdirSync(referencePath(folder))
        .filter((name) => name.endsWith(".htoprc"))
        .map((name) => `${folder}/${name}`)
    : [];
