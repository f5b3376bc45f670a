import { posix } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import {
  commands,
  Disposable,
  TabInputText,
  ViewColumn,
  window,
  workspace,
  type Memento,
  type TextDocument,
  type WebviewPanel,
} from "vscode";
import { SERVER_COMMANDS } from "../../server/lsp/connection/protocol";
import type { MachinePicture } from "../../server/lsp/features/preview";
import { LANGUAGE } from "./language";
import { previewPage, SHOW_MACHINE } from "./preview-page";
import type { TerminalLook } from "../preview/style";
import type { Server } from "./server";

const VIEW_TYPE = "htoprc.preview";
const TAB_CHANGE_MILLISECONDS = 300;
const TERMINAL_SECTION = "terminal.integrated";
const MACHINE_KEY = "previewMachine";
const OPTIONS = { enableScripts: false, enableCommandUris: [SHOW_MACHINE], localResourceRoots: [] };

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
  /** After a reload of the window, the panel may be back before its file. */
  private hasHadFile = false;

  constructor(
    private readonly server: Server,
    private readonly state: Memento,
  ) {
    // The panel stays, for VS Code to bring back after a reload.
    super(() => Disposable.from(...listeners).dispose());
    // A server that has gone away says so itself, and the panel keeps its last picture.
    const update = (): void => void this.update().catch(() => undefined);
    const listeners = [
      window.registerWebviewPanelSerializer(VIEW_TYPE, {
        deserializeWebviewPanel: (panel) => {
          this.adopt(panel);
          return Promise.resolve(update());
        },
      }),
      commands.registerCommand(SHOW_MACHINE, (name: string) => state.update(MACHINE_KEY, name).then(update)),
      server.onDidAnalyse(update),
      window.onDidChangeActiveTextEditor(update),
      workspace.onDidCloseTextDocument(update),
      workspace.onDidChangeConfiguration((event) => event.affectsConfiguration(TERMINAL_SECTION) && update()),
    ];
  }

  async show(document: TextDocument): Promise<void> {
    this.document = document;
    if (this.panel) this.panel.reveal(undefined, true);
    else
      this.adopt(
        window.createWebviewPanel(
          VIEW_TYPE,
          "Preview",
          { viewColumn: ViewColumn.Beside, preserveFocus: true },
          OPTIONS,
        ),
      );
    await this.update();
  }

  private adopt(panel: WebviewPanel): void {
    // VS Code brings a hidden panel back only once it is shown, and there may be a new one by then.
    if (this.panel) return void panel.dispose();
    this.panel = panel;
    panel.webview.options = OPTIONS;
    panel.onDidDispose(() => (this.panel = undefined));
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
    if (!document) return this.hasHadFile ? this.closeUnlessReplaced() : undefined;
    this.hasHadFile = true;

    const { uri } = document;
    panel.title = `Preview ${posix.basename(uri.path)}`;
    const machine = this.state.get<string>(MACHINE_KEY);
    const picture = (await this.server.execute(
      SERVER_COMMANDS.previewCells,
      uri,
      machine,
    )) as MachinePicture | null;
    // Meanwhile it may have been closed, or have gone on to another file.
    if (this.panel !== panel || this.document !== document) return;
    panel.webview.html = previewPage(picture, workspace.asRelativePath(uri), terminalLook());
  }
}
