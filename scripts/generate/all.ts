// Writes the files that are made from the source. With --check, it fails if one is stale.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { exampleOf } from "../../server/cli/rule-example";
import { SETTINGS } from "../../server/project/settings";
import { RULE_GROUPS } from "../../server/rules/all";
import type { Rule } from "../../server/rules/support/rule";
import { manifest } from "./manifest";
import { emacsMode, neovimNames, preCommitHooks } from "./name-patterns";

const INTRODUCTION = `# Rules

<!-- Made by \`npm run generate\` from server/rules. -->

An **error** means that htop garbles, loses or crashes on something. A **warning** means that a line doesn't do what it
says. An **info** is harmless and worth knowing. Each rule is listed with its usual severity; a milder or graver case
gets its own. [Settings](settings.md) can change any of them. In the examples, \`\\xE9\` stands for one byte.`;

const block = (text: string): string => `\`\`\`text\n${text}\n\`\`\``;

function ruleSection(rule: Rule): string[] {
  const { heading, file, output, fix } = exampleOf(rule);
  const after = fix ? [fix.heading, block(fix.file)] : [];
  return [
    `### ${rule.code}`,
    `**${rule.severity}.** ${rule.summary} ${rule.explanation}`,
    heading,
    block(file),
    block(output),
    ...after,
  ];
}

function rulesPage(): string {
  const groups = Object.entries(RULE_GROUPS);
  const rows = groups.map(
    ([group, rules]) => `| ${group} | ${rules.map(({ code }) => `[${code}](#${code})`).join(", ")} |`,
  );
  const sections = groups.flatMap(([group, rules]) => [`## ${group}`, ...rules.flatMap(ruleSection)]);
  return [INTRODUCTION, ["| about | rules |", "| --- | --- |", ...rows].join("\n"), ...sections].join("\n\n");
}

function schema(): string {
  const properties = Object.entries(SETTINGS).map(([key, setting]) => [
    key,
    { description: setting.description, ...setting.schema() },
  ]);
  const json = {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "htoprc-lsp settings",
    type: "object",
    additionalProperties: false,
    properties: { $schema: { type: "string" }, ...Object.fromEntries(properties) },
  };
  return JSON.stringify(json, undefined, 2);
}

for (const [path, text] of Object.entries({
  "docs/rules.md": rulesPage(),
  "schemas/htoprc-lsp.schema.json": schema(),
  "package.json": manifest(),
  "client/nvim/lua/htoprc/file_names.lua": neovimNames(),
  "client/emacs/htoprc-mode.el": emacsMode(),
  ".pre-commit-hooks.yaml": preCommitHooks(),
})) {
  if (!process.argv.includes("--check")) {
    writeFileSync(path, `${text}\n`);
  } else if (!existsSync(path) || readFileSync(path, "utf8") !== `${text}\n`) {
    process.stderr.write(`${path} is stale: run npm run generate\n`);
    process.exitCode = 1;
  }
}
