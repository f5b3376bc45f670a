// Other releases of Node and npm, from their npm packages. They need Linux.
import { join } from "node:path";
import { installOnce, npmInstall } from "./cache";

/** The first is the oldest that `engines` allows. */
export const NODE_VERSIONS = ["20.0.0", "20.19.5", "22.24.0", "24.24.0"];
export const NPM_VERSIONS = ["10.9.11", "11.21.3"];

function installed(name, version) {
  const folder = installOnce(`${name}-${version}`, (into) => npmInstall(into, `${name}@${version}`));
  return join(folder, "node_modules");
}

export function nodeBinary(version) {
  const name = `node-linux-${process.arch}`;
  return join(installed(name, version), name, "bin/node");
}

/** The folder that holds this release's `npm` and `npx`. */
export const npmFolder = (version) => join(installed("npm", version), ".bin");
