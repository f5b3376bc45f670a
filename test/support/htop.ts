// Asks the real htop. HTOP names another build than the one on PATH.
import { execFileSync, spawn } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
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

/** The file that htop saves after reading `bytes`, or null if it crashes. */
export function savedByHtop(bytes) {
  const env = environmentFor(bytes);
  // `script` lends htop a terminal.
  const child = spawn("script", ["-qec", `stty rows 50 cols 120; exec ${htop}`, "/dev/null"], { env });
  let hasTyped = false;
  child.stdin.on("error", () => undefined);
  child.stdout.on("data", (output) => {
    if (hasTyped || !output.includes("\x1b[?1049h")) return;
    hasTyped = true;
    // Toggling one setting twice makes htop save when it quits.
    child.stdin.write("ppq");
  });
  return new Promise((done) => {
    child.on("close", (status) =>
      done(status === 0 ? withoutComments(readFileSync(env.HTOPRC, "latin1")) : null),
    );
  });
}

/** The lines that htop draws in a terminal `columns` wide. */
export async function drawnByHtop(bytes, columns) {
  const env = environmentFor(bytes);
  const tmux = (...args) =>
    execFileSync("tmux", ["-u", "-f", "/dev/null", "-S", join(env.HOME, "tmux"), ...args], {
      env,
      encoding: "utf8",
    });
  tmux("new-session", "-d", "-x", `${columns}`, "-y", "40", htop);
  try {
    for (let attempt = 0; attempt < 200; attempt++) {
      const screen = tmux("capture-pane", "-p");
      if (screen.includes("F1")) return screen.split("\n").map((line) => line.trimEnd());
      await sleep(25);
    }
    throw new Error("htop drew nothing");
  } finally {
    tmux("kill-server");
  }
}
