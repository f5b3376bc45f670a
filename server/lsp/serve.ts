// It speaks JSON-RPC itself, because the LSP library is slow to load. Its types are still used.
import { createMessageConnection, NullLogger } from "vscode-jsonrpc/node";
import type { InitializeParams, InitializeResult } from "vscode-languageserver";
import type { Arguments } from "../project/arguments";
import { VERSION } from "../project/version";
import { clientFrom } from "./connection/client-traits";
import { DocumentSettings } from "./documents/document-settings";
import { Folders } from "./documents/folders";
import { capabilitiesFor, handleDocuments, handleFeatures, handleSettings } from "./handlers";
import { Lifecycle } from "./connection/lifecycle";
import { Peer } from "./connection/peer";
import type { Channel } from "./connection/transport";
import { Workspace } from "./documents/workspace";

/** Answers one editor. Resolves with the exit status when that has left, and rejects if it can't be reached. */
export function serve({ reader, writer, ended }: Channel, args: Arguments): Promise<number> {
  const lifecycle = new Lifecycle(writer, ended);
  const logger = { ...NullLogger, error: (message: string) => void process.stderr.write(`${message}\n`) };
  const connection = createMessageConnection(reader, writer, logger, { messageStrategy: lifecycle });
  const peer = new Peer(connection);
  lifecycle.watchProcess(Number(args.flags.get("clientProcessId")));

  connection.onRequest("initialize", (params: InitializeParams): InitializeResult => {
    const client = clientFrom(params);
    const settings = new DocumentSettings(peer, client, args, new Folders(params));
    const workspace = new Workspace(peer, client, settings);
    handleDocuments(connection, workspace);
    handleSettings(connection, workspace, params.initializationOptions);
    handleFeatures(connection, workspace);
    connection.onClose(() => workspace.dispose());
    connection.onRequest("shutdown", () => {
      workspace.dispose();
      lifecycle.phase = "shut down";
    });
    lifecycle.watchProcess(Number(params.processId));
    lifecycle.phase = "running";
    return { capabilities: capabilitiesFor(client), serverInfo: { name: "htoprc-lsp", version: VERSION } };
  });
  connection.onNotification("exit", () => lifecycle.exit());
  connection.listen();
  return lifecycle.exited;
}
