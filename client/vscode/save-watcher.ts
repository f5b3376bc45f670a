import { Disposable, window, workspace, type TextDocument } from "vscode";
import { LANGUAGE } from "./language";

/** A save also makes a document clean, and its own event comes within this time. */
const SAVE_EVENT_MILLISECONDS = 250;

/**
 * Rewrites a saved file as plain UTF-8. False if typing has gone on: VS Code would then take
 * the new file for a conflict, so the file stays as it was saved.
 */
async function convert(document: TextDocument): Promise<boolean> {
  const { uri, encoding } = document;
  const saved = await workspace.fs.readFile(uri);
  const text = await workspace.decode(saved, { encoding });
  // `isDirty` misses what is typed during the save itself.
  const hasChanged = (): boolean => document.getText() !== text;
  if (hasChanged()) return false;
  await workspace.fs.writeFile(uri, Buffer.from(text));
  try {
    await workspace.openTextDocument(uri, { encoding: "utf8" });
    return true;
  } catch (error) {
    if (!hasChanged()) throw error;
    await workspace.fs.writeFile(uri, saved);
    return false;
  }
}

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
      if (await convert(document)) this.toConvert.delete(document);
    } catch (error) {
      void window.showErrorMessage(
        `htoprc: the file is saved, but converting it to plain UTF-8 failed: ${(error as Error).message}`,
      );
    }
    this.onSameAsDisk(document);
  }
}
