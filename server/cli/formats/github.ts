import { describeOmitted } from "../../analysis/finding-list";
import type { Severity } from "../../model/options";
import { escapeText } from "../../text/display";
import { locator } from "./locate";
import { tellOfFixes, type OutputFormat } from "./reporter";
import { repositoryPath } from "./repository-paths";

const COMMANDS: Record<Severity, string> = { error: "error", warning: "warning", info: "notice" };

const escapeData = (text: string): string => escapeText(text.replace(/[%\r\n]/g, encodeURIComponent));
const escapeProperty = (text: string): string => escapeData(text).replace(/[:,]/g, encodeURIComponent);

export const github: OutputFormat = (output, io) => ({
  add(report) {
    tellOfFixes(report, io);
    const { path, analysis } = report;
    const { context, findings, omitted } = analysis;
    if (findings.length === 0) return;
    const name = repositoryPath(path);
    const file = `file=${escapeProperty(name)}`;
    const locate = locator(context.file);
    for (const finding of findings) {
      const { line, column, endLine, endColumn } = locate(finding);
      // GitHub takes columns only within one line.
      const end = endLine === line ? `col=${column},endColumn=${endColumn}` : `endLine=${endLine}`;
      const properties = `${file},line=${line},${end},title=${finding.code}`;
      // GitHub shows ten annotations of a step. The rest are only in the log, which hides their properties.
      const message = `${name}:${line}:${column}: ${finding.code}: ${finding.message}`;
      output.write(`::${COMMANDS[finding.severity]} ${properties}::${escapeData(message)}\n`);
    }
    if (omitted > 0)
      output.write(`::notice ${file}::${escapeData(`${name}: ${describeOmitted(omitted)}`)}\n`);
  },
  finish(faults) {
    for (const fault of faults) output.write(`::error::${escapeData(fault)}\n`);
  },
});
