import { readFileSync } from "node:fs";
import type * as Jschardet from "jschardet";
import type { Services } from "../model/options";
import { attempt } from "./user-file/place";

export const NODE_SERVICES: Required<Services> = {
  // Loaded late: it is slow to load, and few files need it.
  detector: (...args) => (require("jschardet") as typeof Jschardet).chardet.detectAll(...args),
  // The width follows the kernel's limit, for which this computer's is the best guess.
  linuxPidDigits: () => attempt(() => readFileSync("/proc/sys/kernel/pid_max", "ascii").trim().length),
};
