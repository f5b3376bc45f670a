import { commands, window, workspace, type ExtensionContext, type TextDocument } from "vscode";
import { SERVER_COMMANDS } from "../../server/lsp/connection/protocol";
import { LANGUAGE } from "./language";
import { openConfig } from "./open-config";
import { Preview } from "./preview";
import { Recogniser } from "./recogniser";
import { Server } from "./server";

let server: Server | undefined;

function withHtoprc(action: (document: TextDocument) => Promise<unknown>): () => Promise<void> {
  return async () => {
    const document = window.activeTextEditor?.document;
    if (document?.languageId === LANGUAGE) await action(document);
    else void window.showInformationMessage("Open an htoprc first.");
  };
}

export function activate(context: ExtensionContext): void {
  const ours = (server = new Server(context.asAbsolutePath("dist/htoprc-lsp.js")));
  const preview = new Preview(ours);
  const recogniser = new Recogniser();
  const notice = (document: TextDocument): void => {
    if (document.languageId === LANGUAGE) void ours.start();
    void recogniser.notice(document);
  };
  workspace.textDocuments.forEach(notice);
  context.subscriptions.push(
    ours,
    preview,
    workspace.onDidOpenTextDocument(notice),
    commands.registerCommand(
      "htoprc.fixAll",
      withHtoprc((document) => ours.execute(SERVER_COMMANDS.fixAll, document.uri)),
    ),
    commands.registerCommand(
      "htoprc.showPreview",
      withHtoprc((document) => preview.show(document)),
    ),
    commands.registerCommand("htoprc.openConfig", () => openConfig(recogniser)),
    commands.registerCommand("htoprc.restartServer", () => ours.restart()),
  );
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
