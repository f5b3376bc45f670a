import type { MessageConnection } from "vscode-jsonrpc";
import type * as lsp from "vscode-languageserver";
import { isObject } from "../project/setting-kinds";
import type { Snapshot } from "./documents/buffer/snapshot";
import type { Client } from "./connection/client-traits";
import { sectionOf } from "./documents/editor-settings";
import { ACTION_KINDS, codeActions } from "./features/code-actions";
import { completion, TRIGGER_CHARACTERS } from "./features/completion";
import { hover } from "./features/hover";
import { inlayHints } from "./features/inlay-hints";
import { previewCells, previewLines } from "./features/preview";
import { documentSymbols, foldingRanges } from "./features/structure";
import { Fixer } from "./fixes/fixer";
import { REREAD, SERVER_COMMANDS, type RereadParams } from "./connection/protocol";
import { textAfter, sentText } from "./documents/sent-text";
import type { Workspace } from "./documents/workspace";

const FULL_SYNC: lsp.TextDocumentSyncKind = 1;

export const capabilitiesFor = ({ positionEncoding, hasActionLiterals }: Client): lsp.ServerCapabilities => ({
  positionEncoding,
  // In some editors, incremental changes drift on lines with a CR or a NUL, and these files are small.
  textDocumentSync: { openClose: true, change: FULL_SYNC, save: { includeText: false } },
  codeActionProvider: hasActionLiterals ? { codeActionKinds: ACTION_KINDS } : true,
  executeCommandProvider: { commands: Object.values(SERVER_COMMANDS) },
  completionProvider: { triggerCharacters: TRIGGER_CHARACTERS },
  hoverProvider: true,
  inlayHintProvider: true,
  documentSymbolProvider: true,
  foldingRangeProvider: true,
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
});

export function handleDocuments(connection: MessageConnection, workspace: Workspace): void {
  connection.onNotification("textDocument/didOpen", ({ textDocument }: lsp.DidOpenTextDocumentParams) =>
    workspace.open(textDocument.uri, textDocument.version, sentText(textDocument)),
  );
  connection.onNotification(
    "textDocument/didChange",
    ({ textDocument: { uri, version }, contentChanges }: lsp.DidChangeTextDocumentParams) => {
      workspace.update(uri, (document) => {
        document.change(version, textAfter(document.contents.text, contentChanges, workspace.client));
      });
    },
  );
  connection.onNotification(
    "textDocument/didSave",
    ({ textDocument: { uri } }: lsp.DidSaveTextDocumentParams) =>
      workspace.update(uri, (document) => document.reread()),
  );
  connection.onNotification(
    "textDocument/didClose",
    ({ textDocument: { uri } }: lsp.DidCloseTextDocumentParams) => workspace.close(uri),
  );
  connection.onNotification("workspace/didChangeWatchedFiles", () => workspace.refresh());
  connection.onNotification(REREAD, ({ uri, isUtf8 }: RereadParams) => {
    workspace.update(uri, (document) => document.reread(isUtf8 ? "utf-8" : undefined));
  });
}

export function handleSettings(connection: MessageConnection, workspace: Workspace, initial: unknown): void {
  const apply = (section: unknown): void =>
    workspace.setEditorSettings({ ...sectionOf(initial), ...sectionOf(section) });
  const pull = (): void => {
    if (workspace.client.givesConfiguration) workspace.peer.settings().then(apply, () => undefined);
  };
  connection.onNotification(
    "workspace/didChangeWorkspaceFolders",
    ({ event }: lsp.DidChangeWorkspaceFoldersParams) => {
      workspace.settings.folders.change(event);
      workspace.refresh();
    },
  );
  connection.onNotification("initialized", () => {
    apply({});
    pull();
  });
  connection.onNotification(
    "workspace/didChangeConfiguration",
    ({ settings }: lsp.DidChangeConfigurationParams) =>
      isObject(settings) && "htoprc" in settings ? apply(settings) : pull(),
  );
}

export function handleFeatures(connection: MessageConnection, workspace: Workspace): void {
  const fixer = new Fixer(workspace.peer, workspace);
  /** Answers null about a document that is unknown or too large. */
  async function answer<T>({ uri }: { uri: string }, feature: (snapshot: Snapshot) => T): Promise<T | null> {
    const document = workspace.documents.get(uri);
    const snapshot = document?.snapshot;
    if (!document || !snapshot) return null;
    await workspace.whenOpened(document);
    return feature(snapshot);
  }

  connection.onRequest("textDocument/hover", ({ textDocument, position }: lsp.HoverParams) =>
    answer(textDocument, (snapshot) => hover(snapshot, snapshot.offsetOf(position))),
  );
  connection.onRequest("textDocument/completion", ({ textDocument, position }: lsp.CompletionParams) =>
    answer(textDocument, (snapshot) => completion(snapshot, snapshot.offsetOf(position))),
  );
  connection.onRequest("textDocument/inlayHint", ({ textDocument, range }: lsp.InlayHintParams) =>
    answer(textDocument, (snapshot) =>
      inlayHints(snapshot, snapshot.spanOf(range), workspace.settings.editor.hints),
    ),
  );
  connection.onRequest("textDocument/documentSymbol", ({ textDocument }: lsp.DocumentSymbolParams) =>
    answer(textDocument, (snapshot) => documentSymbols(snapshot, textDocument.uri)),
  );
  connection.onRequest("textDocument/foldingRange", ({ textDocument }: lsp.FoldingRangeParams) =>
    answer(textDocument, foldingRanges),
  );
  connection.onRequest("textDocument/codeAction", (params: lsp.CodeActionParams) => {
    const document = workspace.documents.get(params.textDocument.uri);
    if (!document || document.isIgnored) return null;
    const { uri, version } = document;
    return answer(document, (snapshot) =>
      codeActions(snapshot, params, (fix) => fixer.offer({ uri, version, snapshot }, fix)),
    );
  });
  connection.onRequest(
    "workspace/executeCommand",
    async ({ command, arguments: args }: lsp.ExecuteCommandParams) => {
      const argument: unknown = args?.[0];
      if (command === SERVER_COMMANDS.applyFix) await fixer.finish(argument);
      const document = workspace.documents.get(argument as string);
      if (!document) return null;
      if (command === SERVER_COMMANDS.preview) return answer(document, previewLines);
      if (command === SERVER_COMMANDS.previewCells) return answer(document, previewCells);
      if (command === SERVER_COMMANDS.fixAll) await fixer.fixAll(document);
      return null;
    },
  );
}
