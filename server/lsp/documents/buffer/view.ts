// Works out how an editor has decoded a file: its text alone can't tell a broken byte from a real U+FFFD or é.
import { isUtf8 } from "node:buffer";
import { decode, replaceInvalid } from "../../../../shared/utf8";
import {
  BOM,
  fromBuffer,
  isAscii,
  joinBytes,
  NO_BYTES,
  toBuffer,
  toEscapedText,
  utf8Bytes,
  type EscapedText,
} from "../../../text/bytes";
import { narrowSource, type Source } from "../../../text/source";
import type { Quirks } from "../../connection/editors";
import { alignedView } from "./align";
import { noOriginalBytes, plainContents, type Contents } from "./contents";
import { codePagesFor, readInPage, UNKNOWN_ENCODING, type Encoding } from "./encoding";
import { follow } from "./follow";

/** The same contents as an editor shows them that has one U+FFFD for each ill-formed piece. */
function withReplacements(contents: Contents, bytes: Uint8Array): Contents {
  const text: string = replaceInvalid(bytes);
  const originalBytes = noOriginalBytes(text.length);
  let index = 0;
  for (const piece of decode(bytes)) {
    const { kind, offset, length } = piece;
    if (kind === "invalid") originalBytes[index] = fromBuffer(bytes, offset, offset + length);
    const isPair = piece.kind === "character" && piece.codePoint > 0xffff;
    index += isPair ? 2 : 1;
  }
  return { ...contents, text, originalBytes };
}

function utf8Views(file: Source, shown: EscapedText): Contents[] {
  const hidesBom = file.text.startsWith(BOM) && !shown.startsWith("\uFEFF");
  const bytes = toBuffer(file.text.slice(hidesBom ? BOM.length : 0));
  const raw: Contents = { text: toEscapedText(bytes), encoding: "utf-8", hidesBom, wide: file.wide && file };
  return raw.text.isWellFormed() ? [raw] : [withReplacements(raw, bytes), raw];
}

/** Undefined if the text has several kinds. */
function onlyLineEnd(text: EscapedText): string | undefined {
  if (!text.includes("\r")) return "\n";
  return /\r(?!\n)|(?<!\r)\n/.test(text) ? undefined : "\r\n";
}

/** Gives every line of a view the one line end that the editor's text has. */
function evenLineEnds(view: Contents, shown: EscapedText): Contents {
  const lineEnd = onlyLineEnd(shown);
  if (!lineEnd) return view;
  const text = view.text.replace(/\r\n?|\n/g, lineEnd);
  if (text === view.text) return view;

  const originalBytes = noOriginalBytes(text.length);
  let from = 0;
  let to = 0;
  while (from < view.text.length) {
    const unit = view.text.startsWith("\r\n", from) ? "\r\n" : view.text.charAt(from);
    const isLineEnd = unit.startsWith("\r") || unit === "\n";
    if (!isLineEnd) {
      originalBytes[to] = view.originalBytes?.[from];
    } else if (unit !== lineEnd) {
      // The last unit of the shown line end has all the bytes.
      originalBytes[to] = NO_BYTES;
      originalBytes[to + lineEnd.length - 1] = utf8Bytes(unit);
    }
    from += unit.length;
    to += isLineEnd ? lineEnd.length : 1;
  }
  return { ...view, text, originalBytes };
}

const WORD = /[^\0-\x7F]+/g;
const wordsIn = (text: EscapedText): string[] => text.match(WORD) ?? [];

/** Whether a word of an aligned view is what UTF-8 makes of the bytes in its place. */
function hasUtf8Word({ text, originalBytes = [] }: Contents): boolean {
  for (const { 0: word, index } of text.matchAll(WORD)) {
    const bytes = joinBytes(originalBytes.slice(index, index + word.length).map((unit) => unit ?? NO_BYTES));
    if (utf8Views(narrowSource(bytes), word).some((view) => view.text === word)) return true;
  }
  return false;
}

/** The ways in which an editor may have decoded a file into a text. */
export class Views {
  private readonly file: Source;

