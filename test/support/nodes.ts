// Other releases of Node and npm. They need Linux.
import { join } from "node:path";
import { condaInstall, installOnce, npmInstall } from "./cache";

/** The oldest that `engines` allows. Neither Debian nor conda-forge has it, so it comes from an npm package. */
export const OLDEST_NODE = "20.0.0";
export const NEWEST_NODE = "24.16.0";
export const NODE_VERSIONS = [OLDEST_NODE, "20.19.5", "22.22.3", NEWEST_NODE];
export const NPM_VERSIONS = ["10.9.11", "11.21.3"];

function fromNpm(name, version) {
  const folder = installOnce(`${name}-${version}`, (into) => npmInstall(into, `${name}@${version}`));
  return join(folder, "node_modules");
}

export function nodeBinary(version) {
  if (version === OLDEST_NODE) {
    const name = `node-linux-${process.arch}`;
    return join(fromNpm(name, version), name, "bin/node");
  }
  const folder = installOnce(`nodejs-${version}`, (into) => condaInstall(into, `nodejs==${version}`));
  return join(folder, "env/bin/node");
}

/** The folder that holds this release's `npm` and `npx`. */
export const npmFolder = (version) => join(fromNpm("npm", version), ".bin");
