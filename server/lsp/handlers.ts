import {
  DidChangeWorkspaceFoldersNotification,
  NotificationType,
  TextDocumentSyncKind,
  type Connection,
  type DidChangeTextDocumentParams,
  type ServerCapabilities,
  type TextDocumentContentChangeEvent,
} from "vscode-languageserver";
import { isObject } from "../settings/setting-kinds";
import { toEscapedText, type EscapedText } from "../text/bytes";
import type { Client } from "./connection/client-traits";
import {
  REREAD,
  SERVER_COMMANDS,
  type ChangeDetails,
  type RereadParams,
  type SentText,
} from "./connection/protocol";
import { Positions } from "./documents/buffer/positions";
import type { Snapshot } from "./documents/buffer/snapshot";
import { sectionOf } from "./documents/editor-settings";
import type { Workspace } from "./documents/workspace";
import { ACTION_KINDS, codeActions } from "./features/code-actions";
import { completion, TRIGGER_CHARACTERS } from "./features/completion";
import { hover } from "./features/hover";
import { inlayHints } from "./features/inlay-hints";
import { previewCells, previewLines } from "./features/preview";
import { runningHtopNotice } from "./features/running-htop";
import { documentSymbols, foldingRanges } from "./features/structure";
import { targetStatus } from "./features/target-status";
import { turnOffActions, turnOffRule } from "./features/turn-off-rule";
import { userFileToOpen } from "./features/user-file";
import { Fixer } from "./fixes/fixer";

function sentText({ text, hex }: SentText): EscapedText {
  return typeof hex === "string" ? toEscapedText(Buffer.from(hex, "hex")) : text;
}

/** We ask for the whole text each time, but a client may send ranges all the same. */
function textAfter(old: EscapedText, changes: TextDocumentContentChangeEvent[], client: Client): EscapedText {
  let text = old;
  for (const change of changes) {
    if (!("range" in change && change.range)) {
      text = sentText(change);
      continue;
    }
    const positions = new Positions(text, client);
    const ends = [positions.indexOf(change.range.start), positions.indexOf(change.range.end)];
    text = text.slice(0, Math.min(...ends)) + sentText(change) + text.slice(Math.max(...ends));
  }
  return text;
}

const RereadNotification = new NotificationType<RereadParams>(REREAD);

export const capabilitiesFor = ({ positionEncoding, hasActionLiterals }: Client): ServerCapabilities => ({
  positionEncoding,
  // In some editors, incremental changes drift on lines with a CR or a NUL, and these files are small.
  textDocumentSync: {
    openClose: true,
    change: TextDocumentSyncKind.Full,
    willSave: true,
    save: { includeText: false },
  },
  codeActionProvider: hasActionLiterals ? { codeActionKinds: ACTION_KINDS } : true,
  executeCommandProvider: { commands: Object.values(SERVER_COMMANDS) },
  completionProvider: { triggerCharacters: TRIGGER_CHARACTERS },
  hoverProvider: true,
  inlayHintProvider: true,
  documentSymbolProvider: true,
  foldingRangeProvider: true,
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
});

export function handleDocuments(connection: Connection, workspace: Workspace): void {
  connection.onDidOpenTextDocument(({ textDocument }) =>
    workspace.open(textDocument.uri, textDocument.version, sentText(textDocument)),
  );
  connection.onDidChangeTextDocument((params: DidChangeTextDocumentParams & ChangeDetails) => {
    const { textDocument, contentChanges, reason } = params;
    workspace.update(textDocument.uri, (document) => {
      const text = textAfter(document.contents.text, contentChanges, workspace.client);
      document.change(textDocument.version, text, reason);
    });
  });
  connection.onWillSaveTextDocument(({ textDocument: { uri } }) => workspace.documents.get(uri)?.willSave());
  const tellOfRunningHtop = runningHtopNotice(workspace.peer);
  connection.onDidSaveTextDocument(({ textDocument: { uri } }) => {
    workspace.update(uri, (document) => document.saved());
    tellOfRunningHtop(workspace.documents.get(uri)?.path);
  });
  connection.onDidCloseTextDocument(({ textDocument: { uri } }) => workspace.close(uri));
  connection.onDidChangeWatchedFiles(() => workspace.refresh());
  connection.onNotification(RereadNotification, ({ uri, isUtf8 }) => {
    workspace.update(uri, (document) => document.reread(isUtf8 ? "utf-8" : undefined));
  });
}

