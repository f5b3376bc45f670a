// docs/buffers.md follows a file from the disk through a fix to a save, and explains these states.
import { commonPrefix } from "../../../shared/search";
import { readFile, stampOf } from "../../host/read-file";
import type { Options } from "../../model/options";
import type { EscapedText, Text } from "../../text/bytes";
import { MAX_FILE_BYTES, sourceOf, type Source } from "../../text/source";
import type { Client } from "../connection/client-traits";
import type { ChangeReason } from "../connection/protocol";
import { plainContents, REPLACEMENT, type Contents } from "./buffer/contents";
import type { Encoding } from "./buffer/encoding";
import { follow } from "./buffer/follow";
import { History } from "./buffer/history";
import { Snapshot } from "./buffer/snapshot";
import { Views } from "./buffer/view";
import { pathOf } from "./folders";
import { NameMemory } from "./name-memory";

/** How the buffer relates to its file. */
type Disk =
  /** There is no file to read, so the buffer is checked as text. */
  | { state: "absent"; stamp: string | undefined }
  /** The buffer is this file, or has been edited from it. */
  | { state: "loaded"; stamp: string | undefined; file: Source }
  /** Another program has written this file, and the editor has not loaded it yet. */
  | { state: "ahead"; stamp: string | undefined; file: Source };

/** The bytes that a fix leaves, and the buffer's encoding after it. */
export interface FixOutcome {
  file: Source;
  encoding: Encoding;
}

/** The progress of a fix whose bytes can't be told from the text alone. */
type Fixing =
  | { state: "idle" }
  /** The editor has the fix. The first text that fits the outcome counts as that fix. */
  | { state: "sent"; outcome: FixOutcome }
  /** The fix counts as made, since the text looks the same. The editor has yet to report the change. */
  | { state: "taken" };

/** A change of the file's bytes. */
export interface FileWrite {
  isSave: boolean;
  before: Source;
  after: Source;
}

const IDLE: Fixing = { state: "idle" };

/** A file with the same bytes as before keeps its state. */
function readDisk(path: string | undefined, old: Disk): Disk {
  if (path === undefined) return old;
  const stamp = stampOf(path);
  try {
    const bytes = readFile(path);
    const isSame = old.state !== "absent" && old.file.original === bytes;
    return isSame ? { ...old, stamp } : { state: "ahead", stamp, file: sourceOf(bytes) };
  } catch {
    return { state: "absent", stamp };
  }
}

/** Whether a change only inserted one U+FFFD, as when someone fixes a name by hand. */
function insertsReplacement(old: EscapedText, text: EscapedText): boolean {
  if (text.length !== old.length + 1) return false;
  const at = commonPrefix(old, text);
  return text[at] === REPLACEMENT && text.slice(at + 1) === old.slice(at);
}

/** An editor doesn't report a failed save, so one that it has announced counts only this long. */
const MAX_SAVE_MILLISECONDS = 10_000;

const isTooLarge = (units: string): boolean => units.length > MAX_FILE_BYTES;

/** An open document: the editor's text, and the bytes that it stands for. */
export class Document {
  readonly path: string | undefined;
  options: Options = {};
  isIgnored = false;
  /** What a fix-all has said that it overwrote. The save that follows need not say it again. */
  toldLoss: Text | undefined;

  private disk: Disk = { state: "absent", stamp: undefined };
  private fixing = IDLE;
  private history: History;
  /** The file as it was at the last `takeWrite`. */
  private known: Source | undefined;
  private isSave = false;
  private savesUntil = 0;
  private cached: Snapshot | undefined;

  constructor(
    readonly uri: string,
    public version: number,
    text: EscapedText,
    private readonly client: Client,
    readonly nameMemory = new NameMemory(),
  ) {
    this.path = pathOf(uri);
    this.history = new History(plainContents(text));
    this.reread();
    this.takeWrite();
  }

  get contents(): Contents {
    return this.history.current;
  }

  /** Undefined if the document is too large. */
  get snapshot(): Snapshot | undefined {
    const { contents, client, options } = this;
    if (isTooLarge(contents.text)) return undefined;
    if (this.cached?.contents !== contents || this.cached.options !== options) {
      this.cached?.dropAnalysis();
      this.cached = new Snapshot(contents, client, options, this.nameMemory);
    }
    return isTooLarge(this.cached.map.source.original) ? undefined : this.cached;
  }

  /** Another program has written the file, and the editor has yet to load it. */
  get isBehindFile(): boolean {
    return this.disk.state === "ahead";
  }

