import type { Severity } from "../../rules/finding";
import { escapeText } from "../../text/display";
import { describeOmitted } from "../../rules/findings";
import { locator } from "./locate";
import type { Format } from "./reporter";

const COMMANDS: Record<Severity, string> = { error: "error", warning: "warning", info: "notice" };

const escapeData = (text: string): string => escapeText(text.replace(/[%\r\n]/g, encodeURIComponent));
const escapeProperty = (text: string): string => escapeData(text).replace(/[:,]/g, encodeURIComponent);

export const github: Format = (output) => ({
  add({ path, analysis: { context, findings, omitted } }) {
    const file = `file=${escapeProperty(path.replace(/^\.\//, ""))}`;
    const locate = locator(context.file);
    for (const finding of findings) {
      const { line, column, endLine, endColumn } = locate(finding);
      // GitHub takes columns only within one line.
      const place = `line=${line},${endLine === line ? `col=${column},endColumn=${endColumn}` : `endLine=${endLine}`}`;
      output.write(
        `::${COMMANDS[finding.severity]} ${file},${place},title=${finding.code}::${escapeData(finding.message)}\n`,
      );
    }
    if (omitted > 0) output.write(`::notice ${file}::${describeOmitted(omitted)}\n`);
  },
  finish(faults) {
    for (const fault of faults) output.write(`::error::${escapeData(fault)}\n`);
  },
});