export function handleSettings(connection: Connection, workspace: Workspace, initial: unknown): void {
  const { client, peer } = workspace;
  const apply = (section: unknown): void =>
    workspace.setEditorSettings({ ...sectionOf(initial), ...sectionOf(section) });
  const pull = (): void => {
    if (client.givesConfiguration) peer.settings().then(apply, () => undefined);
  };
  // `onDidChangeWorkspaceFolders` throws for a client that has not declared that it has folders.
  connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event }) => {
    workspace.settings.folders.change(event);
    workspace.refresh();
  });
  connection.onInitialized(() => {
    if (client.registersForConfiguration) peer.subscribeToSettings();
    apply({});
    pull();
  });
  connection.onDidChangeConfiguration(({ settings }) =>
    isObject(settings) && "htoprc" in settings ? apply(settings) : pull(),
  );
}

export function handleFeatures(connection: Connection, workspace: Workspace): void {
  const fixer = new Fixer(workspace.peer, workspace);
  workspace.onNamesLost = (document, cause, loss) => fixer.tellOfLoss(document, cause, loss);
  /** Answers null about a document that is unknown or too large. */
  function answer<T>({ uri }: { uri: string }, feature: (snapshot: Snapshot) => T): T | null {
    const snapshot = workspace.documents.get(uri)?.snapshot;
    return snapshot ? feature(snapshot) : null;
  }

  connection.onHover(({ textDocument, position }) =>
    answer(textDocument, (snapshot) => hover(snapshot, snapshot.offsetOf(position))),
  );
  connection.onCompletion(({ textDocument, position }) =>
    answer(textDocument, (snapshot) => completion(snapshot, snapshot.offsetOf(position))),
  );
  connection.languages.inlayHint.on(({ textDocument, range }) =>
    answer(textDocument, (snapshot) =>
      inlayHints(snapshot, snapshot.spanOf(range), workspace.settings.editor.hints),
    ),
  );
  connection.onDocumentSymbol(({ textDocument }) =>
    answer(textDocument, (snapshot) => documentSymbols(snapshot, textDocument.uri)),
  );
  connection.onFoldingRanges(({ textDocument }) => answer(textDocument, foldingRanges));
  connection.onCodeAction((params) => {
    const document = workspace.documents.get(params.textDocument.uri);
    if (!document || document.isIgnored) return null;
    const { uri, version } = document;
    const fixes = answer(document, (snapshot) =>
      codeActions(snapshot, params, (fix) => fixer.offer({ uri, version, snapshot }, fix)),
    );
    return [...(fixes ?? []), ...turnOffActions(workspace, document, params)];
  });
  connection.onExecuteCommand(async ({ command, arguments: args }) => {
    const argument: unknown = args?.[0];
    if (command === SERVER_COMMANDS.applyFix) await fixer.finish(argument);
    const { settings } = workspace;
    if (command === SERVER_COMMANDS.userFile) return userFileToOpen(workspace);
    const document = workspace.documents.get(argument as string);
    if (!document) return null;
    if (command === SERVER_COMMANDS.targetStatus)
      return answer(document, ({ context }) => targetStatus(context, settings, document.path));
    if (command === SERVER_COMMANDS.preview) return answer(document, (each) => previewLines(each, args?.[1]));
    if (command === SERVER_COMMANDS.previewCells)
      return answer(document, (each) => previewCells(each, { machine: args?.[1] }));
    if (command === SERVER_COMMANDS.fixAll) await fixer.fixAll(document);
    if (command === SERVER_COMMANDS.turnOffRule) await turnOffRule(workspace, document, args?.slice(1) ?? []);
    return null;
  });
}
