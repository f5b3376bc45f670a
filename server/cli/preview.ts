import { escapeText } from "../text/display";
import { drawPreview, MAX_PREVIEW_COLUMNS } from "../htop/drawing/preview";
import { TAB_STYLES, type TabStyle } from "../htop/drawing/tab-bar";
import { UserError } from "../project/user-error";
import { showAsRead } from "./as-read";
import type { Command } from "./command";
import { stdout, terminalWidth } from "./output";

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
    const tabs = (args.flags.get("tabs") ?? "released") as TabStyle;
    return showAsRead("preview", args, (file, target) => {
      const rows = drawPreview(file, target, { columns, tabs });
      if ("crash" in rows) return rows;
      stdout.write(`${rows.join("\n")}\n`);
    });
  },
};
