import { UserError } from "../../host/user-error";
import { describeUnknown } from "../../settings/setting-kinds";
import { listOf } from "../../text/display";
import { EXIT, type Command, type Commands } from "../command";
import { candidatesAfter, FILES } from "./candidates";
import { SCRIPTS } from "./scripts";

const SHELLS = [...SCRIPTS.keys()];

function scriptFor([shell, ...others]: string[]): string {
  if (shell === undefined || others.length > 0)
    throw new UserError(`completions takes one shell: ${listOf(SHELLS, "or")}`);
  const script = SCRIPTS.get(shell);
  if (!script) throw new UserError(describeUnknown("script for", shell, SHELLS));
  return script;
}

/** It is one of the commands that it completes, so it asks for them when it runs. */
export const completionsFor = (commands: () => Commands): Command => ({
  operands: SHELLS.join("|"),
  summary: "print a script that makes Tab complete all this",
  details: "Save it where your shell looks for completions, or source it in the shell's start-up file.",
  examples: ["fish > ~/.config/fish/completions/htoprc-lsp.fish"],
  flags: { list: {} },
  statuses: "0 printed, 2 there is no script for that shell",
  suggest: () => SHELLS.map((shell) => [shell]),
  run({ flags, positionals }, { stdout }) {
    if (!flags.has("list")) {
      stdout.write(scriptFor(positionals));
      return EXIT.clean;
    }
    const typed = positionals.at(-1) ?? "";
    const candidates = candidatesAfter(positionals.slice(0, -1), typed, commands());
    if (candidates === FILES) return EXIT.findings;
    const fitting = candidates.filter(([word]) => word.startsWith(typed));
    stdout.write(fitting.map((candidate) => `${candidate.join("\t")}\n`).join(""));
    return EXIT.clean;
  },
});
