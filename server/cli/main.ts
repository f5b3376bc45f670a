import { check } from "./check";
import { runCommandLine } from "./dispatch";
import { explain } from "./explain";
import { preview } from "./preview";
import { resolve } from "./resolve";

export const main = (args: string[]): void => runCommandLine({ check, resolve, preview, explain }, args);
