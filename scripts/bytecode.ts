// Runs each bundle once on the example, and keeps the bytecode of all that ran.
import { isAscii } from "node:buffer";
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { cachePathOf } from "../server/bundle";

const EXAMPLE = "examples/htoprc";

// It runs in a plain Node, because V8 ignores bytecode that was made under other flags.
const RECORDER = `
  import { writeFileSync } from "node:fs";
  import { createRequire } from "node:module";
  import { cachePathOf, runBundle } from "./server/bundle";
  const [path, ...args] = process.argv.slice(1);
  const script = runBundle(path, args, createRequire(path));
  process.on("exit", () => writeFileSync(cachePathOf(path), script.createCachedData()));`;

function openingMessages(): string {
  const textDocument = { uri: pathToFileURL(EXAMPLE).href, version: 0, text: readFileSync(EXAMPLE, "utf8") };
  const messages = [
    { id: 1, method: "initialize", params: { processId: null, capabilities: {} } },
    { method: "initialized", params: {} },
    { method: "textDocument/didOpen", params: { textDocument } },
  ];
  const bodies = messages.map((message) => JSON.stringify({ jsonrpc: "2.0", ...message }));
  return bodies.map((body) => `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`).join("");
}

export function recordBytecode(): void {
  const stdin = { contents: RECORDER, resolveDir: process.cwd() };
  const recorder =
    buildSync({ stdin, bundle: true, platform: "node", write: false }).outputFiles[0]?.text ?? "";
  const record = (bundle: string, args: string[], input?: string): void => {
    if (!isAscii(readFileSync(bundle)))
      throw new Error(`${bundle} is not ASCII: use escapes in regular expressions`);
    const { stderr } = spawnSync(process.execPath, ["-e", recorder, resolve(bundle), ...args], { input });
    if (!existsSync(cachePathOf(bundle))) throw new Error(`${bundle} doesn't run: ${stderr}`);
  };
  record("dist/cli.js", ["check", "--fail-on", "error", "examples"]);
  record("dist/server.js", ["--stdio"], openingMessages());
}
