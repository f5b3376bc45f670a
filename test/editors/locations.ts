import { cachePath } from "../support/cache";

export const CODE_SERVER_VERSION = "4.139.1";
export const CODE_SERVER_NODE = "24.21.0";
export const CODE_SERVER = `code-server-${CODE_SERVER_VERSION}`;
/** The Debian suite that has a Neovim of 0.11 or later. */
export const NEOVIM_SUITE = "forky";
export const NEW_NEOVIM = `neovim-${NEOVIM_SUITE}`;

export const newNeovimCommand = cachePath(NEW_NEOVIM, "nvim");
export const codeServerCommand = [
  cachePath(CODE_SERVER, `node_modules/node-linux-${process.arch}/bin/node`),
  cachePath(CODE_SERVER, "node_modules/code-server/out/node/entry.js"),
];
