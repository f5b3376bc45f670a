// Text that remembers ill-formed bytes: each is held as a lone surrogate, U+DC00 plus the byte.
// It stays inside the process.
import { isUtf8 } from "node:buffer";
import { decode } from "../../shared/utf8";
import { utf8Bytes, type ByteString } from "./bytes";

const ESCAPE_BASE = 0xdc00;
const ESCAPED_BYTE = /([\uDC80-\uDCFF])/u;

export function toEscapedText(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  const parts: string[] = [];
  let validFrom = 0;
  for (const { kind, offset, length } of decode(bytes)) {
    if (kind === "character") continue;
    if (validFrom < offset) parts.push(bytes.toString("utf8", validFrom, offset));
    for (validFrom = offset; validFrom < offset + length; validFrom++) {
      parts.push(String.fromCharCode(ESCAPE_BASE + (bytes[validFrom] ?? 0)));
    }
  }
  return parts.join("") + bytes.toString("utf8", validFrom);
}

export function fromEscapedText(text: string): ByteString {
  if (text.isWellFormed()) return utf8Bytes(text);
  return text
    .split(ESCAPED_BYTE)
    .map((part, index) =>
      index % 2 ? String.fromCharCode(part.charCodeAt(0) - ESCAPE_BASE) : utf8Bytes(part),
    )
    .join("");
}
