import { spawnSync } from "node:child_process";
import { resolve } from "node:path";

export const BIN = resolve(__dirname, "../../dist/htoprc-lsp.js");
/** Every test runs the product under the heap that it promises to fit. */
export const NODE_ARGS = ["--max-old-space-size=256", BIN];

/** Runs the built command. `input` and `bytes` hold one byte to a character. */
export function run(args, { cwd = undefined, input = "", env = {} } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [...NODE_ARGS, ...args], {
    cwd,
    input: Buffer.from(input, "latin1"),
    env: { ...process.env, COLUMNS: "", ...env },
    maxBuffer: 1 << 28,
    timeout: 100_000,
  });
  return { status, stdout: stdout.toString(), bytes: stdout.toString("latin1"), stderr: stderr.toString() };
}

export const checked = (input, ...flags) =>
  JSON.parse(run(["check", "-", "--format", "json", ...flags], { input }).stdout).files[0];
export const fixedByCheck = (input, ...flags) => run(["check", "--fix", "-", ...flags], { input }).bytes;
