import { createConnection } from "vscode-languageserver/node";
import type { Arguments } from "../project/arguments";
import { VERSION } from "../project/version";
import { clientFrom } from "./client-traits";
import { capabilitiesFor, handleDocuments, handleFeatures, handleSettings } from "./handlers";
import { Lifecycle } from "./lifecycle";
import type { Channel } from "./transport";
import { Workspace } from "./workspace";

/** Answers one editor, until its channel ends. */
export function serve({ reader, writer }: Channel, args: Arguments): Lifecycle {
  const lifecycle = new Lifecycle(writer);
  const connection = createConnection(reader, writer, { messageStrategy: lifecycle });
  connection.onInitialize((params) => {
    const client = clientFrom(params);
    const workspace = new Workspace(connection, client, args);
    handleDocuments(connection, workspace);
    handleSettings(connection, workspace, params.initializationOptions);
    handleFeatures(connection, workspace);
    reader.onClose(() => workspace.dispose());
    connection.onShutdown(() => {
      workspace.dispose();
      lifecycle.phase = "shut down";
    });
    lifecycle.phase = "running";
    return { capabilities: capabilitiesFor(client), serverInfo: { name: "htoprc-lsp", version: VERSION } };
  });
  connection.listen();
  return lifecycle;
}
