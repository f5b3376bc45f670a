import { readFileSync } from "node:fs";
import type { Target } from "../htop/machine/target";

const MIN_DIGITS = 5;
/** What systemd sets up. */
const USUAL_LINUX_DIGITS = 7;

/** The width of htop's PID columns. It follows the kernel's limit, for which this computer's is the best guess. */
export function pidDigits({ platform }: Target): number {
  if (platform !== "linux" && platform !== "pcp") return MIN_DIGITS;
  try {
    const limit = readFileSync("/proc/sys/kernel/pid_max", "ascii").trim();
    return Math.max(MIN_DIGITS, limit.length);
  } catch {
    return USUAL_LINUX_DIGITS;
  }
}
