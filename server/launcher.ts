// Loads only the bundle that is asked for: `check` never pays for the LSP libraries or the preview.
import { createRequire } from "node:module";
import { withCompileCache } from "./compile-cache";

interface Bundle {
  main(args: string[]): void;
}

const COMMAND = /^(check|resolve|preview|explain|--help|-h|--version|-V)$/;
const TRANSPORT = /^--(stdio|node-ipc|pipe|socket|port)(=|$)/;

function bundleFor(args: string[]): string {
  if (args[0] === "check") return "./check.js";
  const has = (pattern: RegExp): boolean => args.some((argument) => pattern.test(argument));
  return has(TRANSPORT) && !has(COMMAND) ? "./server.js" : "./cli.js";
}

const args = process.argv.slice(2);
const bundle = withCompileCache(() => createRequire(__filename)(bundleFor(args)) as Bundle);
bundle.main(args);
