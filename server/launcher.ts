// Loads only the half that is asked for: `check` never pays for the LSP libraries.
import { join } from "node:path";

const args = process.argv.slice(2);
const wantsServer =
  args.every((argument) => !/^(check|resolve|preview|explain|--help|-h|--version|-V)$/.test(argument)) &&
  (args.includes("--stdio") || args.includes("--node-ipc"));

const { main } = module.require(join(__dirname, wantsServer ? "server.js" : "cli.js")) as {
  main(args: string[]): void;
};
main(args);
