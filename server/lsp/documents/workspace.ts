import type { EscapedText, Text } from "../../text/bytes";
import type { Client } from "../connection/client-traits";
import type { Peer } from "../connection/peer";
import { diagnosticsOf } from "../features/diagnostics";
import { lossOf, type NameLoss } from "../features/lost-names";
import { Document } from "./document";
import type { DocumentSettings } from "./document-settings";
import type { NameMemory } from "./name-memory";
import { overwrittenBy } from "./overwritten-names";

// Editors don't all watch files for a server, and none does outside its workspace.
const POLL_MILLISECONDS = 1000;
/** Above this, typing is not held up by a check of every keystroke. */
const LARGE_TEXT = 64 * 1024;
const LARGE_TEXT_DELAY = 100;

/** What a document's diagnostics depend on. */
type DiagnosticInputs = Pick<Document, "contents" | "options">;

/** The open documents, with their settings and their diagnostics kept up to date. */
export class Workspace {
  readonly documents = new Map<string, Document>();
  /** Called when a save or another program has overwritten names that could be read. */
  onNamesLost?: (document: Document, cause: Text, loss: NameLoss) => void;

  private readonly poll: NodeJS.Timeout;
  private readonly timers = new Map<Document, NodeJS.Timeout>();
  private readonly lastPublished = new WeakMap<Document, string>();
  /** By URI. Some editors load a changed file by closing it and opening it again. */
  private readonly reloading = new Map<string, NameMemory>();

  constructor(
    readonly peer: Peer,
    readonly client: Client,
    readonly settings: DocumentSettings,
  ) {
    this.poll = setInterval(() => this.refresh(), POLL_MILLISECONDS).unref();
  }

  dispose(): void {
    clearInterval(this.poll);
    this.documents.clear();
  }

  setEditorSettings(section: Record<string, unknown>): void {
    const hintKinds = (): string => [...this.settings.editor.hints].join();
    const oldKinds = hintKinds();
    this.settings.setEditorSettings(section);
    this.refresh();
    if (hintKinds() !== oldKinds) this.refreshHints();
  }

  open(uri: string, version: number, text: EscapedText): void {
    const document = new Document(uri, version, text, this.client, this.reloading.get(uri));
    this.reloading.delete(uri);
    // This rereads the settings files, which may affect the other documents too.
    const others = this.inputsOfAll();
    this.documents.set(uri, document);
    this.settings.configure(this.documents.values());
    this.send(document);
    this.publishChanged(others);
  }

  /** Changes a document, if it is open, and publishes its diagnostics. */
  update(uri: string, change: (document: Document) => void): void {
    const document = this.documents.get(uri);
    if (!document) return;
    const { version, contents } = document;
    change(document);
    this.publish(document);
    // The editor asks again after a change of its own, but not after one of the bytes alone.
    const isSame =
      document.contents === contents || !(contents.originalBytes ?? document.contents.originalBytes);
    if (document.version === version && !isSame) this.refreshHints();
  }

  close(uri: string): void {
    const document = this.documents.get(uri);
    if (!document) return;
    document.checkDisk();
    // A save on closing may come with no other notice.
    this.reportLoss(document);
    if (document.isBehindFile) this.reloading.set(uri, document.nameMemory);
    this.documents.delete(uri);
    this.peer.publishDiagnostics({ uri, diagnostics: [] });
  }

  /** Follows what has changed on disk and in the settings. */
  refresh(): void {
    const before = this.inputsOfAll();
    this.settings.configure(this.documents.values());
    for (const document of this.documents.values()) document.checkDisk();
    this.publishChanged(before);
  }

  private inputsOfAll(): Map<Document, DiagnosticInputs> {
    const inputs = new Map<Document, DiagnosticInputs>();
    for (const document of this.documents.values()) {
      const { contents, options } = document;
      inputs.set(document, { contents, options });
    }
    return inputs;
  }

  private publishChanged(before: Map<Document, DiagnosticInputs>): void {
    const changed = [...before].filter(
      ([now, old]) => now.contents !== old.contents || now.options !== old.options,
    );
    for (const [document] of changed) this.publish(document);
    if (changed.length > 0) this.refreshHints();
  }

  private publish(document: Document): void {
    const send = (): void => {
      this.timers.delete(document);
      if (this.documents.get(document.uri) === document) this.send(document);
    };
    clearTimeout(this.timers.get(document));
    if (document.contents.text.length < LARGE_TEXT) send();
    else this.timers.set(document, setTimeout(send, LARGE_TEXT_DELAY));
  }

  private send(document: Document): void {
    const { uri, version, isIgnored } = document;
    const params = { uri, version, diagnostics: isIgnored ? [] : diagnosticsOf(document, this.client) };
    // The same diagnostics again would make the editor ask for fixes again, which can cancel the user's own request.
    // They go out for new settings too, so that a client updates its status and its preview.
    const json = JSON.stringify([params, document.options]);
    if (json !== this.lastPublished.get(document)) this.peer.publishDiagnostics(params);
    this.lastPublished.set(document, json);
    // Until the editor loads the file, the buffer still has its names.
    if (!document.isBehindFile) this.reportLoss(document);
  }

  private reportLoss(document: Document): void {
    const write = document.takeWrite();
    if (!write || document.isIgnored) return;
    const loss = lossOf(overwrittenBy(write, document.options), document.options);
    if (loss && loss.description !== document.toldLoss)
      this.onNamesLost?.(document, write.isSave ? "Saving" : "A change on disk", loss);
    document.toldLoss = undefined;
  }

  private refreshHints(): void {
    if (!this.client.refreshesHints || this.documents.size === 0) return;
    this.peer.refreshHints();
  }
}
