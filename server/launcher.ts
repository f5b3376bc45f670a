// Loads only the half that is asked for: `check` never pays for the LSP libraries.
import { createRequire } from "node:module";
import { withCompileCache } from "./compile-cache";

interface Half {
  main(args: string[]): void;
}

const COMMAND = /^(check|resolve|preview|explain|--help|-h|--version|-V)$/;
const TRANSPORT = /^--(stdio|node-ipc|pipe|socket|port)(=|$)/;

const args = process.argv.slice(2);
const has = (pattern: RegExp): boolean => args.some((argument) => pattern.test(argument));
const bundle = has(TRANSPORT) && !has(COMMAND) ? "./server.js" : "./cli.js";

const half = withCompileCache(() => createRequire(__filename)(bundle) as Half);
half.main(args);
