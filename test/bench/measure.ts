import { spawn, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { frameReader } from "../support/frames";

// Extra certificates add the same 40 ms to every start, which would flatter each ratio.
delete process.env.NODE_EXTRA_CA_CERTS;

export const percentile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.floor(values.length * share)];

/** Takes turns, so that a busy moment hits every side alike. Gives each side's median of each figure. */
export async function interleave(rounds, sides) {
  const samples = sides.map(() => []);
  // The first round only warms the caches.
  for (let round = -1; round < rounds; round++) {
    for (const [index, side] of sides.entries()) {
      const sample = await side();
      if (round >= 0) samples[index].push(sample);
    }
  }
  const median = (runs, figure) =>
    percentile(
      runs.map((run) => run[figure]),
      0.5,
    );
  return samples.map((runs) => ({ ms: median(runs, "ms"), megabytes: median(runs, "megabytes") }));
}

/** A process that prints its peak memory, in KB, on stderr gets that figure too. */
export function timeNode(node, ...args) {
  const start = performance.now();
  const { status, stderr } = spawnSync(node, args, { stdio: ["ignore", "ignore", "pipe"] });
  const ms = performance.now() - start;
  if (status !== 0 && status !== 1) throw new Error(`${args.join(" ")} failed: ${stderr}`);
  return { ms, megabytes: Number(stderr) / 1024 };
}

/** Starts a server, opens a file, and then makes `edits` changes to it, one after another. */
export async function timeServer(node, script, path, languageId, edits = 0) {
  const [uri, text] = [pathToFileURL(path).href, readFileSync(path, "utf8")];
  const start = performance.now();
  const server = spawn(node, [script, "--stdio"], { stdio: ["pipe", "pipe", "inherit"] });
  let waiting;
  server.stdout.on(
    "data",
    frameReader((message) => waiting.isIt(message) && waiting.done()),
  );
  const send = (message) => {
    const body = JSON.stringify({ jsonrpc: "2.0", ...message });
    server.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  };
  const exchange = (message, isIt) => new Promise((done) => ((waiting = { isIt, done }), send(message)));
  const isDiagnostics = ({ method }) => method === "textDocument/publishDiagnostics";

  await exchange(
    { id: 1, method: "initialize", params: { processId: null, rootUri: null, capabilities: {} } },
    ({ id }) => id === 1,
  );
  send({ method: "initialized", params: {} });
  await exchange(
    { method: "textDocument/didOpen", params: { textDocument: { uri, languageId, version: 0, text } } },
    isDiagnostics,
  );
  const ms = performance.now() - start;
  const megabytes =
    Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${server.pid}/status`, "utf8"))[1]) / 1024;

  const latencies = [];
  const typed = "screen:Café=PID USER PERCENT_CPU Command";
  for (let version = 1; version <= edits; version++) {
    const params = {
      textDocument: { uri, version },
      contentChanges: [{ text: text + typed.slice(0, version % typed.length) }],
    };
    const sent = performance.now();
    await exchange({ method: "textDocument/didChange", params }, isDiagnostics);
    latencies.push(performance.now() - sent);
  }
  await new Promise((done) => server.on("exit", done).kill());
  return { ms, megabytes, latencies };
}
