import { parseArguments, type Arguments } from "../project/arguments";
import { describeError, UserError } from "../project/user-error";
import { VERSION } from "../project/version";
import { clientFrom } from "./client-traits";
import { capabilitiesFor, handleDocuments, handleFeatures, handleSettings } from "./handlers";
import { connect } from "./transport";
import { Workspace } from "./workspace";

function serve(args: Arguments): void {
  const connection = connect(args.flags.has("node-ipc"));
  connection.onInitialize((params) => {
    const client = clientFrom(params);
    const workspace = new Workspace(connection, client, args);
    handleDocuments(connection, workspace);
    handleSettings(connection, workspace, params.initializationOptions);
    handleFeatures(connection, workspace);
    return { capabilities: capabilitiesFor(client), serverInfo: { name: "htoprc-lsp", version: VERSION } };
  });
  connection.listen();
}

export function main(argv: string[]): void {
  try {
    // The LSP library reads `--clientProcessId` itself.
    const args = parseArguments(argv, { stdio: "switch", "node-ipc": "switch", clientProcessId: "value" });
    if (args.positionals.length > 0) throw new UserError("the language server takes no path");
    if (args.flags.has("node-ipc") && !process.send)
      throw new UserError("--node-ipc needs a parent with an IPC channel: use --stdio");
    serve(args);
  } catch (error) {
    process.stderr.write(`htoprc-lsp: ${describeError(error)}\n`, () => process.exit(2));
  }
}
