import {
  hasSafeFix,
  mainFix,
  SEVERITIES,
  type Finding,
  type Fix,
  type Severity,
} from "../../rules/support/finding";
import { count, escapeText } from "../../text/display";
import type { Analysis } from "../../analysis/analyze";
import { describeOmitted, type Counts } from "../../analysis/finding-list";
import type { Paint, TextStyle } from "../output";
import { excerpt } from "./excerpt";
import { locator } from "./locate";
import { describeFixed, type OutputFormat } from "./reporter";

const COLOURS: Record<Severity, TextStyle> = { error: "red", warning: "yellow", info: "cyan" };
const DIFF_COLOURS: Record<string, TextStyle> = { "-": "red", "+": "green", "@": "cyan" };

const MAX_OTHER_FIXES = 3;

/** A reading of a name comes with the flags that apply it. */
function describeOther({ title, encoding }: Fix): string {
  return encoding ? `or: ${title} (--fix --names-from ${encoding})` : `or: ${title}`;
}

function describeFixes(finding: Finding): string[] {
  const first = mainFix(finding);
  if (!first) return [];
  const others = finding.fixes.filter((fix) => fix !== first).slice(0, MAX_OTHER_FIXES);
  return [`${first.isSafe ? "fix" : "suggestion"}: ${first.title}`, ...others.map(describeOther)];
}

export function describeFindings(
  path: string,
  { context: { file }, findings, omitted }: Analysis,
  paint: Paint,
): string {
  const name = escapeText(path);
  const locate = locator(file);
  const blocks = findings.map((finding) => {
    const { code, severity, message } = finding;
    const { line: number, column } = locate(finding);
    const { line, indent, carets } = excerpt(file, finding);
    const gutter = " ".repeat(`${number}`.length);
    const notes = describeFixes(finding).map((note) => `  ${paint("dim", `${gutter} =`)} ${note}\n`);
    return (
      `${paint("bold", `${name}:${number}:${column}:`)} ${paint(COLOURS[severity], `${severity}:`)} ${message} ${paint("dim", `[${code}]`)}\n` +
      `  ${paint("dim", `${number} |`)} ${line}\n` +
      `  ${paint("dim", `${gutter} |`)} ${indent}${paint(COLOURS[severity], carets)}\n` +
      `${notes.join("")}\n`
    );
  });
  return blocks.join("") + (omitted > 0 ? `${name}: ${describeOmitted(omitted)}\n\n` : "");
}

function paintDiff(diff: string, paint: Paint): string {
  return diff.replace(/^[-+@].*/gm, (line) => paint(DIFF_COLOURS[line.charAt(0)] ?? "bold", line));
}

export const pretty: OutputFormat = (output) => {
  const { paint } = output;
  const totals: Counts = { error: 0, warning: 0, info: 0 };
  let files = 0;
  let isFixable = false;
  return {
    add(report) {
      const { path, analysis, notes = [], diff } = report;
      for (const line of [...describeFixed(report), ...notes]) output.write(`${line}\n`);
      if (analysis.findings.length === 0) return;
      output.write(diff === undefined ? describeFindings(path, analysis, paint) : paintDiff(diff, paint));
      files++;
      for (const severity of SEVERITIES) totals[severity] += analysis.counts[severity];
      isFixable ||= analysis.findings.some(hasSafeFix);
    },
    finish() {
      if (files === 0) return;
      const counted = SEVERITIES.filter((severity) => totals[severity] > 0).map((severity) => {
        return paint(COLOURS[severity], count(totals[severity], severity));
      });
      output.write(
        `${counted.join(", ")} in ${count(files, "file")}.${isFixable ? " --fix applies the safe fixes." : ""}\n`,
      );
    },
  };
};