  /** Undefined unless the file's bytes have changed since the last call. */
  takeWrite(): FileWrite | undefined {
    const { known: before, disk } = this;
    const isSave = this.isSave || Date.now() < this.savesUntil;
    this.isSave = false;
    if (disk.state === "absent" || disk.file === before) return undefined;
    this.known = disk.file;
    return before && { isSave, before, after: disk.file };
  }

  /** We may see the new file before the editor says that it has saved. */
  willSave(): void {
    this.savesUntil = Date.now() + MAX_SAVE_MILLISECONDS;
  }

  saved(): void {
    this.savesUntil = 0;
    this.reread();
    this.isSave = true;
  }

  /** Compares the text with the file again. `encoding` is the one that the editor reports. */
  reread(encoding?: Encoding): void {
    const { text, encoding: former } = this.contents;
    this.disk = readDisk(this.path, this.disk);
    this.fixing = IDLE;
    if (this.disk.state === "absent" || isTooLarge(text)) {
      this.history = new History(plainContents(text));
      return;
    }
    const views = new Views(this.disk.file, text, this.client);
    this.load(encoding ? views.bestIn(encoding) : views.best(former));
  }

  /** Checks whether another program has written the file. */
  checkDisk(): void {
    if (!this.noticeWrite() || this.disk.state !== "ahead") return;
    const view = this.reloadedAs(this.contents.text);
    if (view) this.load(view);
  }

  change(version: number, text: EscapedText, reason?: ChangeReason): void {
    this.version = version;
    if (isTooLarge(text)) {
      this.history = new History(plainContents(text));
      return;
    }
    if (this.takeAsFix(text)) return;
    this.noticeWrite();
    const view = this.reloadedAs(text);
    if (view) return this.load(view);
    this.nameMemory.mayBeSwap ||= text === this.contents.text;
    if (insertsReplacement(this.contents.text, text)) this.history.push(follow(this.contents, text));
    else this.history.edit(text, reason);
  }

  /** Call it before the editor gets a fix, and with undefined to cancel. */
  expectFix(outcome: FixOutcome | undefined): void {
    this.fixing = outcome ? { state: "sent", outcome } : IDLE;
  }

  /** After the editor has applied a fix to that version, though we may not have its new text yet. */
  confirmFix(version: number): void {
    const view = this.fixing.state === "sent" && this.viewOf(this.fixing.outcome);
    if (!view) return;
    const isReported = this.version !== version;
    if (isReported) this.history.current = view;
    else this.history.push(view);
    this.fixing = isReported ? IDLE : { state: "taken" };
  }

  /** The contents, if the editor would show an outcome as this text. */
  viewOf({ file, encoding }: FixOutcome, text = this.contents.text): Contents | undefined {
    return new Views(file, text, this.client).exactIn(encoding);
  }

  private takeAsFix(text: EscapedText): boolean {
    const { fixing } = this;
    if (fixing.state === "sent") {
      const view = this.viewOf(fixing.outcome, text);
      if (!view) return false;
      this.history.push(view);
    }
    this.fixing = IDLE;
    return fixing.state !== "idle" && text === this.contents.text;
  }

  /** Whether the file has been written since we last looked. */
  private noticeWrite(): boolean {
    const { path, disk } = this;
    if (path === undefined || stampOf(path) === disk.stamp) return false;
    this.disk = readDisk(path, disk);
    return true;
  }

  /** The contents, if a text is the file reloaded, after another program wrote it or in another encoding. */
  private reloadedAs(text: EscapedText): Contents | undefined {
    const { disk, client } = this;
    const { encoding } = this.contents;
    if (disk.state === "absent" || isTooLarge(text)) return undefined;
    const views = new Views(disk.file, text, client);
    if (disk.state === "ahead") return views.exactInAny(encoding);
    // In UTF-8, a text that fits another encoding is a name that the user has retyped.
    const view = encoding === "utf-8" ? undefined : views.exact(encoding);
    return view?.encoding === encoding ? undefined : view;
  }

  private load(view: Contents): void {
    if (this.disk.state === "ahead") {
      this.disk = { ...this.disk, state: "loaded" };
      // While bad bytes remain, the old versions tell apart the lines that look alike. Once they are gone, no undo brings them back.
      const keepsHistory =
        view.originalBytes && view.encoding === "utf-8" && this.contents.encoding === "utf-8";
      if (keepsHistory) this.history.push(view);
      else this.history = new History(view);
    } else {
      this.history.current = view;
    }
  }
}
