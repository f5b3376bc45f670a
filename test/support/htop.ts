// Asks the real htop. HTOP names another build than the one on PATH.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { cellsOf, textOf } from "./cells";
import { scratchFolder } from "./files";

const htop = process.env.HTOP ?? "htop";

export const htopVersion = () =>
  /\d+\.\d+\.\d+/.exec(execFileSync(htop, ["--version"], { encoding: "utf8" }))[0];

function environmentFor(bytes) {
  const home = scratchFolder();
  writeFileSync(join(home, "htoprc"), bytes, "latin1");
  return {
    PATH: process.env.PATH,
    HOME: home,
    HTOPRC: join(home, "htoprc"),
    LC_ALL: "C.UTF-8",
    TERM: "xterm",
  };
}

/** A saved file without what tells nothing about the settings. */
export const withoutComments = (saved) => saved.replace(/^(#|htop_version=)[^\n]*\n/gm, "");

/** Starts htop and types keys that end it. Gives all that it sent to its terminal and its file, or null if it crashes. */
async function typeIntoHtop(bytes, keys, command) {
  const env = environmentFor(bytes);
  // `script` lends htop a terminal.
  const child = spawn("script", ["-qec", `stty rows 50 cols 150; exec ${command}`, "/dev/null"], { env });
  let sent = "";
  let hasTyped = false;
  child.stdin.on("error", () => undefined);
  child.stdout.setEncoding("utf8").on("data", (output) => {
    sent += output;
    if (hasTyped || !sent.includes("\x1b[?1049h")) return;
    hasTyped = true;
    child.stdin.write(keys);
  });
  const [status] = await once(child, "close");
  return status === 0 ? { sent, file: readFileSync(env.HTOPRC, "latin1") } : null;
}

/** The file that htop saves after reading `bytes`, or null if it crashes. */
export async function savedByHtop(bytes) {
  return savedByBuild(bytes, htop);
}

export async function savedByBuild(bytes, path) {
  // Toggling one setting twice makes htop save when it quits.
  const result = await typeIntoHtop(bytes, "ppq", `'${path}'`);
  return result && withoutComments(result.file);
}

/** What a build of htop sends for its first screen, or null if it crashes. A terminal would add its own ideas. */
export async function sentByHtop(bytes, path, pids = [1]) {
  const result = await typeIntoHtop(bytes, "q", `'${path}' -p ${pids.join()}`);
  return result && result.sent;
}

/** A process ID that none has, so that the list stays empty. */
const NO_PROCESS = "99999999";

/** What htop draws, with the escape sequences of its colours. */
export async function paintedByHtop(bytes, { columns, rows = 40, locale = "C.UTF-8", pid = NO_PROCESS }) {
  const env = environmentFor(bytes);
  const tmux = (...args) =>
    execFileSync("tmux", ["-u", "-f", "/dev/null", "-S", join(env.HOME, "tmux"), ...args], {
      env,
      encoding: "utf8",
    });
  const command = ["env", `LC_ALL=${locale}`, "TERM=tmux-256color", htop, "-p", `${pid}`];
  tmux("new-session", "-d", "-x", `${columns}`, "-y", `${rows}`, ...command);
  try {
    for (let attempt = 0; attempt < 800; attempt++) {
      const screen = tmux("capture-pane", "-p", "-e", "-N");
      if (screen.includes("F1")) return screen;
      await sleep(25);
    }
    throw new Error("htop drew nothing");
  } finally {
    tmux("kill-server");
  }
}

/** The lines that htop draws in a terminal `columns` wide. */
export const drawnByHtop = async (bytes, columns, options = {}) =>
  cellsOf(await paintedByHtop(bytes, { columns, ...options })).map(textOf);

/** The number of CPUs, as htop counts them. */
export async function cpusOfHtop() {
  const header = "left_meters=AllCPUs2\nleft_meter_modes=1\nright_meters=Blank\nright_meter_modes=2\n";
  const screen = await drawnByHtop(`fields=0\n${header}`, 80, { rows: 600 });
  return screen.join("").split("[").length - 1;
}
