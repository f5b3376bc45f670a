import { setTimeout as sleep } from "node:timers/promises";
import {
  ErrorCodes,
  ExitNotification,
  InitializeRequest,
  Message,
  ResponseError,
  type MessageReader,
  type MessageStrategy,
  type MessageWriter,
} from "vscode-languageserver";
import { createConnection } from "vscode-languageserver/node";
import type { Arguments } from "../host/arguments";
import { describeError, errorCode, UserError } from "../host/user-error";
import { VERSION } from "../host/version";
import { clientFrom } from "./connection/client-traits";
import { Peer } from "./connection/peer";
import type { Channel } from "./connection/transport";
import { DocumentSettings } from "./documents/document-settings";
import { Folders } from "./documents/folders";
import { Workspace } from "./documents/workspace";
import { capabilitiesFor, handleDocuments, handleFeatures, handleSettings } from "./handlers";

/**
 * Logs the errors that the reader can recover from. It rejects after a broken header: nothing then tells where the next
 * message starts. A wrong Content-Length shows as both, one after the other.
 */
function watchReader(reader: MessageReader, log: (message: string) => void): Promise<never> {
  reader.onPartialMessage(({ waitingTime }) => {
    log(
      `still waiting for the rest of a message after ${waitingTime / 1000} s: its Content-Length may be too high`,
    );
  });
  return new Promise((_, reject) => {
    reader.onError((error) => {
      // A fault of the stream itself ends the channel.
      if (errorCode(error)) return;
      const cause = describeError(error);
      if (error instanceof SyntaxError) log(`skipped a message that is not JSON: ${cause}`);
      else reject(new UserError(`can't read the editor's messages any more: ${cause}`));
    });
  });
}

type Phase = "starting" | "running" | "shut down";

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
const refusingOutOfTurn = (writer: MessageWriter, phase: () => Phase): MessageStrategy => ({
  handleMessage(message, next) {
    const hasMethod = Message.isRequest(message) || Message.isNotification(message);
    const refusal = hasMethod ? refusalOf(message.method, phase()) : undefined;
    if (!refusal) return next(message);
    if (!Message.isRequest(message)) return undefined;
    const response = { jsonrpc: message.jsonrpc, id: message.id, error: refusal.toJson() };
    return writer.write(response);
  },
});

/** Time to handle the messages that came just before the input ended. */
const LEAVING_MILLISECONDS = 100;

/**
 * Answers one editor. Resolves with the exit status when the input ends, and rejects if it can't be read.
 * On `exit`, or when the editor's process is gone, the library ends the process itself.
 */
export async function serve(
  { reader, writer, ended }: Channel,
  args: Arguments,
  log: (message: string) => void,
): Promise<number> {
  let phase = "starting" as Phase;
  const messageStrategy = refusingOutOfTurn(writer, () => phase);
  const connection = createConnection(reader, writer, { messageStrategy });
  const peer = new Peer(connection);
  let workspace: Workspace | undefined;

  connection.onInitialize((params) => {
    const client = clientFrom(params);
    workspace = new Workspace(peer, client, new DocumentSettings(peer, client, args, new Folders(params)));
    handleDocuments(connection, workspace);
    handleSettings(connection, workspace, params.initializationOptions);
    handleFeatures(connection, workspace);
    phase = "running";
    return { capabilities: capabilitiesFor(client), serverInfo: { name: "htoprc-lsp", version: VERSION } };
  });
  connection.onShutdown(() => {
    workspace?.dispose();
    phase = "shut down";
  });
  connection.listen();

  await Promise.race([ended, watchReader(reader, log)]);
  await sleep(LEAVING_MILLISECONDS);
  workspace?.dispose();
  return phase === "shut down" ? 0 : 1;
}
