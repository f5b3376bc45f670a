import type { Analysis } from "../../analysis/analyze";
import { isSafe, mainFix, type Finding } from "../../analysis/finding";
import { describeOmitted, type Counts } from "../../analysis/finding-list";
import { isTakenUnasked } from "../../analysis/fixing/suggestions";
import { manualPage, REFERENCE_PAGE } from "../../host/manual";
import type { ParsedFile } from "../../htop/syntax/parse";
import { SEVERITIES, type Severity } from "../../model/options";
import type { Fix } from "../../rules/support/fix";
import { count, escapeText } from "../../text/display";
import type { Paint, TextStyle } from "../output";
import { excerpt, linesAfter } from "./excerpt";
import { locator, type Location } from "./locate";
import { writePatch } from "./patch";
import { describeFixed, shownPath, type OutputFormat } from "./reporter";

const COLOURS: Record<Severity, TextStyle> = { error: "red", warning: "yellow", info: "cyan" };

const MAX_OTHER_FIXES = 3;

const MAX_SHOWN_LINES = 8;

/** "Change to 10" shows its result, and "Add the modes" doesn't. */
function showsResult({ title, edits, encoding }: Fix): boolean {
  const inTitle = new Set(title.match(/[\w-]+/g));
  return (
    encoding !== undefined ||
    edits.every(({ text }) => (text.match(/[\w-]+|[#!]/g) ?? []).every((word) => inTitle.has(word)))
  );
}

type Row = [lineNumber: string, mark: string, text: string];

function describeFixes(finding: Finding, file: ParsedFile): Row[] {
  const first = mainFix(finding);
  if (!first) return [];
  const others = finding.fixes.filter((fix) => fix !== first).slice(0, MAX_OTHER_FIXES);
  const result = isSafe(first) || showsResult(first) ? [] : linesAfter(file, first.edits);
  const omitted = result.length - MAX_SHOWN_LINES;
  return [
    ["", "=", `${isSafe(first) ? "fix" : "suggestion"}: ${first.title}`],
    ...result.slice(0, MAX_SHOWN_LINES).map(({ number, text }): Row => [`${number}`, "+", text]),
    ...(omitted > 0 ? [["", "+", `and ${count(omitted, "more line")}`] satisfies Row] : []),
    // A reading of a name comes with the flags that apply it.
    ...others.map(({ title, encoding }): Row => [
      "",
      "=",
      `or: ${title}${encoding ? ` (--fix --names-from ${encoding})` : ""}`,
    ]),
  ];
}

/** `htoprc:1:6: warning: … [code]` */
export function headline(
  name: string,
  { line, column }: Location,
  { code, severity, message }: Finding,
  paint: Paint,
): string {
  const place = paint("bold", `${name}:${line}:${column}:`);
  return `${place} ${paint(COLOURS[severity], `${severity}:`)} ${message} ${paint("dim", `[${code}]`)}`;
}

export function describeFindings(
  path: string,
  { context: { file }, findings, omitted }: Analysis,
  paint: Paint,
): string {
  const name = shownPath(path);
  const locate = locator(file);
  const blocks = findings.map((finding) => {
    const location = locate(finding);
    const { line, indent, carets } = excerpt(file, finding);
    const rows: Row[] = [
      [`${location.line}`, "|", line],
      ["", "|", indent + paint(COLOURS[finding.severity], carets)],
      ...describeFixes(finding, file),
    ];
    const width = Math.max(...rows.map(([label]) => label.length));
    const body = rows.map(
      ([label, mark, text]) => `  ${paint("dim", `${label.padStart(width)} ${mark}`)} ${text}\n`,
    );
    return `${headline(name, location, finding, paint)}\n${body.join("")}\n`;
  });
  return blocks.join("") + (omitted > 0 ? `${name}: ${describeOmitted(omitted)}\n\n` : "");
}

export const pretty: OutputFormat = (output) => {
  const { paint } = output;
  const totals: Counts = { error: 0, warning: 0, info: 0 };
  let files = 0;
  let isFixable = false;
  let hasSuggestions = false;
  let hasUnknownNames = false;
  return {
    add(report) {
      const { path, analysis, notes = [], diff } = report;
      for (const line of [...describeFixed(report), ...notes]) output.write(`${line}\n`);
      if (analysis.findings.length === 0) return;
      if (diff) writePatch(diff, output);
      else if (diff === undefined) output.write(describeFindings(path, analysis, paint));
      files++;
      for (const severity of SEVERITIES) totals[severity] += analysis.counts[severity];
      isFixable ||= analysis.safeFixes.count > 0;
      const { text } = analysis.context.file.source;
      hasSuggestions ||= analysis.findings.some(({ severity, fixes }) =>
        isTakenUnasked(severity, fixes[0], text),
      );
      hasUnknownNames ||= analysis.findings.some(({ code }) => code.startsWith("unknown-"));
    },
    finish() {
      if (files === 0) return;
      const counted = SEVERITIES.filter((severity) => totals[severity] > 0).map((severity) => {
        return paint(COLOURS[severity], count(totals[severity], severity));
      });
      const reference = hasUnknownNames && manualPage(REFERENCE_PAGE);
      if (reference)
        output.write(`Look up htop's names with "htoprc-lsp explain WORD", or in ${escapeText(reference)}\n`);
      const summary = [
        `${counted.join(", ")} in ${count(files, "file")}.`,
        isFixable && "--fix applies the safe fixes.",
        hasSuggestions && `--fix-suggestions applies the suggestions${isFixable ? " too" : ""}.`,
      ];
      output.write(`${summary.filter(Boolean).join(" ")}\n`);
    },
  };
};
