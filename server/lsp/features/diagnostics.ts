import { DiagnosticSeverity, type Diagnostic } from "vscode-languageserver";
import type { Finding } from "../../rules/support/finding";
import type { Config } from "../../project/config-file";
import { TOO_LARGE } from "../../project/read-file";
import { RULES } from "../../rules/all";
import { describeOmitted, MAX_FINDINGS } from "../../analysis/finding-list";
import { Positions } from "../documents/buffer/positions";
import type { Snapshot } from "../documents/buffer/snapshot";
import type { Client } from "../connection/client-traits";
import { editorNotes } from "./editor-notes";
import { lostNameFindings } from "./lost-names";

const SOURCE = "htoprc";
const START = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };
const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};

/** A hint draws no squiggle, so a fix that brings about a faint finding doesn't seem to trade one fault for another. */
function severityOf({ code, severity }: Finding): DiagnosticSeverity {
  const showsAsHint = severity === "info" && RULES.some((rule) => rule.code === code && rule.showsAsHint);
  return showsAsHint ? DiagnosticSeverity.Hint : SEVERITIES[severity];
}

export function diagnosticMaker(snapshot: Snapshot): (finding: Finding) => Diagnostic {
  const notes = editorNotes(snapshot);
  return (finding) => {
    const { code, message } = finding;
    const note = notes.get(finding);
    return {
      range: snapshot.rangeOf(finding),
      severity: severityOf(finding),
      code,
      source: SOURCE,
      message: note ? `${message}\n${note}` : message,
    };
  };
}

/** Takes undefined for a document that is too large. */
export function diagnosticsOf(snapshot: Snapshot | undefined): Diagnostic[] {
  if (!snapshot) {
    return [
      {
        range: START,
        severity: SEVERITIES.warning,
        code: "file-too-large",
        source: SOURCE,
        message: TOO_LARGE.replace("it", "this file"),
      },
    ];
  }
  const { findings, omitted } = snapshot.analysis;
  const diagnosticOf = diagnosticMaker(snapshot);
  const diagnostics = findings.map(diagnosticOf);
  const last = diagnostics.at(-1);
  if (last && omitted > 0) last.message = `${last.message as string}\n${describeOmitted(omitted)}.`;
  return [...diagnostics, ...lostNameFindings(snapshot).slice(0, MAX_FINDINGS).map(diagnosticOf)];
}

export function configDiagnostics(
  { text, problems }: Pick<Config, "text" | "problems">,
  client: Client,
): Diagnostic[] {
  const positions = new Positions(text, client);
  return problems.map(({ key, message }) => {
    const quoted = JSON.stringify(key);
    const at = key ? text.indexOf(quoted) : -1;
    const range =
      at < 0 ? START : { start: positions.positionOf(at), end: positions.positionOf(at + quoted.length) };
    return { range, severity: SEVERITIES.error, source: SOURCE, message };
  });
}
