// From 22.8 on, Node can keep what it has compiled. Without a cache everything works the same, a little later.
import { mkdirSync, statSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";

interface CompileCache {
  enableCompileCache?(folder: string): unknown;
  flushCompileCache?(): void;
}

const FIRST_MAJOR_WITH_CACHE = 22;

function cacheHome(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA = "", HOME = "" } = process.env;
  if (process.platform === "win32") return LOCALAPPDATA;
  return XDG_CACHE_HOME || join(HOME, process.platform === "darwin" ? "Library/Caches" : ".cache");
}

/** Whether only this user can write there. A missing folder is made, but not in another's home, as under sudo. */
function isPrivate(folder: string): boolean {
  const stats = statSync(folder, { throwIfNoEntry: false });
  if (stats) return !process.geteuid || (stats.uid === process.geteuid() && (stats.mode & 0o022) === 0);
  if (!isPrivate(dirname(folder))) return false;
  mkdirSync(folder, { mode: 0o700 });
  return true;
}

/** Node runs what it finds in the cache, and its default is in the temporary folder, where anyone can write. */
function cacheFolder(): string | undefined {
  const home = cacheHome();
  const folder = join(home, "htoprc-lsp");
  try {
    return isAbsolute(home) && isPrivate(home) && isPrivate(folder) ? folder : undefined;
  } catch {
    return undefined;
  }
}

export function withCompileCache<T>(load: () => T): T {
  // On older releases, merely loading node:module takes time.
  if (parseInt(process.versions.node) < FIRST_MAJOR_WITH_CACHE) return load();
  const node = require("node:module") as CompileCache;
  const folder = node.enableCompileCache && cacheFolder();
  if (folder) node.enableCompileCache?.(folder);
  const loaded = load();
  // Node would wait for a clean exit, and editors often kill their servers.
  node.flushCompileCache?.();
  return loaded;
}
