import { execFileSync, type ExecFileSyncOptions } from "node:child_process";

/** Runs the npm that runs this script, and gives its output. Through Node, because `npm` is a batch file on Windows. */
export function npm(args: string[], options: ExecFileSyncOptions = {}): string {
  const script = process.env.npm_execpath;
  if (!script) throw new Error("start this script with npm run");
  const stdio: ExecFileSyncOptions["stdio"] = ["ignore", "pipe", "inherit"];
  return execFileSync(process.execPath, [script, ...args], { stdio, ...options, encoding: "utf8" });
}
