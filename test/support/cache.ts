// Large tools that tests and benchmarks need live in a cache folder, not among the dependencies.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { isMissing } from "./programs";

export const cachePath = (...parts) =>
  join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "htoprc-lsp-tests", ...parts);

/** Fills a cache folder once. One that an interrupted run left half full is started again. */
export function installOnce(name, install) {
  const folder = cachePath(name);
  if (existsSync(join(folder, ".complete"))) return folder;
  process.stderr.write(`installing ${name} into ${folder}\n`);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  install(folder);
  writeFileSync(join(folder, ".complete"), "");
  return folder;
}

export function npmInstall(folder, ...args) {
  if (!existsSync(join(folder, "package.json"))) writeFileSync(join(folder, "package.json"), "{}");
  const quiet = ["--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"];
  execFileSync("npm", ["install", "--prefix", folder, ...quiet, ...args], { cwd: folder, stdio: "inherit" });
}

/** Installs a package of conda-forge into the folder's `env`. The user's own channels play no part. */
export function condaInstall(folder, spec) {
  if (isMissing("micromamba"))
    throw new Error(`micromamba is not on PATH. It is needed to install ${spec} from conda-forge.`);
  const places = ["--root-prefix", cachePath("conda"), "--prefix", join(folder, "env")];
  const channel = ["--override-channels", "--channel", "conda-forge"];
  execFileSync("micromamba", ["create", "--yes", "--quiet", ...places, ...channel, spec], {
    stdio: "inherit",
  });
}
