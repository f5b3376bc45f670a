import { Disposable, window, workspace, type TextDocument } from "vscode";
import { LANGUAGE } from "./language";

/** A save also makes a document clean, and its own event comes within this time. */
const SAVE_EVENT_MILLISECONDS = 250;

/** Finishes the fixes that no edit can make, and tells when a document is the file on disk again. */
export class SaveWatcher extends Disposable {
  private readonly toConvert = new WeakSet<TextDocument>();
  private readonly timers = new WeakMap<TextDocument, NodeJS.Timeout>();
  private readonly listeners = Disposable.from(
    workspace.onDidChangeTextDocument(({ document }) => this.changed(document)),
    workspace.onDidSaveTextDocument((document) => this.saved(document)),
  );

  constructor(private readonly onSameAsDisk: (document: TextDocument) => void) {
    super(() => this.listeners.dispose());
  }

  /** No extension can change how an unsaved document will be encoded, so the file is converted once it is saved. */
  convertOnSave(document: TextDocument): void {
    this.toConvert.add(document);
  }

  private changed(document: TextDocument): void {
    clearTimeout(this.timers.get(document));
    if (document.isDirty || document.languageId !== LANGUAGE) return;
    const undone = (): void => {
      this.toConvert.delete(document);
      this.onSameAsDisk(document);
    };
    this.timers.set(document, setTimeout(undone, SAVE_EVENT_MILLISECONDS));
  }

  private async saved(document: TextDocument): Promise<void> {
    clearTimeout(this.timers.get(document));
    if (!this.toConvert.has(document)) return;
    try {
      const { uri, encoding } = document;
      const text = await workspace.decode(await workspace.fs.readFile(uri), { encoding });
      // Typing has gone on. VS Code would take a write now for a conflict, so the next save converts the file.
      if (document.isDirty) return;
      await workspace.fs.writeFile(uri, Buffer.from(text));
      await workspace.openTextDocument(uri, { encoding: "utf8" });
      this.toConvert.delete(document);
    } catch (error) {
      void window.showErrorMessage(
        `htoprc: the file is saved, but converting it to plain UTF-8 failed: ${(error as Error).message}`,
      );
    }
    this.onSameAsDisk(document);
  }
}
