import { breakLine } from "../../shared/clip";
import {
  ALL_RULES,
  ALL_RULE_GROUPS,
  RULE_CODES,
  type RuleDescription,
} from "../project/settings/editor-rules";
import { describeUnknownRule } from "../project/settings/settings";
import { UserError } from "../project/user-error";
import { RULES } from "../rules/all";
import type { Rule } from "../rules/support/rule";
import { EXIT, type Command } from "./command";
import type { Paint } from "./output";
import { exampleOf } from "./rule-example";

const MAX_WIDTH = 100;
const MIN_TEXT_WIDTH = 20;

function wrap(
  text: string,
  width: number,
  firstIndent = "",
  indent = " ".repeat(firstIndent.length),
): string {
  const lines: string[] = [];
  for (let rest = text; rest !== "";) {
    const prefix = lines.length === 0 ? firstIndent : indent;
    const line = breakLine(rest, Math.max(2, width - prefix.length), " ").text;
    lines.push(prefix + line);
    rest = rest.slice(line.length).trimStart();
  }
  return lines.join("\n");
}

function listRules(width: number, paint: Paint): string[] {
  const codeWidth = Math.max(...RULE_CODES.map((code) => code.length));
  const groups = Object.entries(ALL_RULE_GROUPS).map(([group, rules]) => {
    const rows = rules.map(({ code, severity, summary }) => {
      const label = `  ${code.padEnd(codeWidth)}  ${severity.padEnd(7)}  `;
      if (width - label.length >= MIN_TEXT_WIDTH) return wrap(summary, width, label);
      return `${wrap(`${code} (${severity})`, width, "  ")}\n${wrap(summary, width, "    ")}`;
    });
    return [paint("bold", group), ...rows].join("\n");
  });
  return [...groups, wrap('"htoprc-lsp explain RULE" says more.', width)];
}

function describeExample(rule: Rule, width: number): string[] {
  const { heading, file, output, fix } = exampleOf(rule);
  const indented = (block: string): string => block.replace(/^(?=.)/gm, "  ");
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
  width: number,
  paint: Paint,
): string[] {
  const withExample = RULES.find((rule) => rule.code === code);
  return [
    paint("bold", `${code} (${severity})`),
    wrap(summary, width),
    wrap(explanation, width),
    ...(withExample ? describeExample(withExample, width) : []),
  ];
}

export const explain: Command = {
  operands: "[RULE]",
  summary: "explain a rule, or list them all",
  help: `RULE is the code in brackets at the end of a finding.

Example:
  htoprc-lsp explain invalid-bytes`,
  flags: {},
  run({ positionals: [code, extra] }, { stdout }) {
    if (extra !== undefined) throw new UserError("explain takes one rule");
    const rule = ALL_RULES.find((known) => known.code === code);
    if (code !== undefined && !rule) throw new UserError(describeUnknownRule(code));
    const width = Math.min(
      stdout.isTerminal ? stdout.width : Number(process.env.COLUMNS) || stdout.width,
      MAX_WIDTH,
    );
    const paragraphs = rule ? describeRule(rule, width, stdout.paint) : listRules(width, stdout.paint);
    stdout.write(`${paragraphs.join("\n\n")}\n`);
    return EXIT.clean;
  },
};
