import { closeSync, constants, openSync, readFileSync, realpathSync, statSync, type Stats } from "node:fs";
import { fromEscapedText, latin1Bytes, toEscapedText, type ByteString } from "../text/bytes";
import { MAX_FILE_BYTES } from "../text/source";
import { UserError } from "./user-error";

export const TOO_LARGE = "it is larger than 1 MiB, so it is not checked: an htoprc has 1 to 3 KB";

/** A path as `node:fs` needs it. One from a folder scan may hold bytes that are not UTF-8. */
export const systemPath = (path: string): string | Buffer =>
  path.isWellFormed() ? path : Buffer.from(fromEscapedText(path), "latin1");

export const realPathOf = (path: string): string =>
  toEscapedText(realpathSync.native(systemPath(path), "buffer"));

/** Changes whenever the file does. Undefined if there is no file to see. */
export function stampOf(path: string): string | undefined {
  try {
    const stats = statSync(systemPath(path), { throwIfNoEntry: false });
    return stats && `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
  } catch {
    return undefined;
  }
}

function describeKind(stats: Stats): string {
  if (stats.isDirectory()) return "a folder";
  return stats.isFIFO() ? "a FIFO" : stats.isSocket() ? "a socket" : "a device";
}

/** Refuses a FIFO, a device or a huge file without opening it: reading one could hang or use up the memory. */
export function readFile(path: string): ByteString {
  const stats = statSync(systemPath(path));
  if (!stats.isFile()) throw new UserError(`it is ${describeKind(stats)}, not a regular file`);
  if (stats.size > MAX_FILE_BYTES) throw new UserError(TOO_LARGE);
  // O_NONBLOCK keeps it from hanging if the path has just become a FIFO.
  const descriptor = openSync(systemPath(path), constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const buffer = readFileSync(descriptor);
    if (buffer.length > MAX_FILE_BYTES) throw new UserError(TOO_LARGE);
    return latin1Bytes(buffer.toString("latin1"));
  } finally {
    closeSync(descriptor);
  }
}
