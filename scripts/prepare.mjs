// npm runs this after it has fetched the sources, from a clone or a git URL. It is plain JavaScript,
// because the build's tools may be missing: an install with -g or --omit=dev passes that flag down to here.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import process from "node:process";

// Through Node, because `npm` is a batch file on Windows.
function npm(...args) {
  execFileSync(process.execPath, [process.env.npm_execpath, ...args], { stdio: "inherit" });
}

if (!existsSync("node_modules/tsx")) {
  npm("ci", "--global=false", "--location=project", "--prefix=.", "--include=dev", "--ignore-scripts");
}
const tsx = createRequire(import.meta.url).resolve("tsx/cli");
execFileSync(process.execPath, [tsx, "scripts/build.ts"], { stdio: "inherit" });
