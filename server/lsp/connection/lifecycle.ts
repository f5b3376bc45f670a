import { ErrorCodes, Message, type MessageStrategy, type MessageWriter } from "vscode-jsonrpc/node";

type Phase = "starting" | "running" | "shut down";

interface Refusal {
  code: number;
  message: string;
}

const NOT_INITIALIZED = { code: ErrorCodes.ServerNotInitialized, message: "the server is not initialized" };
const INITIALIZED = { code: ErrorCodes.InvalidRequest, message: "the server is initialized already" };
const SHUT_DOWN = { code: ErrorCodes.InvalidRequest, message: "the server is shut down" };

/** Time to handle the messages that came before the channel ended. */
const LEAVING_MILLISECONDS = 100;
const WATCH_MILLISECONDS = 1000;

function isGone(processId: number): boolean {
  try {
    // Signal 0 only asks whether there is such a process.
    process.kill(processId, 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ESRCH";
  }
}

/** Lets through only the messages that the protocol allows in each phase, and tells when the server is to end. */
export class Lifecycle implements MessageStrategy {
  phase: Phase = "starting";

  /** With the exit status. */
  readonly exited: Promise<number>;
  exit = (): void => undefined;

  constructor(
    private readonly writer: MessageWriter,
    channelEnded: Promise<void>,
  ) {
    this.exited = new Promise((resolve, reject) => {
      this.exit = () => resolve(this.phase === "shut down" ? 0 : 1);
      channelEnded.then(() => setTimeout(this.exit, LEAVING_MILLISECONDS), reject);
    });
  }

  /** Exits when the editor's process is gone. Any other number than a process's id is ignored. */
  watchProcess(processId: number): void {
    if (!Number.isInteger(processId) || processId <= 0) return;
    const look = (): void => {
      if (isGone(processId)) this.exit();
    };
    setInterval(look, WATCH_MILLISECONDS).unref();
  }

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
