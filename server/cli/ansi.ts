// Paints the preview's cells for a terminal.
import type { Picture, Run } from "../htop/drawing/picture";
import type { Style, Styles } from "../htop/drawing/schemes";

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

export const ansiLines = ({ lines, styles }: Picture): string[] =>
  lines.map((runs) => paintLine(runs, styles));
