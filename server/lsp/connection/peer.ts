import type { MessageConnection } from "vscode-jsonrpc";
import type {
  ApplyWorkspaceEditResult,
  MessageType,
  PublishDiagnosticsParams,
  WorkspaceEdit,
} from "vscode-languageserver";
import type { Text } from "../../text/bytes";
import { REPLACE_CONTENTS, type ReplaceContentsParams } from "./protocol";

const WARNING: MessageType = 2;

/** All that the server says to the editor unasked. */
export class Peer {
  constructor(private readonly connection: MessageConnection) {}

  warn(message: Text): void {
    void this.notify("window/showMessage", { type: WARNING, message: `htoprc: ${message}` });
  }

  /** Resolves once they are written. */
  publishDiagnostics(params: PublishDiagnosticsParams): Promise<void> {
    return this.notify("textDocument/publishDiagnostics", params);
  }

  refreshHints(): void {
    this.connection.sendRequest("workspace/inlayHint/refresh").catch(() => undefined);
  }

  async settings(): Promise<unknown> {
    const params = { items: [{ section: "htoprc" }] };
    const [section] = await this.connection.sendRequest<unknown[]>("workspace/configuration", params);
    return section;
  }

  async applyEdit(edit: WorkspaceEdit): Promise<boolean> {
    const result = await this.connection.sendRequest<ApplyWorkspaceEditResult>("workspace/applyEdit", {
      edit,
    });
    return result.applied;
  }

  replaceContents(params: ReplaceContentsParams): Promise<boolean> {
    return this.connection.sendRequest<boolean>(REPLACE_CONTENTS, params);
  }

  private async notify(method: string, params: object): Promise<void> {
    try {
      await this.connection.sendNotification(method, params);
    } catch {
      // The editor is gone, and the process is about to end.
    }
  }
}
