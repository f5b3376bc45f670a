// Puts code-server and a recent Neovim into the cache folder. Needs Debian, and leaves the system as it is.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { installOnce, npmInstall } from "../support/cache";
import { debianCommand, installDebian, writeLauncher } from "../support/debian";
import { CODE_SERVER, CODE_SERVER_NODE, CODE_SERVER_VERSION, NEOVIM_SUITE, NEW_NEOVIM } from "./locations";

function installCodeServer(folder) {
  npmInstall(folder, `node-linux-${process.arch}@${CODE_SERVER_NODE}`, `code-server@${CODE_SERVER_VERSION}`);
  npmInstall(join(folder, "node_modules/code-server/lib/vscode"), "--omit=dev");
}

function writeNeovimLauncher(root, folder) {
  const command = [...debianCommand(root, "usr/bin/nvim"), "--cmd", `set rtp+=${root}/usr/lib/nvim`];
  writeLauncher(join(folder, "nvim"), command, { VIMRUNTIME: `${root}/usr/share/nvim/runtime` });
}

const missing = ["nvim", "chromium"].filter(
  (tool) => spawnSync("sh", ["-c", `command -v ${tool}`]).status !== 0,
);
if (missing.length > 0) {
  process.stderr.write(
    `not on PATH: ${missing.join(", ")}. Run: apt-get install neovim chromium fonts-wqy-microhei\n`,
  );
  process.exit(1);
}
installOnce(CODE_SERVER, installCodeServer);
installDebian({ name: NEW_NEOVIM, suite: NEOVIM_SUITE, packages: ["neovim"], finish: writeNeovimLauncher });
