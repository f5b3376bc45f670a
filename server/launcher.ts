// Loads only the half that is asked for: `check` never pays for the LSP libraries.
import { join } from "node:path";
import { runBundle } from "./bundle";

const args = process.argv.slice(2);
const namesCommand = args.some((argument) =>
  /^(check|resolve|preview|explain|--help|-h|--version|-V)$/.test(argument),
);
const wantsServer = !namesCommand && (args.includes("--stdio") || args.includes("--node-ipc"));

runBundle(join(__dirname, wantsServer ? "server.js" : "cli.js"), args, require);