  constructor(
    file: Source,
    private readonly shown: EscapedText,
    private readonly quirks: Quirks,
  ) {
    // The editor has not read it as UTF-16, but its bytes one by one.
    const isMisread = file.wide && shown.includes("\0") && !file.text.includes("\0");
    this.file = isMisread ? narrowSource(file.original) : file;
  }

  /** The contents, if the text is this very file in this encoding. */
  exactIn(encoding: Encoding): Contents | undefined {
    return this.viewsIn(encoding).find(({ text }) => text === this.shown);
  }

  /** The contents, if the text is this very file in an encoding that we know. `former` is tried first. */
  exact(former: Encoding = "utf-8"): Contents | undefined {
    for (const encoding of this.knownEncodings(former)) {
      const view = this.exactIn(encoding);
      if (view) return view;
    }
    return undefined;
  }

  /** The contents, if the text is this very file in any encoding. */
  exactInAny(former: Encoding): Contents | undefined {
    return (
      this.exact(former) ?? (this.mayBeUnknownEncoding(former) ? this.exactIn(UNKNOWN_ENCODING) : undefined)
    );
  }

  /** The contents of a text that may have unsaved edits, in an encoding that the editor has named. */
  bestIn(encoding: Encoding): Contents {
    return this.editedFrom(this.closest([encoding]).view);
  }

  /** The likeliest contents of a text that may have unsaved edits. */
  best(former: Encoding = "utf-8"): Contents {
    const exact = this.exact(former);
    if (exact) return exact;
    const { view, sharedWords } = this.closest(this.knownEncodings(former));
    const [unknown] = this.mayBeUnknownEncoding(former) ? this.viewsIn(UNKNOWN_ENCODING) : [];
    // A word may be shared by chance, or because the file has it in two encodings.
    const isUnknown =
      unknown && (sharedWords === 0 || (unknown.text === this.shown && !hasUtf8Word(unknown)));
    return this.editedFrom(isUnknown ? unknown : view);
  }

  private editedFrom(view: Contents): Contents {
    return view.text === this.shown ? view : follow(view, this.shown);
  }

  /** Any text fits an unknown encoding, so there must be a reason to think of one. */
  private mayBeUnknownEncoding(former: Encoding): boolean {
    const { text, wide } = this.file;
    return !wide && (former === UNKNOWN_ENCODING || text.includes("\x1B$") || !isUtf8(toBuffer(text)));
  }

  private *knownEncodings(former: Encoding): Iterable<Encoding> {
    const { file, shown, quirks } = this;
    if (former !== "utf-8" && former !== UNKNOWN_ENCODING && !file.wide) yield former;
    yield "utf-8";
    if (!file.wide && !isAscii(file.text)) yield* codePagesFor(file.text, shown, quirks.likelyEncodings);
  }

  /** The view that has the most words outside ASCII in common with the text. */
  private closest(encodings: Iterable<Encoding>): { view: Contents; sharedWords: number } {
    const shownWords = new Set(wordsIn(this.shown));
    let closest = { view: plainContents(this.shown), sharedWords: -1 };
    for (const encoding of encodings) {
      for (const view of this.viewsIn(encoding)) {
        const sharedWords = wordsIn(view.text).filter((word) => shownWords.has(word)).length;
        if (sharedWords > closest.sharedWords) closest = { view, sharedWords };
      }
    }
    return closest;
  }

  private viewsIn(encoding: Encoding): Contents[] {
    const views = this.decodedIn(encoding);
    return this.quirks.evensLineEnds ? views.map((view) => evenLineEnds(view, this.shown)) : views;
  }

  private decodedIn(encoding: Encoding): Contents[] {
    const { file, shown } = this;
    if (encoding === "utf-8") return utf8Views(file, shown);
    const [page] = encoding;
    if (page) return [{ text: readInPage(file.text, page), encoding, hidesBom: false }];
    const aligned = alignedView(file.text, shown);
    if (aligned) return [aligned];
    return isAscii(file.text)
      ? [{ text: toEscapedText(toBuffer(file.text)), encoding, hidesBom: false }]
      : [];
  }
}
