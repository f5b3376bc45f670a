import { escapeText } from "../htop/display";
import { describeCrash, drawPreview, MAX_PREVIEW_COLUMNS } from "../htop/drawing/preview";
import { TAB_STYLES, type TabStyle } from "../htop/drawing/tab-bar";
import { parse } from "../htop/syntax/parse";
import { chooseTarget } from "../htop/target";
import { UserError } from "../project/user-error";
import { EXIT, type Command } from "./command";
import { readOnlyInput } from "./inputs";
import { stdout, tell, terminalWidth } from "./output";

function columnsFrom(typed: string | undefined): number {
  if (typed === undefined) return terminalWidth();
  if (/^\d+$/.test(typed) && Number(typed) > 0 && Number(typed) <= MAX_PREVIEW_COLUMNS) return Number(typed);
  throw new UserError(
    `--columns must be a whole number from 1 to ${MAX_PREVIEW_COLUMNS}, not "${escapeText(typed)}"`,
  );
}

export const preview: Command = {
  flags: { columns: "value", tabs: TAB_STYLES },
  run(args) {
    const columns = columnsFrom(args.flags.get("columns"));
    const { path, source, settings } = readOnlyInput("preview", args);
    const file = parse(source);
    const target = chooseTarget(file.entries, settings);
    const rows = drawPreview(file, target, {
      columns,
      tabs: (args.flags.get("tabs") ?? "released") as TabStyle,
    });
    if ("crash" in rows) {
      tell(`${escapeText(path)}: ${describeCrash(rows, target)}`);
      return EXIT.findings;
    }
    stdout.write(`${rows.join("\n")}\n`);
    return EXIT.clean;
  },
};
