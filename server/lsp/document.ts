import { statSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { TextDocumentContentChangeEvent } from "vscode-languageserver";
import { commonPrefix, commonSuffix } from "../../shared/search";
import type { Options } from "../rules/options";
import { MAX_FILE_BYTES, sourceOf, type Source } from "../text/source";
import { readFile } from "../project/read-file";
import { plainContents, type Contents, type Encoding } from "./buffer/contents";
import { follow, splice } from "./buffer/follow";
import { Positions } from "./buffer/positions";
import { Snapshot } from "./buffer/snapshot";
import { bestView, exactView, type Habits } from "./buffer/view";
import type { Client } from "./client-traits";

function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function stampOf(path: string): string {
  const { ino, size, mtimeMs, ctimeMs } = statSync(path);
  return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
}

/** Whether a change did nothing but put in U+FFFD, as someone does who mends a name by hand. */
function typesReplacement(old: string, text: string): boolean {
  const prefix = commonPrefix(old, text);
  return /^\uFFFD+$/.test(text.slice(prefix, text.length - commonSuffix(old, text, prefix)));
}

/** An open document: the editor's text, and the bytes that it stands for. */
export class Document {
  /** Undefined for a buffer with no file, which is judged as text. */
  readonly path: string | undefined;
  options: Options = {};
  isIgnored = false;
  contents: Contents;

  private disk: Source | undefined;
  private diskStamp: string | undefined;
  /** The file as the editor shows it. Undefined while the editor has not caught up with a change of the file. */
  private diskView: Contents | undefined;
  /** The outcome of a fix that is on its way: the text may be the same as before it. */
  private expected: { file: Source; encoding: Encoding | undefined } | undefined;
  private cached: Snapshot | undefined;

  constructor(
    readonly uri: string,
    public version: number,
    text: string,
    private readonly client: Client,
  ) {
    this.path = uri.startsWith("file:") ? attempt(() => fileURLToPath(uri)) : undefined;
    this.contents = plainContents(text);
    this.reread();
  }

  /** Undefined if the document is too large. */
  get snapshot(): Snapshot | undefined {
    if (this.contents.text.length > MAX_FILE_BYTES) return undefined;
    if (this.cached?.contents !== this.contents || this.cached.options !== this.options) {
      this.cached = new Snapshot(this.contents, this.client, this.options);
    }
    return this.cached.map.source.original.length > MAX_FILE_BYTES ? undefined : this.cached;
  }

  private habits(encoding?: Encoding): Habits {
    return { encoding, keepsLineEnds: !this.client.evensLineEnds };
  }

  private readDisk(): void {
    const { path } = this;
    this.diskStamp = path && attempt(() => stampOf(path));
    this.disk = path ? attempt(() => sourceOf(readFile(path))) : undefined;
  }

  /** Forgets what was known, and judges the text against the file. */
  reread(encoding?: Encoding): void {
    const { text } = this.contents;
    this.readDisk();
    this.expected = undefined;
    const file = text.length <= MAX_FILE_BYTES && this.disk;
    this.diskView = file ? bestView(file, text, this.habits(encoding)) : undefined;
    this.contents = this.diskView ? follow(this.diskView, text) : plainContents(text);
  }

  /** Looks whether another program has written the file. */
  checkDisk(): void {
    const { path, disk } = this;
    if (!path || attempt(() => stampOf(path)) === this.diskStamp) return;
    this.readDisk();
    if (this.disk && this.disk.original !== disk?.original) this.adoptDisk();
  }

  /** Takes the text for these bytes, if that is how the editor would show them. */
  adopt(file: Source, encoding?: Encoding): boolean {
    const view = exactView(file, this.contents.text, this.habits(encoding));
    if (view) this.contents = view;
    return view !== undefined;
  }

  expect(file: Source | undefined, encoding?: Encoding): void {
    this.expected = file && { file, encoding };
  }

  change(version: number, changes: TextDocumentContentChangeEvent[]): void {
    const old = this.contents;
    this.version = version;
    for (const change of changes) {
      if ("range" in change && change.range) {
        const positions = new Positions(this.contents.text, this.client);
        const [start, end] = [positions.indexOf(change.range.start), positions.indexOf(change.range.end)];
        this.contents = splice(this.contents, Math.min(start, end), Math.max(start, end), change.text);
      } else {
        const isTooLarge = change.text.length > MAX_FILE_BYTES;
        this.contents = isTooLarge ? plainContents(change.text) : follow(this.contents, change.text);
      }
    }
    if (this.contents.text.length <= MAX_FILE_BYTES) this.recognise(old);
  }

  /** A fix, a reload or an undo brings a text whose bytes we know. */
  private recognise(old: Contents): void {
    const { text } = this.contents;
    if (this.expected && this.adopt(this.expected.file, this.expected.encoding))
      return this.expect(undefined);
    this.checkDisk();
    if (!this.diskView) this.adoptDisk();
    else if (text === this.diskView.text && text !== old.text && !typesReplacement(old.text, text)) {
      this.contents = this.diskView;
    }
  }

  private adoptDisk(): void {
    this.diskView = this.disk && this.adopt(this.disk) ? this.contents : undefined;
  }
}
