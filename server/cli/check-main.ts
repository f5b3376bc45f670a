// `check` runs in hooks and in CI, so it has a bundle without what only the other commands need.
import { check } from "./check";
import { runCommandLine } from "./dispatch";

export const main = (args: string[]): void => runCommandLine({ check }, args);
