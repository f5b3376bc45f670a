import {
  DidChangeConfigurationNotification,
  MessageType,
  RequestType,
  ShowMessageNotification,
  ShowMessageRequest,
  type Connection,
  type Position,
  type PublishDiagnosticsParams,
  type ShowMessageParams,
  type WorkspaceEdit,
} from "vscode-languageserver";
import type { Text } from "../../text/bytes";
import {
  REPLACE_CONTENTS,
  SYNC_FILE,
  UNSAVED_TEXT,
  type ReplaceContentsParams,
  type UnsavedText,
} from "./protocol";

const SECTION = "htoprc";
const ReplaceContentsRequest = new RequestType<ReplaceContentsParams, boolean, void>(REPLACE_CONTENTS);
const UnsavedTextRequest = new RequestType<{ uri: string }, UnsavedText | null, void>(UNSAVED_TEXT);
const SyncFileRequest = new RequestType<{ uri: string }, boolean | null, void>(SYNC_FILE);

/** For a message whose answer we don't need. If it fails, the editor has refused it or is gone. */
async function sendAndForget(send: () => Promise<unknown>): Promise<void> {
  try {
    await send();
  } catch {
    // There is nobody to tell.
  }
}

/** VS Code would make a link of `[text](command:…)` in a name or a path. */
const shown = (type: MessageType, message: Text): ShowMessageParams => ({
  type,
  message: `htoprc: ${message.replaceAll("](", "] (")}`,
});

/** The requests and notifications that the server sends to the editor. */
export class Peer {
  constructor(private readonly connection: Connection) {}

  inform(message: Text): void {
    this.show(shown(MessageType.Info, message));
  }

  warn(message: Text): void {
    this.show(shown(MessageType.Warning, message));
  }

  /** Resolves with whether the user pressed the button, which may be never. */
  async ask(type: MessageType, message: Text, title: string): Promise<boolean> {
    const params = { ...shown(type, message), actions: [{ title }] };
    const pressed = await this.connection.sendRequest(ShowMessageRequest.type, params);
    return pressed?.title === title;
  }

  /** Only for a client that `showsDocuments`. */
  showDocument(uri: string, cursor?: Position): void {
    const selection = cursor && { start: cursor, end: cursor };
    void sendAndForget(() => this.connection.window.showDocument({ uri, selection, takeFocus: true }));
  }

  publishDiagnostics(params: PublishDiagnosticsParams): void {
    void sendAndForget(() => this.connection.sendDiagnostics(params));
  }

  refreshHints(): void {
    void sendAndForget(() => this.connection.languages.inlayHint.refresh());
  }

  /** Some editors report a change in their settings only to a server that has registered. */
  subscribeToSettings(): void {
    const { type } = DidChangeConfigurationNotification;
    void sendAndForget(() => this.connection.client.register(type, { section: SECTION }));
  }

  settings(): Promise<unknown> {
    return this.connection.workspace.getConfiguration(SECTION);
  }

  async applyEdit(edit: WorkspaceEdit): Promise<boolean> {
    const { applied } = await this.connection.workspace.applyEdit({ edit });
    return applied;
  }

  replaceContents(params: ReplaceContentsParams): Promise<boolean> {
    return this.connection.sendRequest(ReplaceContentsRequest, params);
  }

  unsavedText(uri: string): Promise<UnsavedText | null> {
    return this.connection.sendRequest(UnsavedTextRequest, { uri });
  }

  syncFile(uri: string): Promise<boolean | null> {
    return this.connection.sendRequest(SyncFileRequest, { uri });
  }

  private show(params: ShowMessageParams): void {
    void sendAndForget(() => this.connection.sendNotification(ShowMessageNotification.type, params));
  }
}
