import { REFERENCE_SECTIONS } from "../../htop/descriptions/reference";
import { topicsNamed } from "../../htop/descriptions/search";
import { NAMED, TOPICS } from "../../htop/descriptions/topics";
import { chooseTarget } from "../../htop/machine/target";
import { manualPage, REFERENCE_PAGE } from "../../host/manual";
import { ALL_RULE_GROUPS, ALL_RULES, RULE_CODES, type RuleDescription } from "../../settings/editor-rules";
import { describeUnknownRule } from "../../settings/settings";
import { UserError } from "../../host/user-error";
import { RULES } from "../../rules/all";
import type { Rule } from "../../rules/support/rule";
import { escapeText, listOf } from "../../text/display";
import { Speller } from "../../text/nearest";
import { EXIT, type Command } from "../command";
import { Inputs } from "../inputs";
import { exampleOf } from "../rule-example";
import { indented, pointToReference, table, wrap, type Page } from "../page";
import { GLOSSARIES, lookUpTerm } from "./terms";
import { KINDS, listKind, lookUp } from "./topics";

function listRules({ width, paint }: Page): string[] {
  const codeWidth = Math.max(...RULE_CODES.map((code) => code.length));
  const groups = Object.entries(ALL_RULE_GROUPS).map(([group, rules]) => {
    const rows = rules.map(({ code, severity, summary }): [string, string] => [
      `${code.padEnd(codeWidth)}  ${severity.padEnd(7)}`,
      summary,
    ]);
    return [paint("bold", group), ...table(rows, width)].join("\n");
  });
  return [
    ...groups,
    wrap(
      '"htoprc-lsp explain RULE" says more. It also takes a key, a column, a meter or any other word.',
      width,
    ),
  ];
}

function describeExample(rule: Rule, width: number): string[] {
  const { heading, file, output, fix } = exampleOf(rule);
  return [
    wrap(heading, width),
    indented(file),
    "check says:",
    indented(output).replace(/^ {2}(htoprc:.*)/gm, (_, message: string) => wrap(message, width, "  ")),
    ...(fix ? [fix.heading, indented(fix.file) || "  (nothing)"] : []),
  ];
}

function describeRule(
  { code, severity, summary, explanation }: RuleDescription,
  { width, paint }: Page,
): string[] {
  const withExample = RULES.find((rule) => rule.code === code);
  return [
    paint("bold", `${code} (${severity})`),
    wrap(summary, width),
    wrap(explanation, width),
    ...(withExample ? describeExample(withExample, width) : []),
    ...(REFERENCE_SECTIONS[code] ? pointToReference(width) : []),
  ];
}

const MAX_WIDTH = 100;

function explanationOf(words: string, page: Page): string[] {
  const terms = lookUpTerm(words, page);
  if (words === "" || words === "rules") return [...terms, ...listRules(page)];
  if (KINDS.includes(words)) return listKind(words, page);
  if (Object.hasOwn(GLOSSARIES, words)) return terms;
  const rule = ALL_RULES.find(({ code }) => code === words);
  if (rule) return describeRule(rule, page);
  const isMeantAsRule =
    terms.length === 0 && words.includes("-") && new Speller(RULE_CODES).lookUp(words).misspelt !== undefined;
  const found = lookUp(words, page, terms);
  if (found && !(isMeantAsRule && topicsNamed(words, TOPICS).length === 0)) return found;
  if (isMeantAsRule) throw new UserError(describeUnknownRule(words));
  const path = manualPage(REFERENCE_PAGE);
  const advice = path ? `; ${escapeText(path)} lists htop's names` : "";
  throw new UserError(`no rule, key, column or meter matches "${escapeText(words)}"${advice}`);
}

const LISTS = [...KINDS, ...Object.keys(GLOSSARIES)];

export const explain: Command = {
  operands: "[WORD...]",
  summary: "look up a key, column, meter or rule",
  details:
    "WORD is a key, a column or its number, a meter, a preset, a setting, or the code of a finding or of doctor. " +
    `${listOf(LISTS, "and")} list them all, and any other word what matches it. With none, it lists the rules.`,
  examples: ["delay", "threads", "meters", "invalid-bytes"],
  flags: {},
  statuses: "0 explained, 2 nothing matches",
  suggest: () => [...LISTS, ...RULE_CODES, ...NAMED.map(({ name }) => name)].map((word) => [word]),
  run(args, { stdout }) {
    const width = Math.min(
      stdout.isTerminal ? stdout.width : Number(process.env.COLUMNS) || stdout.width,
      MAX_WIDTH,
    );
    const target = chooseTarget([], new Inputs(args).ownSettings());
    const paragraphs = explanationOf(args.positionals.join(" "), { width, paint: stdout.paint, target });
    stdout.write(`${paragraphs.join("\n\n")}\n`);
    return EXIT.clean;
  },
};
