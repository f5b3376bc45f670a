import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { RULES } from "../../../server/rules/all";
import { codesIn, faultsIn, findingsIn } from "../../support/rules";

it.each(RULES)(
  "$code has an example that draws it, and no other fault",
  ({ code, severity, example, exampleOptions }) => {
    expect(codesIn(example, exampleOptions)).toContain(code);
    expect(faultsIn(example, exampleOptions).filter((fault) => fault.code !== code)).toEqual([]);
    expect(findingsIn(example, exampleOptions).find((finding) => finding.code === code).severity).toSatisfy(
      (found) => found === severity || code === "list-separator",
    );
  },
);

describe("the tests in this folder", () => {
  const sources = readdirSync(__dirname)
    .filter((name) => name.endsWith(".test.ts"))
    .map((name) => readFileSync(join(__dirname, name), "utf8"))
    .join("\n");
  const rulesWithout = (pattern) => {
    const codes = new Set(Array.from(sources.matchAll(pattern), ([, code]) => code));
    return RULES.map(({ code }) => code).filter((code) => !codes.has(code));
  };

  it("have a snippet for each rule, with carets under its finding", () => {
    expect(rulesWithout(/\^ (?:error|warning|info) ([\w-]+)/g)).toEqual([]);
  });

  it("have a near miss for each rule", () => {
    expect(rulesWithout(/expectNearMiss\(\s*"([\w-]+)"/g)).toEqual([]);
  });
});
