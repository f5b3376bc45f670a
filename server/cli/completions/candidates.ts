import { indexOfCommand } from "../../host/arguments";
import { endOfFlags } from "../../host/channels";
import type { Flag } from "../../host/flags";
import { everyFlagOf, type Candidate, type Commands } from "../command";
import { listedFlags, SHARED_FLAGS } from "../help";

/** The shell's own list of files. */
export const FILES = "files";

function valuesOf({ value, choices, suggest }: Flag, prefix = ""): Candidate[] | typeof FILES {
  if (value === "FILE" || value === "PATH") return FILES;
  return (choices ?? suggest?.() ?? []).map((word) => [prefix + word]);
}

/** What may come after the words `before`. Those that don't start with `typed` are still among them. */
export function candidatesAfter(
  before: string[],
  typed: string,
  commands: Commands,
): Candidate[] | typeof FILES {
  const name = before[indexOfCommand(before, everyFlagOf(commands))];
  const command = commands.get(name ?? "");
  if (endOfFlags(before) === before.length) {
    const flags = Object.entries(listedFlags({ ...command?.flags, ...SHARED_FLAGS }, name));
    for (const [long, flag] of flags.filter(([, { value }]) => value)) {
      if (before.at(-1) === `--${long}`) return valuesOf(flag);
      if (typed.startsWith(`--${long}=`)) return valuesOf(flag, `--${long}=`);
    }
    if (typed.startsWith("-")) return flags.map(([long, { help }]) => [`--${long}`, help]);
  }
  if (command) return command.suggest?.(typed) ?? FILES;
  return Array.from(commands, ([word, { summary }]) => [word, summary]);
}
