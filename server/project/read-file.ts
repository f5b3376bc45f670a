import {
  closeSync,
  constants,
  openSync,
  readFileSync,
  readSync,
  realpathSync,
  statSync,
  type Stats,
} from "node:fs";
import { fromBuffer, fromEscapedText, toBuffer, toEscapedText, type ByteString } from "../text/bytes";
import { MAX_FILE_BYTES } from "../text/source";
import { errorCode, UserError } from "./user-error";

export const TOO_LARGE = "it is larger than 1 MiB, so it is not checked: an htoprc has 1 to 3 KB";

// Pages that are never written cost no memory.
const scratch = Buffer.allocUnsafeSlow(MAX_FILE_BYTES + 1);

/** A path for the system. One from a folder scan may hold bytes that are not UTF-8. */
export const systemPath = (path: string): string | Buffer =>
  path.isWellFormed() ? path : toBuffer(fromEscapedText(path));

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

/** For a descriptor that another process made non-blocking. */
export function pause(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
}

export function readDescriptor(descriptor: number): ByteString {
  let length = 0;
  for (let read = -1; read !== 0;) {
    try {
      length += read = readSync(descriptor, scratch, length, scratch.length - length, null);
    } catch (error) {
      // Windows reports the end of a pipe as an error.
      if (errorCode(error) === "EOF") break;
      if (errorCode(error) !== "EAGAIN") throw error;
      pause();
    }
    if (length > MAX_FILE_BYTES) throw new UserError(TOO_LARGE);
  }
  return fromBuffer(scratch, 0, length);
}

function describeKind(stats: Stats): string {
  if (stats.isDirectory()) return "a folder";
  return stats.isFIFO() ? "a FIFO" : stats.isSocket() ? "a socket" : "a device";
}

/** Refuses what could hang or exhaust us, without opening it. */
export function readFile(path: string): ByteString {
  const stats = statSync(systemPath(path));
  if (!stats.isFile()) throw new UserError(`it is ${describeKind(stats)}, not a regular file`);
  if (stats.size > MAX_FILE_BYTES) throw new UserError(TOO_LARGE);
  // So that it can't hang if the path has just become a FIFO.
  const descriptor = openSync(systemPath(path), constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const buffer = readFileSync(descriptor);
    if (buffer.length > MAX_FILE_BYTES) throw new UserError(TOO_LARGE);
    return fromBuffer(buffer);
  } finally {
    closeSync(descriptor);
  }
}
