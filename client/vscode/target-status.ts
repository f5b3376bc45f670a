import { commands, Disposable, languages, window, type Command } from "vscode";
import { SERVER_COMMANDS, type TargetStatus } from "../../server/lsp/connection/protocol";
import { chooseTargets } from "./choose-targets";
import { LANGUAGE } from "./language";
import type { Server } from "./server";

const CHOOSE_TARGETS = "htoprc.chooseTargets";

function commandToChange(status: TargetStatus): Command {
  const tooltip = [status.summary, ...status.machines].join("\n");
  return { title: "Change", tooltip, command: CHOOSE_TARGETS, arguments: [status] };
}

/** The language status item that says which htop the active file is checked for. */
export function showTargetStatus(server: Server): Disposable {
  const item = languages.createLanguageStatusItem("htoprc.target", { language: LANGUAGE });
  item.name = "htop release";
  async function update(): Promise<void> {
    const document = window.activeTextEditor?.document;
    if (document?.languageId !== LANGUAGE) return;
    const status = (await server.execute(SERVER_COMMANDS.targetStatus, document.uri)) as TargetStatus | null;
    if (window.activeTextEditor?.document !== document) return;
    item.text = status?.label ?? "";
    item.command = status ? commandToChange(status) : undefined;
  }
  // A server that has gone away says so itself.
  const tryUpdate = (): void => void update().catch(() => undefined);
  return Disposable.from(
    item,
    commands.registerCommand(CHOOSE_TARGETS, chooseTargets),
    server.onDidAnalyse(tryUpdate),
    window.onDidChangeActiveTextEditor(tryUpdate),
  );
}
