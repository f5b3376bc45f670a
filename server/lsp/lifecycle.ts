import { ErrorCodes, Message, type MessageStrategy, type MessageWriter } from "vscode-languageserver/node";

type Phase = "starting" | "running" | "shut down";

interface Refusal {
  code: number;
  message: string;
}

const NOT_INITIALIZED = { code: ErrorCodes.ServerNotInitialized, message: "the server is not initialized" };
const INITIALIZED = { code: ErrorCodes.InvalidRequest, message: "the server is initialized already" };
const SHUT_DOWN = { code: ErrorCodes.InvalidRequest, message: "the server is shut down" };

/** Lets through only the messages that the protocol allows in each phase, which the LSP library doesn't check. */
export class Lifecycle implements MessageStrategy {
  phase: Phase = "starting";

  constructor(private readonly writer: MessageWriter) {}

  handleMessage(message: Message, next: (message: Message) => void | Promise<void>): void | Promise<void> {
    const hasMethod = Message.isRequest(message) || Message.isNotification(message);
    const error = hasMethod ? this.refusalOf(message.method) : undefined;
    if (!error) return next(message);
    if (!Message.isRequest(message)) return undefined;
    const response = { jsonrpc: message.jsonrpc, id: message.id, error };
    return this.writer.write(response);
  }

  private refusalOf(method: string): Refusal | undefined {
    if (method === "exit") return undefined;
    if (this.phase === "shut down") return SHUT_DOWN;
    if (this.phase === "starting") return method === "initialize" ? undefined : NOT_INITIALIZED;
    return method === "initialize" ? INITIALIZED : undefined;
  }
}
