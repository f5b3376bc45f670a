// An input method that is left on for a Chinese or Japanese name types full-width punctuation, which htop doesn't know.
import type { ByteString } from "../../text/bytes";
import { quote } from "./quote";

/** U+FF1A and U+FF1D. */
export const WIDE_COLON_OR_EQUALS = /\xEF\xBC[\x9A\x9D]/;
/** U+FF0C, U+FF1B and the ideographic comma. */
export const WIDE_COMMA = /\xEF\xBC[\x8C\x9B]|\xE3\x80\x81/;

/** Names the cause where `gap` has a sign that looks like the one that htop needs. */
export function describeWideSign(gap: ByteString): string | undefined {
  const at = gap.search(WIDE_COLON_OR_EQUALS);
  return at < 0 ? undefined : `the full-width ${quote(gap.slice(at, at + 3))}`;
}
