// Reads a terminal's output back into characters with their looks.

const COLOURS = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];
const EFFECTS = { 1: "bold", 2: "dim", 7: "reverse" };

function withCode(state, code) {
  if (code === 0) return {};
  if (EFFECTS[code]) return { ...state, [EFFECTS[code]]: EFFECTS[code] };
  if (code === 90) return { ...state, ink: "gray" };
  if (code >= 30 && code <= 39) return { ...state, ink: COLOURS[code - 30] };
  if (code >= 40 && code <= 49) return { ...state, paper: COLOURS[code - 40] && `on ${COLOURS[code - 40]}` };
  throw new Error(`unknown code ${code} in an escape sequence`);
}

/** For each line, its code points as `{ character, look }`, with a look such as `bold cyan on blue`. */
export function cellsOf(output) {
  let state = {};
  return output.split("\n").map((line) => {
    const cells = [];
    for (const [character, codes] of line.matchAll(/\x1B\[([\d;]*)m|[^]/gu)) {
      const { bold, dim, reverse, ink, paper } = state;
      if (codes !== undefined) state = codes.split(";").map(Number).reduce(withCode, state);
      else cells.push({ character, look: [bold, dim, reverse, ink, paper].filter(Boolean).join(" ") });
    }
    return cells;
  });
}

export const textOf = (cells) =>
  cells
    .map(({ character }) => character)
    .join("")
    .trimEnd();

/** The look of the first character of some text, where it first stands. */
export function lookOf(lines, text) {
  const line = lines.find((cells) => textOf(cells).includes(text));
  const before = textOf(line).split(text)[0];
  return line[[...before].length].look;
}
