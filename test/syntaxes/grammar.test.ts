import { readFileSync } from "node:fs";
import { join } from "node:path";
import { loadWASM, OnigScanner, OnigString } from "vscode-oniguruma";
import { INITIAL, Registry } from "vscode-textmate";
import { beforeAll, expect, it } from "vitest";
import { root } from "../support/reference";

let grammar;

beforeAll(async () => {
  await loadWASM(readFileSync(join(root, "node_modules/vscode-oniguruma/release/onig.wasm")));
  const registry = new Registry({
    onigLib: Promise.resolve({
      createOnigScanner: (sources) => new OnigScanner(sources),
      createOnigString: (text) => new OnigString(text),
    }),
    loadGrammar: async () => JSON.parse(readFileSync(join(root, "syntaxes/htoprc.tmLanguage.json"), "utf8")),
  });
  grammar = await registry.loadGrammar("source.htoprc");
});

it.each([
  ["# delay=5", " delay=5", "comment.line"],
  ["delay=15", "delay", "keyword.other.definition"],
  ["delay=15", "15", "constant.numeric"],
  [".sort_direction=-1", ".sort_direction", "variable.other.property"],
  [".sort_direction=-1", "-1", "constant.numeric"],
  [".sort_key=M_VIRT", "M_VIRT", "variable.other.constant.column"],
  ["screen:進 #1=PID USER", "進 #1", "entity.name.section.screen"],
  ["screen:Main=PID USER", "USER", "variable.other.constant.column"],
  ["screen:=PID", "PID", "variable.other.constant.column"],
  ["column_meters_0=AllCPUs2 CPU(1)", "AllCPUs2", "support.class.meter"],
  ["left_meters=CPU(1)", "1", "constant.numeric"],
  ["header_layout=two_50_50", "two_50_50", "string.unquoted"],
  ["screen:{{ a == b }}=PID", " a == b ", "meta.template.tag"],
  ["{% if a %}", " if a ", "meta.template.tag"],
  ["delay=<%= @a %>", "= @a ", "meta.template.tag"],
])("in %j gives %j the scope %s, and leaves nothing open", (line, text, scope) => {
  const { tokens, ruleStack } = grammar.tokenizeLine(line, INITIAL);
  const token = tokens.find(({ startIndex, endIndex }) => line.slice(startIndex, endIndex) === text);
  expect(token?.scopes).toContainEqual(expect.stringContaining(scope));
  expect(ruleStack.depth).toBe(1);
});
