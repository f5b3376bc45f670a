import {
  MessageType,
  ShowMessageNotification,
  type Connection,
  type ShowMessageParams,
} from "vscode-languageserver/node";
import type { Text } from "../text/bytes";

/** A notification, because the library's own way is a request, which some editors show as a question. */
export function warn(connection: Connection, message: Text): void {
  const params: ShowMessageParams = { type: MessageType.Warning, message: `htoprc: ${message}` };
  void connection.sendNotification(ShowMessageNotification.type, params);
}
