import { posix } from "node:path";
import {
  Disposable,
  ViewColumn,
  window,
  workspace,
  type TextDocument,
  type Uri,
  type WebviewPanel,
} from "vscode";
import type { Picture } from "../../server/htop/drawing/picture";
import { SERVER_COMMANDS } from "../../server/lsp/connection/protocol";
import { previewPage } from "./preview-page";
import type { Server } from "./server";

const VIEW_TYPE = "htoprc.preview";

/** One panel for each file, until either is closed. */
export class Preview extends Disposable {
  private readonly panels = new Map<string, WebviewPanel>();

  constructor(private readonly server: Server) {
    super(() => Disposable.from(...listeners, ...this.panels.values()).dispose());
    const listeners = [
      // A server that has gone away says so itself, and the panel keeps its last picture.
      server.onDidAnalyse((uri) => this.paint(uri).catch(() => undefined)),
      workspace.onDidCloseTextDocument(({ uri }) => this.panels.get(uri.toString())?.dispose()),
    ];
  }

  async show({ uri }: TextDocument): Promise<void> {
    const panel = this.panels.get(uri.toString());
    if (panel) panel.reveal(undefined, true);
    else this.open(uri);
    await this.paint(uri);
  }

  private open(uri: Uri): void {
    const panel = window.createWebviewPanel(
      VIEW_TYPE,
      `Preview ${posix.basename(uri.path)}`,
      { viewColumn: ViewColumn.Beside, preserveFocus: true },
      { enableScripts: false, localResourceRoots: [] },
    );
    this.panels.set(uri.toString(), panel);
    panel.onDidDispose(() => this.panels.delete(uri.toString()));
  }

  private async paint(uri: Uri): Promise<void> {
    if (!this.panels.has(uri.toString())) return;
    const picture = (await this.server.execute(SERVER_COMMANDS.previewCells, uri)) as Picture | null;
    // It may have been closed meanwhile.
    const panel = this.panels.get(uri.toString());
    if (panel) panel.webview.html = previewPage(picture);
  }
}
