import { cachePath } from "../support/cache";

export const CODE_SERVER_VERSION = "4.139.1";
export const CODE_SERVER = `code-server-${CODE_SERVER_VERSION}`;
/** The Debian suite that has a Neovim of 0.11 or later. */
export const NEOVIM_SUITE = "forky";
export const NEW_NEOVIM = `neovim-${NEOVIM_SUITE}`;
/** The Debian suite that has Helix 25.01 and Emacs 30. */
export const HELIX_AND_EMACS_SUITE = "trixie";
export const HELIX_AND_EMACS = `helix-and-emacs-${HELIX_AND_EMACS_SUITE}`;

/** Chromium without the parts that only a visible browser needs. */
export const BROWSER = "chromium-headless-shell";
export const BROWSER_FLAGS = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--no-first-run",
  "--disable-gpu",
  "--no-proxy-server",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

export const helixCommand = cachePath(HELIX_AND_EMACS, "hx");
export const emacsCommand = cachePath(HELIX_AND_EMACS, "emacs");
export const newNeovimCommand = cachePath(NEW_NEOVIM, "nvim");
export const codeServerEntry = cachePath(CODE_SERVER, "node_modules/code-server/out/node/entry.js");
