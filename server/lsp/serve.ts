import { setTimeout as sleep } from "node:timers/promises";
import { createConnection } from "vscode-languageserver/node";
import type { Arguments } from "../project/arguments";
import { VERSION } from "../project/version";
import { clientFrom } from "./connection/client-traits";
import { refusingOutOfTurn, type Phase } from "./connection/message-order";
import { Peer } from "./connection/peer";
import { watchReader } from "./connection/reader-errors";
import type { Channel } from "./connection/transport";
import { DocumentSettings } from "./documents/document-settings";
import { Folders } from "./documents/folders";
import { Workspace } from "./documents/workspace";
import { capabilitiesFor, handleDocuments, handleFeatures, handleSettings } from "./handlers";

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
