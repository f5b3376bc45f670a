// Puts code-server and a recent Neovim into the cache folder. Needs Debian, and leaves the system as it is.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { installOnce, npmInstall } from "../support/cache";
import { CODE_SERVER, CODE_SERVER_NODE, CODE_SERVER_VERSION, NEOVIM_SUITE, NEW_NEOVIM } from "./locations";

const output = (command, ...args) => execFileSync(command, args, { encoding: "utf8", maxBuffer: 1 << 26 });

function installCodeServer(folder) {
  npmInstall(folder, `node-linux-${process.arch}@${CODE_SERVER_NODE}`, `code-server@${CODE_SERVER_VERSION}`);
  npmInstall(join(folder, "node_modules/code-server/lib/vscode"), "--omit=dev");
}

function debianMirror() {
  const sources = output("apt-get", "indextargets", "--format", "$(REPO_URI) $(LABEL)").split("\n");
  const mirror = sources.find((line) => line.endsWith(" Debian"))?.split(" ")[0];
  if (!mirror) throw new Error("apt knows no Debian mirror: run apt-get update first");
  return mirror;
}

function installNeovim(folder) {
  const apt = join(folder, "apt");
  const root = join(folder, "root");
  for (const part of ["lists/partial", "cache/archives/partial", "parts"])
    mkdirSync(join(apt, part), { recursive: true });
  writeFileSync(join(apt, "status"), "");
  const keyring = "/usr/share/keyrings/debian-archive-keyring.gpg";
  writeFileSync(
    join(apt, "sources.list"),
    `deb [signed-by=${keyring}] ${debianMirror()} ${NEOVIM_SUITE} main\n`,
  );
  const options = Object.entries({
    "Dir::Etc::sourcelist": "sources.list",
    "Dir::Etc::sourceparts": "parts",
    "Dir::State::lists": "lists",
    "Dir::State::status": "status",
    "Dir::Cache": "cache",
  }).map(([name, path]) => `-o${name}=${join(apt, path)}`);
  output("apt-get", ...options, "-qq", "update");
  output("apt-get", ...options, "-qq", "install", "--download-only", "--no-install-recommends", "neovim");

  const archives = join(apt, "cache/archives");
  for (const name of readdirSync(archives))
    if (name.endsWith(".deb")) output("dpkg-deb", "-x", join(archives, name), root);
  rmSync(apt, { recursive: true });

  // It needs a newer C library than the system has, so it starts through its own loader.
  const libraries = readdirSync(join(root, "usr/lib"))
    .map((name) => join(root, "usr/lib", name))
    .find((path) => existsSync(join(path, "libc.so.6")));
  const loader = join(
    libraries,
    readdirSync(libraries).find((name) => name.startsWith("ld-linux")),
  );
  const launcher = [
    "#!/bin/sh",
    `export VIMRUNTIME='${root}/usr/share/nvim/runtime'`,
    `exec '${loader}' --library-path '${libraries}' '${root}/usr/bin/nvim' --cmd 'set rtp+=${root}/usr/lib/nvim' "$@"`,
  ];
  writeFileSync(join(folder, "nvim"), `${launcher.join("\n")}\n`, { mode: 0o755 });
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
installOnce(NEW_NEOVIM, installNeovim);
