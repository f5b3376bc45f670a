// Tests that need something of the operating system. Elsewhere they skip, and say what they lack.
import { describe, it } from "vitest";

function only(isHere, system) {
  /** Stands in for `it` or `describe`, with or without `each`. */
  const needing = (real) => (need) => {
    if (isHere) return real;
    const skip = (name) => {
      process.stderr.write(`skipped: ${name} (needs ${system} for ${need})\n`);
      it.skip(name);
    };
    return Object.assign(skip, { each: () => skip });
  };
  return { it: needing(it), describe: needing(describe) };
}

/** As in `onPosix.it("mkfifo")("refuses a FIFO", …)`. */
export const onPosix = only(process.platform !== "win32", "POSIX");
export const onLinux = only(process.platform === "linux", "Linux");
