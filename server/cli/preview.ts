import { plainLines } from "../htop/drawing/picture";
import { describeCrash, MAX_PREVIEW_COLUMNS } from "../preview/draw";
import { TAB_STYLES, type TabStyle } from "../htop/drawing/tab-bar";
import { previewOf } from "../preview/preview";
import { UserError } from "../project/user-error";
import { analyze } from "../analysis/analyze";
import { escapeText } from "../text/display";
import { ansiLines } from "./ansi";
import { EXIT, type Command } from "./command";
import { readOnlyInput } from "./inputs";

function columnsFrom(typed: string | undefined, terminalWidth: number): number {
  if (typed === undefined) return Math.min(terminalWidth, MAX_PREVIEW_COLUMNS);
  if (/^\d+$/.test(typed) && Number(typed) > 0 && Number(typed) <= MAX_PREVIEW_COLUMNS) return Number(typed);
  throw new UserError(
    `--columns must be a whole number from 1 to ${MAX_PREVIEW_COLUMNS}, not "${escapeText(typed)}"`,
  );
}

export const preview: Command = {
  operands: "[FILE|-]",
  summary: "draw the top of htop's screen",
  help: `FILE is by default the one that htop reads.

Example:
  htoprc-lsp preview --columns 100

Flags:
  --columns N    the width (default: the terminal's, else 80)
  --tabs STYLE   released (default) reserves bytes, pr-1642 columns

Exit status: 0 drawn, 1 htop would crash, 2 the file could not be read.`,
  flags: { columns: "value", tabs: TAB_STYLES },
  async run(args, io) {
    const { stdout } = io;
    const columns = columnsFrom(args.flags.get("columns"), stdout.width);
    const tabs = (args.flags.get("tabs") ?? "released") as TabStyle;
    const { path, source, settings } = await readOnlyInput("preview", args, io);
    const analysis = analyze(source, { ...settings, skipsReadings: true });
    const picture = previewOf(analysis, columns, tabs);
    if ("crash" in picture) {
      io.tell(`${escapeText(path)}: ${describeCrash(picture, analysis.context.target)}`);
      return EXIT.findings;
    }
    const lines = stdout.hasColour ? ansiLines(picture) : plainLines(picture);
    stdout.write(`${lines.join("\n")}\n`);
    return EXIT.clean;
  },
};
