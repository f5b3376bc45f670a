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
    if (!this.toConvert.delete(document)) return;
    try {
      await workspace.fs.writeFile(document.uri, Buffer.from(document.getText()));
      await workspace.openTextDocument(document.uri, { encoding: "utf8" });
    } catch (error) {
      void window.showErrorMessage(
        `htoprc: the file is saved, but converting it to plain UTF-8 failed: ${(error as Error).message}`,
      );
    }
    this.onSameAsDisk(document);
  }
}
