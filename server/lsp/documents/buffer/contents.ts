import type { ByteString, EscapedText } from "../../../text/bytes";
import type { Source } from "../../../text/source";
import type { Encoding } from "./encoding";

/**
 * By index in a text, the bytes of each unit that doesn't stand for itself: a U+FFFD for ill-formed bytes, a
 * line end that the editor has evened out, or a character of an encoding that we don't know. Sparse.
 */
export type OriginalBytes = (ByteString | undefined)[];

/** An editor's text, and what it takes to get the file's bytes back from it. */
export interface Contents {
  text: EscapedText;
  encoding: Encoding;
  /** The file has a byte order mark that the text lacks. */
  hidesBom: boolean;
  /** The file on disk, where that is UTF-16 or UTF-32. */
  wide?: Source;
  originalBytes?: OriginalBytes;
}

/** What an editor shows for ill-formed bytes. */
export const REPLACEMENT = "\uFFFD";

export const plainContents = (text: EscapedText): Contents => ({ text, encoding: "utf-8", hidesBom: false });

export const noOriginalBytes = (length: number): OriginalBytes => new Array<undefined>(length);
