// Works out how an editor has decoded a file: its text alone can't tell a broken byte from a real U+FFFD or é.
import { decode, replaceInvalid } from "../../../shared/utf8";
import { BOM, fromBuffer, isAscii, NO_BYTES, toBuffer, utf8Bytes } from "../../text/bytes";
import { narrowSource, type Source } from "../../text/source";
import { decodeText, type Contents, type Disguises, type Encoding } from "./contents";

export interface Habits {
  /** The encoding, where it is known. */
  encoding?: Encoding;
  /** The editor never evens out line ends. */
  keepsLineEnds: boolean;
}

const ENCODINGS: Encoding[] = ["utf-8", "latin-1", "windows-1252"];

/** The same contents as an editor shows them that has one U+FFFD for each ill-formed piece. */
function withReplacements(contents: Contents, bytes: Buffer): Contents {
  const text = replaceInvalid(bytes);
  const disguises: Disguises = new Array<undefined>(text.length);
  let index = 0;
  for (const piece of decode(bytes)) {
    if (piece.kind === "invalid")
      disguises[index] = fromBuffer(bytes, piece.offset, piece.offset + piece.length);
    index += piece.kind === "character" && piece.codePoint > 0xffff ? 2 : 1;
  }
  return { ...contents, text, disguises };
}

function viewsIn(encoding: Encoding, file: Source, shown: string): Contents[] {
  const hidesBom = encoding === "utf-8" && file.text.startsWith(BOM) && !shown.startsWith("\uFEFF");
  const bytes = file.text.slice(hidesBom ? BOM.length : 0);
  const view = { text: decodeText(bytes, encoding), encoding, hidesBom, wide: file.wide && file };
  return view.text.isWellFormed() ? [view] : [withReplacements(view, toBuffer(bytes)), view];
}

/** Gives every line of a view the one line end that the editor's text has. */
function evenLineEnds(view: Contents, shown: string): Contents {
  const lineEnd = !shown.includes("\r") ? "\n" : /\r(?!\n)|(?<!\r)\n/.test(shown) ? undefined : "\r\n";
  const text = lineEnd ? view.text.replace(/\r\n?|\n/g, lineEnd) : view.text;
  if (!lineEnd || text === view.text) return view;

  const disguises: Disguises = new Array<undefined>(text.length);
  for (let from = 0, to = 0; from < view.text.length; from++, to++) {
    const unit = view.text[from];
    if (unit !== "\r" && unit !== "\n") {
      disguises[to] = view.disguises?.[from];
      continue;
    }
    const actual = view.text.startsWith("\r\n", from) ? "\r\n" : unit;
    if (actual !== lineEnd) {
      disguises[to] = NO_BYTES;
      disguises[to + lineEnd.length - 1] = utf8Bytes(actual);
    }
    from += actual.length - 1;
    to += lineEnd.length - 1;
  }
  return { ...view, text, disguises };
}

function* viewsOf(
  file: Source,
  shown: string,
  { encoding, keepsLineEnds }: Habits,
): IterableIterator<Contents> {
  const encodings: Encoding[] = file.wide
    ? ["utf-8"]
    : encoding
      ? [encoding]
      : isAscii(file.text)
        ? ["utf-8"]
        : ENCODINGS;
  for (const candidate of encodings) {
    for (const view of viewsIn(candidate, file, shown))
      yield keepsLineEnds ? view : evenLineEnds(view, shown);
  }
}

/** The contents, if the editor's text is this very file. */
export function exactView(file: Source, shown: string, habits: Habits): Contents | undefined {
  for (const view of viewsOf(file, shown, habits)) if (view.text === shown) return view;
  return undefined;
}

/** The file as the editor has most likely read it, given a text that may have unsaved edits. */
export function bestView(file: Source, shown: string, habits: Habits): Contents {
  const exact = exactView(file, shown, habits);
  if (exact) return exact;
  // Not UTF-16 after all, but its bytes one by one.
  if (file.wide && shown.includes("\0")) return bestView(narrowSource(file.original), shown, habits);

  const wordsIn = (text: string): string[] => text.match(/[^\0-\x7F]+/g) ?? [];
  const shownWords = new Set(wordsIn(shown));
  const scored = Array.from(viewsOf(file, shown, habits), (view) => {
    return { view, score: wordsIn(view.text).filter((word) => shownWords.has(word)).length };
  });
  return scored.reduce((best, next) => (next.score > best.score ? next : best)).view;
}
