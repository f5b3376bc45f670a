import { CompletionItemKind } from "vscode-languageserver";
import type { Edit } from "../../../text/edits";

/** One completion, before it is fitted to a client. */
export interface Suggestion {
  label: string;
  /** One line. */
  detail: string;
  /** A word or two beside the label. */
  note?: string;
  /** Another word that people know it by, such as a column's title. */
  alias?: string;
  kind: CompletionItemKind;
  /** One line too: some editors put it into the buffer as a word, and make a NUL of a line end. */
  text: string;
  snippet?: string;
  /** What has to change on other lines with it. */
  otherEdits?: Edit[];
  leadsToValue?: boolean;
}

export const value = (label: string, detail: string, note?: string): Suggestion => ({
  label,
  detail,
  note,
  kind: CompletionItemKind.EnumMember,
  text: label,
});
