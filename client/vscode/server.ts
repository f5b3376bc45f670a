import {
  Disposable,
  EventEmitter,
  LogLevel,
  TextDocumentChangeReason,
  window,
  workspace,
  type Event,
  type LogOutputChannel,
  type TextDocument,
  type TextDocumentChangeEvent,
  type Uri,
} from "vscode";
import {
  DidChangeTextDocumentNotification,
  ExecuteCommandRequest,
  LanguageClient,
  TransportKind,
  type StaticFeature,
} from "vscode-languageclient/node";
import {
  REPLACE_CONTENTS,
  REREAD,
  SYNC_FILE,
  UNSAVED_TEXT,
  type ChangeDetails,
  type ChangeReason,
  type OwnCapabilities,
  type ReplaceContentsParams,
  type RereadParams,
} from "../../server/lsp/connection/protocol";
import { Findings } from "./findings";
import { LANGUAGE } from "./language";
import { replaceContents } from "./replace-contents";
import { SaveWatcher } from "./save-watcher";
import { syncFile, unsavedText } from "./unsaved-files";

/** The language client traces only at a channel's log level Trace. This makes the `trace.server` setting enough. */
function followingTraceSetting(channel: LogOutputChannel): LogOutputChannel {
  const level = (): LogLevel =>
    workspace.getConfiguration(LANGUAGE).get("trace.server") === "off" ? LogLevel.Info : LogLevel.Trace;
  const onDidChangeLogLevel: Event<LogLevel> = (listener) =>
    workspace.onDidChangeConfiguration(() => listener(level()));
  return Object.create(channel, {
    logLevel: { get: level },
    onDidChangeLogLevel: { value: onDidChangeLogLevel },
    trace: { value: (message: string) => channel.info(message) },
  }) as LogOutputChannel;
}

const OWN_CAPABILITIES: OwnCapabilities = {
  replaceContents: true,
  suggestCommand: "editor.action.triggerSuggest",
  unsavedFiles: true,
  linksByLine: true,
};

const declareOwnCapabilities: StaticFeature = {
  fillClientCapabilities: (capabilities) => void (capabilities.experimental = { htoprc: OWN_CAPABILITIES }),
  initialize: () => undefined,
  getState: () => ({ kind: "static" }),
  clear: () => undefined,
};

const REASONS: Record<TextDocumentChangeReason, ChangeReason> = {
  [TextDocumentChangeReason.Undo]: "undo",
  [TextDocumentChangeReason.Redo]: "redo",
};

/** The library sends only the last of the changes that come close together, so an undo and its redo would look like one undo. */
function sendChange(client: LanguageClient, { document, reason }: TextDocumentChangeEvent): Promise<void> {
  const details: ChangeDetails = { reason: reason ? REASONS[reason] : "edit" };
  const params = client.code2ProtocolConverter.asChangeTextDocumentParams(document);
  return client.sendNotification(DidChangeTextDocumentNotification.type, { ...params, ...details });
}

/** The language client, which starts with the first htoprc. */
export class Server extends Disposable {
  private client: LanguageClient;
  private readonly output = window.createOutputChannel("htoprc", { log: true });
  private readonly analysed = new EventEmitter<Uri>();
  private readonly findings = new Findings();
  private readonly saves = new SaveWatcher((document) => this.reread(document));
  /** Fires whenever the server has checked a document again. */
  readonly onDidAnalyse = this.analysed.event;

  constructor(private readonly module: string) {
    super(() => Disposable.from(this.analysed, this.findings, this.saves, this.output).dispose());
    this.client = this.newClient();
  }

  async start(): Promise<void> {
    await this.client.start();
  }

  async stop(): Promise<void> {
    // For a server that doesn't answer, the library throws, and ends the process itself.
    await this.client.dispose().catch(() => undefined);
  }

  /** With a new client: the old one would take the late end of a hung server for a crash of the new. */
  async restart(): Promise<void> {
    const stopped = this.stop();
    this.client = this.newClient();
    await stopped;
    await this.start();
  }

  async execute(command: string, uri?: Uri, argument?: string): Promise<unknown> {
    await this.start();
    return this.client.sendRequest(ExecuteCommandRequest.type, {
      command,
      arguments: uri ? [uri.toString(), argument] : [],
    });
  }

  private newClient(): LanguageClient {
    const client: LanguageClient = new LanguageClient(
      LANGUAGE,
      "htoprc",
      { module: this.module, transport: TransportKind.ipc },
      {
        documentSelector: [{ language: LANGUAGE }],
        outputChannel: this.output,
        traceOutputChannel: followingTraceSetting(this.output),
        initializationOptions: () => ({ htoprc: workspace.getConfiguration().get(LANGUAGE) }),
        middleware: {
          handleDiagnostics: (uri, diagnostics, next) => {
            this.findings.report(uri, diagnostics, next);
            this.analysed.fire(uri);
          },
          didChange: (event) => sendChange(client, event),
          // With unsaved edits, the text alone may suggest the wrong encoding.
          didOpen: async (document, next) => {
            await next(document);
            if (document.isDirty) this.reread(document);
          },
        },
      },
    );
    client.registerFeature(declareOwnCapabilities);
    client.onRequest(REPLACE_CONTENTS, (params: ReplaceContentsParams) => this.replace(params));
    client.onRequest(UNSAVED_TEXT, unsavedText);
    client.onRequest(SYNC_FILE, syncFile);
    return client;
  }

  private reread({ uri, encoding, languageId }: TextDocument): void {
    const params: RereadParams = { uri: uri.toString(), isUtf8: encoding.startsWith("utf8") };
    if (languageId === LANGUAGE && this.client.isRunning()) void this.client.sendNotification(REREAD, params);
  }

  private async replace({ uri, version, text, becomesPlainUtf8 }: ReplaceContentsParams): Promise<boolean> {
    const document = workspace.textDocuments.find((open) => open.uri.toString() === uri);
    if (document?.version !== version || !(await replaceContents(document, text))) return false;
    if (becomesPlainUtf8) this.saves.convertOnSave(document);
    return true;
  }
}
