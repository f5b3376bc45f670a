// Writes in place: a new file would lose the owner, the ACL and the extended attributes, which Node can't copy,
// and can't be renamed into a read-only folder or over a mount.
import {
  closeSync,
  fstatSync,
  fsyncSync,
  ftruncateSync,
  openSync,
  statSync,
  unlinkSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import type { ByteString } from "../text/bytes";
import { escapeText } from "../text/display";
import { readFile, realPathOf, systemPath } from "./read-file";
import { describeError, UserError } from "./user-error";

const LINE_END = 0x0a;

/** The file may be half written. */
class NotRestored extends UserError {}

function withFile<T>(path: string, flags: string, use: (descriptor: number) => T): T {
  const descriptor = openSync(systemPath(path), flags, 0o600);
  try {
    return use(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function writeAt(descriptor: number, position: number, bytes: Buffer): void {
  let done = 0;
  while (done < bytes.length)
    done += writeSync(descriptor, bytes, done, bytes.length - done, position + done);
}

/** If we are killed between two steps, the file has its old lines or its new ones, perhaps with empty lines after them. */
function overwrite(descriptor: number, bytes: Buffer): void {
  const { size } = fstatSync(descriptor);
  const padded = Buffer.alloc(Math.max(size, bytes.length), LINE_END);
  // Grow the file first, so that a full disk fails before any byte has changed.
  writeAt(descriptor, size, padded.subarray(size));
  bytes.copy(padded);
  writeAt(descriptor, 0, padded);
  ftruncateSync(descriptor, bytes.length);
  fsyncSync(descriptor);
}

/** Only its owner can read the copy, whoever could read the file. */
function copyInto(folder: string, name: string, bytes: Buffer): string {
  const random = Math.random().toString(36).slice(2);
  const copy = join(folder, `.htoprc-lsp-${random}-${[...name].slice(0, 50).join("")}.tmp`);
  withFile(copy, "wx", (descriptor) => {
    try {
      writeFileSync(descriptor, bytes);
      fsyncSync(descriptor);
    } catch (error) {
      remove(copy);
      throw error;
    }
  });
  return copy;
}

function keepCopy(path: string, bytes: Buffer): string {
  try {
    return copyInto(dirname(path), basename(path), bytes);
  } catch {
    // The folder may be read-only, or its disk full.
  }
  const temporary = tmpdir();
  try {
    return copyInto(temporary, basename(path), bytes);
  } catch (error) {
    const places = `beside it or in ${escapeText(temporary)}`;
    throw new UserError(`${describeError(error)}, so no copy can be kept ${places}`);
  }
}

function remove(copy: string): void {
  try {
    unlinkSync(systemPath(copy));
  } catch {
    // A leftover copy does no harm.
  }
}

function restore(path: string, descriptor: number, old: ByteString): boolean {
  try {
    ftruncateSync(descriptor, old.length);
    if (readFile(path) !== old) overwrite(descriptor, Buffer.from(old, "latin1"));
    return true;
  } catch {
    return false;
  }
}

function rewrite(path: string, descriptor: number, old: ByteString, bytes: ByteString): void {
  const copy = keepCopy(path, Buffer.from(old, "latin1"));
  let isWhole = true;
  try {
    const now = readFile(path);
    // It was just fixed through another link.
    if (now === bytes) return;
    const isSameFile = statSync(systemPath(path)).ino === fstatSync(descriptor).ino;
    if (now !== old || !isSameFile) throw new UserError("another program has just rewritten it");
    try {
      overwrite(descriptor, Buffer.from(bytes, "latin1"));
    } catch (error) {
      isWhole = restore(path, descriptor, old);
      if (isWhole) throw error;
      throw new NotRestored(
        `half written (${describeError(error)}): its old bytes are in ${escapeText(copy)}`,
      );
    }
  } finally {
    if (isWhole) remove(copy);
  }
}

/** Keeps the old bytes in a copy until the new ones are on the disk. Returns how many other hard links share them. */
export function replaceFile(path: string, old: ByteString, bytes: ByteString, verb = "fixed"): number {
  try {
    const real = realPathOf(path);
    const { mode, nlink } = statSync(systemPath(real));
    // root could write to it anyway, and shouldn't.
    if ((mode & 0o222) === 0) throw new UserError("it is read-only");
    withFile(real, "r+", (descriptor) => rewrite(real, descriptor, old, bytes));
    return nlink - 1;
  } catch (error) {
    if (error instanceof NotRestored) throw error;
    throw new UserError(`not ${verb}, and left as it is: ${describeError(error)}`, { cause: error });
  }
}
