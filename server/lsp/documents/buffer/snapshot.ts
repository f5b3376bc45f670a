import type { Position, Range } from "vscode-languageserver";
import { analyze, type Analysis } from "../../../analysis/analyze";
import type { Context } from "../../../model/context";
import type { Options } from "../../../model/options";
import type { Span } from "../../../text/bytes";
import type { Client } from "../../connection/client-traits";
import type { LostName, NameMemory } from "../name-memory";
import { ByteMap } from "./byte-map";
import type { Contents } from "./contents";
import { Positions } from "./positions";

/** One version of a document under one set of settings. Features see byte offsets, and ask it for positions. */
export class Snapshot {
  readonly map: ByteMap;
  readonly positions: Positions;
  #analysis?: Analysis;
  #lostNames?: LostName[];

  constructor(
    readonly contents: Contents,
    readonly client: Client,
    readonly options: Options,
    private readonly nameMemory?: NameMemory,
  ) {
    this.map = new ByteMap(contents);
    this.positions = new Positions(contents.text, client);
  }

  get analysis(): Analysis {
    this.#analysis ??= analyze(this.map.source, this.options);
    return this.#analysis;
  }

  /** For a version that is past. Fixes on offer keep it alive, and a large file's analysis takes over 100 MB. */
  dropAnalysis(): void {
    this.#analysis = undefined;
  }

  /** The memory sees a version only when it is checked, so typing in a large file is not held up. */
  get lostNames(): LostName[] {
    this.#lostNames ??= this.nameMemory?.follow(this.context) ?? [];
    return this.#lostNames;
  }

  get context(): Context {
    return this.analysis.context;
  }

  /** The stretch of the text that covers some bytes, with no character and no CRLF cut in half. */
  cover({ start, end }: Span): Span {
    const isInCrlf = (index: number): boolean =>
      index > 0 && this.contents.text.startsWith("\r\n", index - 1);
    const from = this.map.indexOf(start);
    const to = Math.max(from, this.map.indexAfter(end));
    if (this.client.splitsCrlf) return { start: from, end: to };
    return { start: isInCrlf(from) ? from - 1 : from, end: isInCrlf(to) ? to + 1 : to };
  }

  rangeOfText({ start, end }: Span): Range {
    return { start: this.positions.positionOf(start), end: this.positions.positionOf(end) };
  }

  rangeOf(bytes: Span): Range {
    return this.rangeOfText(this.cover(bytes));
  }

  positionOf(offset: number): Position {
    return this.positions.positionOf(this.map.indexOf(offset));
  }

  offsetOf(position: Position): number {
    return this.map.offsetOf(this.positions.indexOf(position));
  }

  spanOf({ start, end }: Range): Span {
    return { start: this.offsetOf(start), end: this.offsetOf(end) };
  }
}
