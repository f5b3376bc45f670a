// Loads only the bundle that is asked for: `check` never pays for the LSP libraries or the preview.
import { withCompileCache } from "./compile-cache";

interface Bundle {
  main(args: string[]): void;
}

const SERVER = "./server.js";
const COMMAND = /^(check|resolve|preview|explain|--help|-h|--version|-V)$/;
const TRANSPORT = /^--(stdio|node-ipc|pipe|socket|port)(=|$)/;

function bundleFor(args: string[]): string {
  if (args[0] === "check") return "./check.js";
  const has = (pattern: RegExp): boolean => args.some((argument) => pattern.test(argument));
  return has(TRANSPORT) && !has(COMMAND) ? SERVER : "./cli.js";
}

const args = process.argv.slice(2);
const bundle = bundleFor(args);
withCompileCache(() => module.require(bundle) as Bundle).main(args);
// A command has written everything by now, except to a Windows console. Node would go on to collect its garbage.
if (bundle !== SERVER && process.platform !== "win32") process.exit();
