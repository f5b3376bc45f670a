import { check } from "./check/index";
import type { Commands } from "./command";
import { completionsFor } from "./completions";
import { diff } from "./diff";
import { doctor } from "./doctor";
import { explain } from "./explain";
import { preview } from "./preview";
import { resolve } from "./resolve";
import { set } from "./set";

/** In the order of the help: what most people do comes first. */
export const COMMANDS: Commands = new Map(
  Object.entries({
    check,
    doctor,
    set,
    diff,
    explain,
    preview,
    resolve,
    completions: completionsFor(() => COMMANDS),
  }),
);
