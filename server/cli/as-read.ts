// What `resolve` and `preview` share: both show a file as htop reads it, faults and all.
import { count, escapeText } from "../htop/display";
import { describeCrash } from "../htop/drawing/preview";
import type { Crash } from "../htop/resolver/resolve";
import type { Arguments } from "../project/arguments";
import { analyze } from "../rules/analyze";
import type { Context } from "../rules/context";
import { EXIT, type ExitStatus } from "./command";
import { readOnlyInput } from "./inputs";
import { stderr, tell } from "./output";

/** `show` prints its result, or returns why htop would crash. */
export function showAsRead(
  command: string,
  args: Arguments,
  show: (context: Context) => Crash | undefined,
): ExitStatus {
  const { path, source, settings } = readOnlyInput(command, args);
  const { context, counts } = analyze(source, settings);
  const crash = show(context);
  if (crash) {
    tell(`${escapeText(path)}: ${describeCrash(crash, context.target)}`);
    return EXIT.findings;
  }
  const faults = counts.error + counts.warning;
  if (faults > 0 && stderr.terminal)
    tell(`this is with ${count(faults, "fault")} in the file: see htoprc-lsp check`);
  return EXIT.clean;
}
