// What `resolve` and `preview` share: both show a file as htop reads it, faults and all.
import { count, escapeText } from "../text/display";
import { describeCrash } from "../htop/drawing/preview";
import type { Crash } from "../htop/resolver/resolve";
import { parse, type ParsedFile } from "../htop/syntax/parse";
import { chooseTarget, type Target } from "../htop/machine/target";
import type { Arguments } from "../project/arguments";
import { analyze } from "../rules/analyze";
import { EXIT, type ExitStatus } from "./command";
import { readOnlyInput } from "./inputs";
import { stderr, tell } from "./output";

/** `show` prints its result, or returns why htop would crash. */
export function showAsRead(
  command: string,
  args: Arguments,
  show: (file: ParsedFile, target: Target) => Crash | undefined,
): ExitStatus {
  const { path, source, settings } = readOnlyInput(command, args);
  const file = parse(source);
  const target = chooseTarget(file.entries, settings);
  const crash = show(file, target);
  if (crash) {
    tell(`${escapeText(path)}: ${describeCrash(crash, target)}`);
    return EXIT.findings;
  }
  if (!stderr.terminal) return EXIT.clean;
  const { counts } = analyze(source, settings);
  const faults = counts.error + counts.warning;
  if (faults > 0) tell(`this is with ${count(faults, "fault")} in the file: see htoprc-lsp check`);
  return EXIT.clean;
}
