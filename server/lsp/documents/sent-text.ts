import type { TextDocumentContentChangeEvent } from "vscode-languageserver";
import { toEscapedText, type EscapedText } from "../../text/bytes";
import { Positions } from "./buffer/positions";
import type { Client } from "../connection/client-traits";
import type { SentText } from "../connection/protocol";

export function sentText({ text, hex }: SentText): EscapedText {
  return typeof hex === "string" ? toEscapedText(Buffer.from(hex, "hex")) : text;
}

/** We ask for the whole text each time, but a client may send ranges all the same. */
export function textAfter(
  old: EscapedText,
  changes: TextDocumentContentChangeEvent[],
  client: Client,
): EscapedText {
  let text = old;
  for (const change of changes) {
    if (!("range" in change && change.range)) {
      text = sentText(change);
      continue;
    }
    const positions = new Positions(text, client);
    const ends = [positions.indexOf(change.range.start), positions.indexOf(change.range.end)];
    text = text.slice(0, Math.min(...ends)) + sentText(change) + text.slice(Math.max(...ends));
  }
  return text;
}
