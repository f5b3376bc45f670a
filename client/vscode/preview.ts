import { posix } from "node:path";
import { Disposable, EventEmitter, Uri, ViewColumn, window, workspace, type TextDocument } from "vscode";
import { SERVER_COMMANDS } from "../../server/lsp/protocol";
import type { Server } from "./server";

const SCHEME = "htoprc-preview";

// The name's ending selects a language that only turns off wrapping and line numbers.
const previewUri = (source: Uri): Uri =>
  Uri.from({
    scheme: SCHEME,
    path: `/${posix.basename(source.path)}.htop-preview`,
    query: source.toString(),
  });

/** A read-only text document, not a web view, so that the file's text can only ever be text. */
export class Preview extends Disposable {
  constructor(server: Server) {
    const changed = new EventEmitter<Uri>();
    const provideTextDocumentContent = async ({ query }: Uri): Promise<string> => {
      const lines = (await server.execute(SERVER_COMMANDS.preview, Uri.parse(query))) as string[] | null;
      return lines?.join("\n") ?? "No preview: the file is closed, or too large.";
    };
    const parts = Disposable.from(
      changed,
      server.onDidAnalyse((source) => changed.fire(previewUri(source))),
      workspace.registerTextDocumentContentProvider(SCHEME, {
        onDidChange: changed.event,
        provideTextDocumentContent,
      }),
    );
    super(() => parts.dispose());
  }

  async show({ uri }: TextDocument): Promise<void> {
    await window.showTextDocument(previewUri(uri), {
      viewColumn: ViewColumn.Beside,
      preserveFocus: true,
      preview: false,
    });
  }
}
