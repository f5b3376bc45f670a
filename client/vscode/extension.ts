import { posix } from "node:path";
import {
  commands,
  languages,
  Uri,
  window,
  workspace,
  type ExtensionContext,
  type TextDocument,
} from "vscode";
import { SERVER_COMMANDS } from "../../server/lsp/connection/protocol";
import { looksLikeHtoprc } from "../../server/host/file-content";
import { classifyFileName } from "../../server/host/file-names";
import { BINARY_LANGUAGE, CANDIDATE_LANGUAGE, LANGUAGE, PLAIN_TEXT } from "./language";
import { Preview } from "./preview";
import { Server } from "./server";
import { showTargetStatus } from "./target-status";

/** Finds the htoprc files that the manifest's patterns can't. */
class Recogniser {
  private readonly known = new Set<string>();
  private readonly seen = new WeakSet<TextDocument>();

  /** This file is an htoprc, whatever its name and content. */
  expect(uri: Uri): void {
    this.known.add(uri.toString());
  }

  /** For each document that opens, which it also does when its language changes. */
  async notice(document: TextDocument): Promise<void> {
    const { languageId } = document;
    // Plain text after another language is the user's choice.
    const isUnclaimed = languageId === PLAIN_TEXT && !this.seen.has(document);
    this.seen.add(document);
    if (!isUnclaimed && languageId !== CANDIDATE_LANGUAGE && languageId !== BINARY_LANGUAGE) return;
    if (this.isHtoprc(document)) await languages.setTextDocumentLanguage(document, LANGUAGE);
    else if (languageId === CANDIDATE_LANGUAGE) await languages.setTextDocumentLanguage(document, PLAIN_TEXT);
  }

  private isHtoprc(document: TextDocument): boolean {
    if (this.known.has(document.uri.toString())) return true;
    const kind = classifyFileName(posix.basename(document.uri.path));
    return kind === "sure" || (kind === "suggests" && looksLikeHtoprc(document.getText()));
  }
}

let server: Server | undefined;

function withHtoprc(action: (document: TextDocument) => Promise<unknown>): () => Promise<void> {
  return async () => {
    const document = window.activeTextEditor?.document;
    if (document?.languageId === LANGUAGE) await action(document);
    else void window.showInformationMessage("Open an htoprc first.");
  };
}

async function openUserFile(ours: Server, recogniser: Recogniser): Promise<void> {
  const path = (await ours.execute(SERVER_COMMANDS.userFile)) as string | null;
  if (!path) return;
  // $HTOPRC may have any name.
  const uri = Uri.file(path);
  recogniser.expect(uri);
  // Unlike `openTextDocument`, this takes a file with a NUL, and offers to open it anyway.
  await commands.executeCommand("vscode.open", uri);
  const document = workspace.textDocuments.find((opened) => opened.uri.toString() === uri.toString());
  if (document) await languages.setTextDocumentLanguage(document, LANGUAGE);
}

export function activate(context: ExtensionContext): void {
  const ours = (server = new Server(context.asAbsolutePath("dist/htoprc-lsp.js")));
  const preview = new Preview(ours, context.workspaceState);
  const recogniser = new Recogniser();
  const notice = (document: TextDocument): void => {
    if (document.languageId === LANGUAGE) void ours.start();
    void recogniser.notice(document);
  };
  workspace.textDocuments.forEach(notice);
  context.subscriptions.push(
    ours,
    preview,
    showTargetStatus(ours),
    workspace.onDidOpenTextDocument(notice),
    commands.registerCommand(
      "htoprc.fixAll",
      withHtoprc((document) => ours.execute(SERVER_COMMANDS.fixAll, document.uri)),
    ),
    commands.registerCommand(
      "htoprc.showPreview",
      withHtoprc((document) => preview.show(document)),
    ),
    commands.registerCommand("htoprc.openConfig", () => openUserFile(ours, recogniser)),
    commands.registerCommand("htoprc.restartServer", () => ours.restart()),
  );
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
