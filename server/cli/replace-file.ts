import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { toBuffer, type ByteString } from "../text/bytes";
import { readFile, realPathOf, systemPath } from "../project/read-file";
import { describeError, UserError } from "../project/user-error";

function writeTwin(descriptor: number, bytes: ByteString, { uid, gid, mode }: fs.Stats): void {
  try {
    fs.writeFileSync(descriptor, toBuffer(bytes));
    const twin = fs.fstatSync(descriptor);
    if (twin.uid !== uid || twin.gid !== gid) fs.fchownSync(descriptor, uid, gid);
    fs.fchmodSync(descriptor, mode & 0o7777);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/**
 * Writes a twin of the file and renames it into place, so that the file is whole at every moment.
 * Returns how many other hard links still have the old bytes.
 */
export function replaceFile(path: string, expected: ByteString, bytes: ByteString): number {
  let twin: string | Buffer | undefined;
  try {
    const real = realPathOf(path);
    const stats = fs.statSync(systemPath(real));
    // A rename would go through in spite of this, and so would root.
    if ((stats.mode & 0o222) === 0) throw new UserError("it is read-only");
    fs.accessSync(systemPath(real), fs.constants.W_OK);

    const name = systemPath(join(dirname(real), `.htoprc-lsp-${Math.random().toString(36).slice(2)}.tmp`));
    const descriptor = fs.openSync(name, "wx", 0o600);
    twin = name;
    writeTwin(descriptor, bytes, stats);
    if (readFile(real) !== expected) throw new UserError("another program has just rewritten it");
    fs.renameSync(twin, systemPath(real));
    return stats.nlink - 1;
  } catch (error) {
    if (twin) fs.rmSync(twin, { force: true });
    throw new UserError(`not fixed, and left as it is: ${describeError(error)}`);
  }
}
