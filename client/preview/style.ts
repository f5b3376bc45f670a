// The preview's style sheet. The page that shows it sets --ink, --paper, --frame, --usual-font, and --ansi-0 to --ansi-15.
import type { Picture } from "../../server/htop/drawing/picture";
import type { Style } from "../../server/htop/drawing/schemes";

/** The settings of a terminal. */
export interface TerminalLook {
  /** Empty for the usual one. */
  fontFamily: string;
  fontSize: number;
  minContrast: number;
  isBoldBright: boolean;
}

const PLAIN_COLOURS = 8;
/** To fit the panel, the type shrinks to this many pixels, or to --min-font-size. In a narrower one the picture scrolls. */
const MIN_FONT_SIZE = 12;
/** In em. */
const USUAL_CELL_WIDTH = 0.61;

const LAYOUT = `
header, p { overflow-wrap: anywhere; }
p { margin: 8px 0; line-height: 1.4; white-space: pre-wrap; }
main { overflow-x: auto; container-type: inline-size; }
/* A note between the rows stays in view while they scroll. */
main > div { width: max-content; }
main p { position: sticky; left: 0; width: 100cqw; }
section {
  width: calc(var(--columns) * 1ch);
  border: 1px solid var(--frame);
  background: var(--paper);
  font-variant-ligatures: none;
  line-height: 1.2;
}
section div { height: 1.2em; white-space: pre; }
span { display: inline-block; vertical-align: top; color: var(--text); }
/* A glyph that is wider than its cell spills over on both sides, above its neighbours. */
.narrow, .wide { display: inline-flex; justify-content: center; position: relative; }
.narrow { width: 1ch; }
.wide { width: 2ch; }`;

/**
 * As the terminal does, this moves text towards white or black until it has the WCAG contrast `ratio` with what is
 * behind it. Only the page knows the theme's colours, so the sums are in CSS. They can read just one colour, so
 * `--pair` is the text's, with the luminance of what is behind it as its alpha. An alpha of 0 would lose the colour.
 */
const contrastRule = (ratio: number): string => `
@supports (color: color(from red xyz x y z)) {
  span {
    --pair: color-mix(
      in srgb-linear,
      color(from var(--text) srgb-linear r g b / none),
      color(from color(from var(--behind) xyz x y z / max(y, 0.001)) srgb-linear none none none / alpha)
    );
    --luminance: (0.2126 * r + 0.7152 * g + 0.0722 * b);
    /* 1 where white has more contrast than black, else 0. */
    --is-on-dark: clamp(0, (0.179 - alpha) * 1e6, 1);
    --light-enough: ((alpha + 0.05) * ${ratio} - 0.05);
    --dark-enough: ((alpha + 0.05) / ${ratio} - 0.05);
    --to-white: clamp(0, (var(--light-enough) - var(--luminance)) / (1.0001 - var(--luminance)), var(--is-on-dark));
    --to-black: clamp(0, (var(--luminance) - var(--dark-enough)) / (var(--luminance) + 0.0001), 1 - var(--is-on-dark));
    --kept: (1 - var(--to-white) - var(--to-black));
    color: color(
      from var(--pair) srgb-linear
      calc(r * var(--kept) + var(--to-white))
      calc(g * var(--kept) + var(--to-white))
      calc(b * var(--kept) + var(--to-white)) / 1
    );
  }
}`;

/** A workspace can set the font, so each name is escaped: it can end neither the rule nor the style sheet. */
function fontNames(setting: string): string[] {
  const names = setting.split(",").map((name) => name.replace(/["']/g, "").trim());
  const escape = (character: string): string => `\\${character.codePointAt(0)?.toString(16)} `;
  // Without quotes, so that `monospace` and the like keep their meaning.
  return names.filter((name) => name !== "").map((name) => name.replace(/[^a-z]/giu, escape));
}

function fontRule({ fontFamily, fontSize }: TerminalLook, columns: number): string {
  const families = [...fontNames(fontFamily), "var(--usual-font)", "monospace"];
  const fitting = `(100cqw - 2px) / ${columns * USUAL_CELL_WIDTH}`;
  return `
section {
  --columns: ${columns};
  font-family: ${families.join(", ")};
  font-size: min(${fontSize}px, max(var(--min-font-size, ${MIN_FONT_SIZE}px), ${fitting}));
}`;
}

function ansiColour(colour: number, isBright = false): string {
  return `var(--ansi-${isBright && colour < PLAIN_COLOURS ? colour + PLAIN_COLOURS : colour})`;
}

function declarationsOf({ foreground, background, bold, dim, reverse }: Style, look: TerminalLook): string {
  let text = foreground === undefined ? "var(--ink)" : ansiColour(foreground, bold && look.isBoldBright);
  let behind = background === undefined ? "var(--paper)" : ansiColour(background);
  if (reverse) [text, behind] = [behind, text];
  if (dim) text = `color-mix(in srgb, ${text}, ${behind})`;
  const declarations = [`--text: ${text};`, `--behind: ${behind};`];
  if (background !== undefined || reverse) declarations.push("background: var(--behind);");
  if (bold) declarations.push("font-weight: bold;");
  return declarations.join(" ");
}

export function styleSheet({ columns, styles }: Picture, look: TerminalLook): string {
  const rules = [LAYOUT, fontRule(look, columns), contrastRule(look.minContrast)];
  for (const [role, style] of Object.entries(styles))
    rules.push(`.${role} { ${declarationsOf(style, look)} }`);
  return rules.join("\n");
}
