import type { EscapedText } from "../../../text/bytes";
import { hasLostBytes, hiddenBadBytes, noOriginalBytes, plainContents, type Contents } from "./contents";
import { History } from "./history";

/** The bytes that each U+FFFD of a buffer came from. No fix and no save makes it forget them. */
export class OpenedBytes {
  private readonly history = new History(plainContents(""));

  edit(text: EscapedText): void {
    if (text !== this.history.current.text) this.history.edit(text);
  }

  /** Takes in what a file has just told about the text. */
  learn(contents: Contents): void {
    this.edit(contents.text);
    const indexes = [...hiddenBadBytes(contents)];
    if (indexes.length === 0) return;
    const { current } = this.history;
    const originalBytes = current.originalBytes?.slice() ?? noOriginalBytes(current.text.length);
    for (const index of indexes) originalBytes[index] = contents.originalBytes?.[index];
    this.history.current = { ...current, originalBytes };
  }

  /** The same text with those bytes behind it, if the contents have lost any of them. */
  lostBy(contents: Contents): Contents | undefined {
    const { current } = this.history;
    return hasLostBytes(current, contents) ? current : undefined;
  }
}
