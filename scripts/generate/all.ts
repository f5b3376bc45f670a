// Writes the files that are made from the source. With --check, it fails if one is stale.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { exampleOf } from "../../server/cli/rule-example";
import { REFERENCE_SECTIONS } from "../../server/htop/descriptions/reference";
import { ALL_RULE_GROUPS, type RuleDescription } from "../../server/settings/editor-rules";
import type { Rule } from "../../server/rules/support/rule";
import { readManifest } from "../release/manifest";
import { MAN_PAGE_PATH, manPage } from "./man-page";
import { manifest } from "./manifest";
import { emacsMode, neovimNames, preCommitHooks } from "./name-patterns";
import { referencePage } from "./reference";
import { schema, SCHEMA_PATH, vscodeSchema, VSCODE_SCHEMA_PATH } from "./schema";

const INTRODUCTION = `# Rules

<!-- Made by \`npm run generate\` from server/rules. -->

An **error** means that htop garbles, loses or crashes on something. A **warning** means that a line doesn't do what it
says. An **info** is harmless and worth knowing. Each rule is listed with its usual severity; a milder or graver case
gets its own. [Settings](settings.md) can change any of them. In the examples, \`\\xE9\` stands for one byte.`;

const block = (text: string): string => `\`\`\`text\n${text}\n\`\`\``;

function exampleSection(rule: Rule): string[] {
  const { heading, file, output, fix } = exampleOf(rule);
  const after = fix ? [fix.heading, block(fix.file)] : [];
  return [heading, block(file), block(output), ...after];
}

function ruleSection(rule: Rule | RuleDescription): string[] {
  const section = REFERENCE_SECTIONS[rule.code]?.toLowerCase();
  return [
    `### ${rule.code}`,
    `**${rule.severity}.** ${rule.summary} ${rule.explanation}`,
    ...(section ? [`The reference lists [all ${section}](htoprc.md#${section}).`] : []),
    ...("example" in rule ? exampleSection(rule) : []),
  ];
}

function rulesPage(): string {
  const groups = Object.entries(ALL_RULE_GROUPS);
  const rows = groups.map(
    ([group, rules]) => `| ${group} | ${rules.map(({ code }) => `[${code}](#${code})`).join(", ")} |`,
  );
  const sections = groups.flatMap(([group, rules]) => [`## ${group}`, ...rules.flatMap(ruleSection)]);
  return [INTRODUCTION, ["| about | rules |", "| --- | --- |", ...rows].join("\n"), ...sections].join("\n\n");
}

/** In the Emacs mode's header, in a release's address, and in the pre-commit hook's set-up. */
const VERSION = /(?<=^;; Version: |\/releases\/download\/v|\/htoprc-lsp-| rev: v)\d[\w.-]*?(?=\/|\.tgz|$)/gm;

/** Puts package.json's version wherever a file names one. */
const withVersion = (text: string): string => text.replace(VERSION, readManifest().version);

for (const [path, text] of Object.entries({
  "docs/rules.md": rulesPage(),
  "docs/htoprc.md": referencePage(),
  [MAN_PAGE_PATH]: manPage(),
  [SCHEMA_PATH]: schema(),
  [VSCODE_SCHEMA_PATH]: vscodeSchema(),
  "package.json": manifest(),
  "client/nvim/lua/htoprc/file_names.lua": neovimNames(),
  "client/emacs/htoprc-mode.el": withVersion(emacsMode()),
  "docs/install.md": withVersion(readFileSync("docs/install.md", "utf8").trimEnd()),
  "docs/ci.md": withVersion(readFileSync("docs/ci.md", "utf8").trimEnd()),
  ".pre-commit-hooks.yaml": preCommitHooks(),
})) {
  if (!process.argv.includes("--check")) {
    writeFileSync(path, `${text}\n`);
  } else if (!existsSync(path) || readFileSync(path, "utf8") !== `${text}\n`) {
    process.stderr.write(`${path} is stale: run npm run generate\n`);
    process.exitCode = 1;
  }
}
