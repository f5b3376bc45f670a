import { DiagnosticSeverity, type Diagnostic } from "vscode-languageserver";
import type { Config } from "../../project/settings/config-file";
import type { Client } from "../connection/client-traits";
import { Positions } from "../documents/buffer/positions";

/** The mistakes in a settings file. */
export function configDiagnostics(
  { text, problems }: Pick<Config, "text" | "problems">,
  client: Client,
): Diagnostic[] {
  const positions = new Positions(text, client);
  return problems.map(({ span: { start, end } = { start: 0, end: 0 }, message }) => ({
    range: { start: positions.positionOf(start), end: positions.positionOf(end) },
    severity: DiagnosticSeverity.Error,
    source: "htoprc",
    message,
  }));
}
