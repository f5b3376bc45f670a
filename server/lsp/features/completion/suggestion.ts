import type { CompletionItemKind } from "vscode-languageserver";
import type { Edit } from "../../../text/edits";

/** One completion, before it is fitted to a client. */
export interface Suggestion {
  label: string;
  /** One line. */
  detail: string;
  /** A word or two beside the label. */
  note?: string;
  /** What the editor matches the typing against, where the label won't do. */
  filterText?: string;
  kind: CompletionItemKind;
  /** One line too: some editors put it into the buffer as a word, and make a NUL of a line end. */
  text: string;
  snippet?: string;
  /** What has to change on other lines with it. */
  otherEdits?: Edit[];
  leadsToValue?: boolean;
}
