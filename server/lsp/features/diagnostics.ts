import { DiagnosticSeverity, type Diagnostic } from "vscode-languageserver/node";
import type { Finding } from "../../rules/finding";
import { listOf } from "../../text/display";
import type { Config } from "../../project/config-file";
import { TOO_LARGE } from "../../project/read-file";
import { describeOmitted } from "../../rules/findings";
import { Positions } from "../buffer/positions";
import type { Snapshot } from "../buffer/snapshot";
import type { Client } from "../client-traits";

const SOURCE = "htoprc";
const SPLITS = "breaks the line at each lone CR";
const START = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };
const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};

/** For each kind of bytes that the editor hides, the first and last place where it does. */
function hiddenBytes({
  contents: { disguises },
  client,
}: Snapshot): Map<string, [first: number, last: number]> {
  const places = new Map<string, [number, number]>();
  disguises?.forEach((bytes, index) => {
    if (!bytes || client.keepsBadBytes) return;
    const effect =
      bytes === "\r"
        ? SPLITS
        : bytes.endsWith("\n")
          ? "evens out the line ends"
          : "writes U+FFFD for all ill-formed bytes";
    places.set(effect, [places.get(effect)?.[0] ?? index, index]);
  });
  return places;
}

/** Turns findings into diagnostics, each with a word on what else saving its fix would change. */
export function diagnosticMaker(snapshot: Snapshot): (finding: Finding) => Diagnostic {
  const hidden = [...hiddenBytes(snapshot)];
  return (finding) => {
    const { code, severity, message, fixes } = finding;
    const { start, end } = snapshot.cover(finding);
    const isWarned = fixes.length > 0 && code !== "line-endings";
    const effects = hidden
      .filter(([effect, [first, last]]) => isWarned && (effect === SPLITS || first < start || last >= end))
      .map(([effect]) => effect);
    const note =
      effects.length > 0 ? `\nSaving in this editor also ${listOf(effects, "and")} in the file.` : "";
    return {
      range: snapshot.rangeOfText({ start, end }),
      severity: SEVERITIES[severity],
      code,
      source: SOURCE,
      message: message + note,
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
  const diagnostics = findings.map(diagnosticMaker(snapshot));
  const last = diagnostics.at(-1);
  if (last && omitted > 0) last.message = `${last.message as string}\n${describeOmitted(omitted)}.`;
  return diagnostics;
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
