import { fromEscapedText, latin1Text, type EscapedText, type Text } from "./bytes";
import { escapeText } from "./display";

const NEEDS_NO_QUOTES = /^(?!=)[\w@%+=:,./-]+$/;

export const octalEscape = (byte: string): string => `\\${byte.charCodeAt(0).toString(8).padStart(3, "0")}`;

/** One word for a POSIX shell, which is safe both to show and to paste. */
export function shellWord(word: EscapedText | Text): Text {
  const text: string = word;
  if (NEEDS_NO_QUOTES.test(text)) return text;
  if (escapeText(word) === text) return `'${text.replaceAll("'", "'\\''")}'`;
  // printf makes the bytes that can't be shown. A command substitution would drop line ends at the end.
  const [, start = "", lineEnds = ""] = /^(.*?)(\n*)$/s.exec(latin1Text(fromEscapedText(word))) ?? [];
  return `"$(printf '${start.replace(/[^\w ./]/g, octalEscape)}')"${lineEnds && `'${lineEnds}'`}`;
}
