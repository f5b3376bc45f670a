import {
  DidChangeConfigurationNotification,
  MessageType,
  RequestType,
  ShowMessageNotification,
  type Connection,
  type PublishDiagnosticsParams,
  type ShowMessageParams,
  type WorkspaceEdit,
} from "vscode-languageserver";
import type { Text } from "../../text/bytes";
import { REPLACE_CONTENTS, type ReplaceContentsParams } from "./protocol";

const SECTION = "htoprc";
const ReplaceContentsRequest = new RequestType<ReplaceContentsParams, boolean, void>(REPLACE_CONTENTS);

/** For a message whose answer we don't need. If it fails, the editor has refused it or is gone. */
async function sendAndForget(send: () => Promise<unknown>): Promise<void> {
  try {
    await send();
  } catch {
    // There is nobody to tell.
  }
}

/** All that the server says to the editor unasked. */
export class Peer {
  constructor(private readonly connection: Connection) {}

  warn(message: Text): void {
    const params: ShowMessageParams = { type: MessageType.Warning, message: `htoprc: ${message}` };
    void sendAndForget(() => this.connection.sendNotification(ShowMessageNotification.type, params));
  }

  publishDiagnostics(params: PublishDiagnosticsParams): void {
    void sendAndForget(() => this.connection.sendDiagnostics(params));
  }

  refreshHints(): void {
    void sendAndForget(() => this.connection.languages.inlayHint.refresh());
  }

  /** Some editors tell of a change in their settings only to a server that has asked. */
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
}
