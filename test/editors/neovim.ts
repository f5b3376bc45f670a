// Runs real Neovims without a screen. NVIM_COMMAND names one to run instead of the usual two.
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bytesOf, scratchFolder, utf8 } from "../support/files";
import { onPath } from "../support/programs";
import { installedCommand, installedPackage } from "../support/release";
import { newNeovimCommand } from "./locations";

/** A folder to be the whole PATH, so that nothing of this machine's stands in for what a test leaves out. */
function pathWith(tools) {
  const own = { node: process.execPath, "htoprc-lsp": installedCommand() };
  const folder = scratchFolder();
  for (const tool of tools) symlinkSync(own[tool] ?? onPath(tool), join(folder, tool));
  return folder;
}

/**
 * Runs Lua, with the driver as `user`, in a folder of files. `init` is the user's init.lua, which by default
 * loads the plugin unless `plugin` is off. `tools` are the commands on PATH, and `scripts` more of them by their text.
 */
function drive(command, files, lua, options = {}) {
  const { plugin = true, tools = ["node", "htoprc-lsp"], scripts = {}, args = [] } = options;
  const { init = plugin ? `vim.opt.runtimepath:prepend("${installedPackage()}")` : "" } = options;
  const folder = scratchFolder(files);
  const home = scratchFolder({
    "script.lua": utf8(`local user = ...\n${lua}`),
    ".config/nvim/init.lua": init,
  });
  const path = pathWith(tools);
  for (const [name, text] of Object.entries(scripts)) writeFileSync(join(path, name), text, { mode: 0o755 });

  const start = `lua dofile("${__dirname}/neovim-driver.lua").main("${home}/script.lua", "${home}/result")`;
  const { stderr } = spawnSync(command, ["--headless", "-n", "-i", "NONE", "-c", start, ...args], {
    cwd: folder,
    env: { HOME: home, PATH: path, SHELL: "/bin/sh", LC_ALL: "C.UTF-8" },
    timeout: 200_000,
  });
  const { ok, result, error } = JSON.parse(readFileSync(join(home, "result"), "utf8"));
  if (!ok || error) throw new Error(`${ok ? error : result}\n${stderr}`);
  return { result, saved: (name = "htoprc") => bytesOf(join(folder, name)) };
}

function neovim(command) {
  const minor = Number(/v0\.(\d+)/.exec(execFileSync(command, ["--version"], { encoding: "utf8" }))[1]);
  return { name: `Neovim 0.${minor}`, minor, drive: (...args) => drive(command, ...args) };
}

const { NVIM_COMMAND } = process.env;
export const NEOVIMS = (NVIM_COMMAND ? [NVIM_COMMAND] : [onPath("nvim"), newNeovimCommand]).map(neovim);

export const luaList = (names) => `{ ${names.map((name) => JSON.stringify(name)).join(", ")} }`;
