import { analyze } from "../analysis/analyze";
import { plainLines, type Picture, type Run } from "../htop/drawing/picture";
import type { Style, Styles } from "../htop/drawing/schemes";
import { TAB_STYLES, type TabStyle } from "../htop/drawing/tab-bar";
import { describeCrash, MAX_PREVIEW_COLUMNS } from "../preview/draw";
import { previewOf } from "../preview/preview";
import { UserError } from "../host/user-error";
import { escapeText } from "../text/display";
import { EXIT, type Command } from "./command";
import { readOnlyInput, STDIN_FLAGS } from "./inputs";

const RESET = "\x1B[0m";
const PLAIN_COLOURS = 8;

/** The code of a foreground. A background's is 10 more. */
const colourCode = (colour: number): number =>
  colour < PLAIN_COLOURS ? 30 + colour : 90 + colour - PLAIN_COLOURS;

function sequenceFor({ foreground, background, bold, dim, reverse }: Style): string {
  const codes = [0];
  if (bold) codes.push(1);
  if (dim) codes.push(2);
  if (reverse) codes.push(7);
  if (foreground !== undefined) codes.push(colourCode(foreground));
  if (background !== undefined) codes.push(colourCode(background) + 10);
  return `\x1B[${codes.join(";")}m`;
}

function paintLine(runs: Run[], styles: Styles): string {
  let line = "";
  let current = RESET;
  for (const { text, role } of runs) {
    const sequence = sequenceFor(styles[role]);
    if (sequence !== current) line += sequence;
    current = sequence;
    line += text;
  }
  return current === RESET ? line : line + RESET;
}

/** The picture with a terminal's colour sequences. */
export const ansiLines = ({ lines, styles }: Picture): string[] =>
  lines.map((runs) => paintLine(runs, styles));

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
  details: "Without FILE, it draws the file that htop reads.",
  examples: ["--columns 100"],
  flags: {
    columns: { value: "N", help: "the width (default: the terminal's, else 80)" },
    tabs: {
      value: "STYLE",
      help: "without or with htop's unmerged fix of the width of tabs",
      choices: TAB_STYLES,
      usual: "released",
    },
    ...STDIN_FLAGS,
  },
  statuses: "0 drawn, 1 htop would crash, 2 the file could not be read",
  async run(args, io) {
    const { stdout } = io;
    const columns = columnsFrom(args.flags.get("columns"), stdout.width);
    const tabs = args.flags.get("tabs") as TabStyle;
    const { path, source, settings } = await readOnlyInput("preview", args, io);
    const analysis = analyze(source, settings);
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
