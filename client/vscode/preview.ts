import { posix } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import {
  Disposable,
  TabInputText,
  ViewColumn,
  window,
  workspace,
  type TextDocument,
  type WebviewPanel,
} from "vscode";
import type { Picture } from "../../server/htop/drawing/picture";
import { SERVER_COMMANDS } from "../../server/lsp/connection/protocol";
import { LANGUAGE } from "./language";
import { previewPage } from "./preview-page";
import type { TerminalLook } from "../preview/style";
import type { Server } from "./server";

const VIEW_TYPE = "htoprc.preview";
const TAB_CHANGE_MILLISECONDS = 300;
const TERMINAL_SECTION = "terminal.integrated";

function terminalLook(): TerminalLook {
  const settings = workspace.getConfiguration(TERMINAL_SECTION);
  return {
    fontFamily: String(settings.get("fontFamily") ?? ""),
    fontSize: Number(settings.get("fontSize")) || 14,
    minContrast: Number(settings.get("minimumContrastRatio")) || 1,
    isBoldBright: settings.get("drawBoldTextInBrightColors") !== false,
  };
}

const isHtoprc = (document: TextDocument | undefined): document is TextDocument =>
  document?.languageId === LANGUAGE && !document.isClosed;

/** One panel, which shows the htoprc that was active last. */
export class Preview extends Disposable {
  private panel: WebviewPanel | undefined;
  private document: TextDocument | undefined;

  constructor(private readonly server: Server) {
    super(() => {
      Disposable.from(...listeners).dispose();
      this.panel?.dispose();
    });
    // A server that has gone away says so itself, and the panel keeps its last picture.
    const update = (): void => void this.update().catch(() => undefined);
    const listeners = [
      server.onDidAnalyse(update),
      window.onDidChangeActiveTextEditor(update),
      workspace.onDidCloseTextDocument(update),
      workspace.onDidChangeConfiguration((event) => event.affectsConfiguration(TERMINAL_SECTION) && update()),
    ];
  }

  async show(document: TextDocument): Promise<void> {
    this.document = document;
    if (this.panel) this.panel.reveal(undefined, true);
    else this.open();
    await this.update();
  }

  private open(): void {
    this.panel = window.createWebviewPanel(
      VIEW_TYPE,
      "Preview",
      { viewColumn: ViewColumn.Beside, preserveFocus: true },
      { enableScripts: false, localResourceRoots: [] },
    );
    this.panel.onDidDispose(() => (this.panel = undefined));
  }

  /** A file that takes another's tab, as after a click in the Explorer, opens only once that one has closed. */
  private async closeUnlessReplaced(): Promise<void> {
    await sleep(TAB_CHANGE_MILLISECONDS);
    const hasTextTab = window.tabGroups.activeTabGroup.activeTab?.input instanceof TabInputText;
    const isOpening = hasTextTab && !window.activeTextEditor;
    if (!this.document && !isOpening) this.panel?.dispose();
  }

  private async update(): Promise<void> {
    const { panel } = this;
    if (!panel) return;
    const visible = window.visibleTextEditors.map(({ document }) => document);
    const document = [window.activeTextEditor?.document, this.document, ...visible].find(isHtoprc);
    this.document = document;
    if (!document) return this.closeUnlessReplaced();

    const { uri } = document;
    panel.title = `Preview ${posix.basename(uri.path)}`;
    const picture = (await this.server.execute(SERVER_COMMANDS.previewCells, uri)) as Picture | null;
    // Meanwhile it may have been closed, or have gone on to another file.
    if (this.panel !== panel || this.document !== document) return;
    panel.webview.html = previewPage(picture, workspace.asRelativePath(uri), terminalLook());
  }
}
