import {
  ErrorCodes,
  ExitNotification,
  InitializeRequest,
  Message,
  ResponseError,
  type MessageStrategy,
  type MessageWriter,
} from "vscode-languageserver";

export type Phase = "starting" | "running" | "shut down";

function refusalOf(method: string, phase: Phase): ResponseError | undefined {
  if (method === ExitNotification.method) return undefined;
  if (phase === "shut down") return new ResponseError(ErrorCodes.InvalidRequest, "the server is shut down");
  const isInitialize = method === InitializeRequest.method;
  if (phase === "starting" && !isInitialize)
    return new ResponseError(ErrorCodes.ServerNotInitialized, "the server is not initialized");
  if (phase === "running" && isInitialize)
    return new ResponseError(ErrorCodes.InvalidRequest, "the server is initialized already");
  return undefined;
}

/** The library would handle any message at any time. This refuses a request out of turn, and drops a notification. */
export const refusingOutOfTurn = (writer: MessageWriter, phase: () => Phase): MessageStrategy => ({
  handleMessage(message, next) {
    const hasMethod = Message.isRequest(message) || Message.isNotification(message);
    const refusal = hasMethod ? refusalOf(message.method, phase()) : undefined;
    if (!refusal) return next(message);
    if (!Message.isRequest(message)) return undefined;
    const response = { jsonrpc: message.jsonrpc, id: message.id, error: refusal.toJson() };
    return writer.write(response);
  },
});
