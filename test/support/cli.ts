import { spawnSync } from "node:child_process";
import { resolve } from "node:path";
import { main } from "../../server/cli/main";
import { stderr, stdin, stdout } from "../../server/cli/output";

export const BIN = resolve(__dirname, "../../dist/htoprc-lsp.js");
/** The heap that the product promises to fit. */
export const NODE_ARGS = ["--max-old-space-size=256", BIN];

const PLAIN_OUTPUT = { COLUMNS: "", FORCE_COLOR: "", NO_COLOR: "" };

const resultOf = (status, output, errors) => ({
  status,
  stdout: output.toString(),
  bytes: output.toString("latin1"),
  stderr: errors.toString(),
});

/** Starts the built command, for a test that is about the process. */
export function runProcess(args, { cwd = undefined, input = "", env = {} } = {}) {
  const child = spawnSync(process.execPath, [...NODE_ARGS, ...args], {
    cwd,
    input: Buffer.from(input, "latin1"),
    env: { ...process.env, ...PLAIN_OUTPUT, ...env },
    maxBuffer: 1 << 28,
    timeout: 200_000,
  });
  return resultOf(child.status, child.stdout, child.stderr);
}

/** Makes an output a pipe, and returns the list that its bytes go to. */
function capture(output) {
  const chunks = [];
  Object.assign(output, { stream: null, pending: "", writeBytes: (bytes) => chunks.push(bytes) });
  return chunks;
}

function setEnvironment(variables) {
  for (const [name, value] of Object.entries(variables)) {
    if (value === undefined) Reflect.deleteProperty(process.env, name);
    else process.env[name] = value;
  }
}

/** Runs the command's source in this process. `input` and `bytes` hold one byte to a character. */
export function run(args, { cwd = process.cwd(), input = "", env = {} } = {}) {
  const variables = { ...PLAIN_OUTPUT, ...env };
  const oldVariables = Object.fromEntries(Object.keys(variables).map((name) => [name, process.env[name]]));
  const oldFolder = process.cwd();
  const [output, errors] = [capture(stdout), capture(stderr)];
  stdin.read = () => input;
  try {
    setEnvironment(variables);
    process.chdir(cwd);
    main(args);
    return resultOf(process.exitCode, Buffer.concat(output), Buffer.concat(errors));
  } finally {
    process.exitCode = undefined;
    process.chdir(oldFolder);
    setEnvironment(oldVariables);
  }
}

export const checked = (input, ...flags) =>
  JSON.parse(run(["check", "-", "--format", "json", ...flags], { input }).stdout).files[0];
export const fixedByCheck = (input, ...flags) => run(["check", "--fix", "-", ...flags], { input }).bytes;
