// What each role looks like in each of htop's colour schemes.
import type { Target } from "../machine/target";

/** In the order of the terminal's palette. */
export const COLOURS = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white", "gray"];

/** Colours are places in `COLOURS`. One that is absent is the terminal's own. */
export interface Style {
  foreground?: number;
  background?: number;
  bold?: true;
  dim?: true;
  reverse?: true;
}

const SCHEMES = ["default", "monochrome", "blackonwhite", "lightterminal", "midnight", "blacknight", "nord"];

// A word for each of SCHEMES: `foreground` or `foreground/background`. `-` is the terminal's own colour, `*` is bold,
// and `+` is bold where the dialect `hasBoldBlue`. Where no background is given, it is that of `blank`.
// prettier-ignore
const STYLE_TABLE = {
  blank:        "-           -        black/white black       white/blue  cyan/black  -",
  note:         "-/-         -/-      -/-         -/-         -/-         -/-         -/-",
  tab:          "black/blue  dim      *black      blue        cyan        cyan        *gray",
  tabEdge:      "blue/blue   dim      *black      blue        *yellow     -/-         *gray",
  openTab:      "black/green reverse  black/green black/green black/cyan  *green      black/cyan",
  openTabEdge:  "green/green reverse  green/green green/green cyan/cyan   *-/-        black/cyan",
  title:        "black/green reverse  black/green black/green black/cyan  black/green black/cyan",
  sortedTitle:  "black/cyan  reverse  black/cyan  black/cyan  black/white black/cyan  black/cyan",
  caption:      "cyan        -        blue        blue        cyan        cyan        -",
  label:        "cyan        -        blue        blue        cyan        cyan        -",
  value:        "*cyan       *-       black       black       *cyan       green       *-",
  faint:        "*gray       dim      blue        *gray       cyan        *gray       *gray",
  bracket:      "*-          *-       blue        blue        *yellow     *green      *-",
  emptyBar:     "*gray       dim      black       gray        cyan        cyan        *gray",
  graphTop:     "*cyan       *-       *blue       *cyan       *cyan       *green      *-",
  graph:        "cyan        -        blue        cyan        cyan        green       -",
  ledCaption:   "green       -        green       green       green       green       -",
  led:          "green       -        green       green       green       green       -",
  good:         "green       -        green       green       green       green       -",
  notice:       "*-          *-       *yellow     *white      *white      *-/-        *cyan",
  user:         "green       *-       green       green       *green      green       *-",
  nice:         "+blue       -        cyan        cyan        *cyan       blue        -",
  niceText:     "*blue       -        cyan        cyan        *cyan       *blue       -",
  system:       "red         *-       red         red         *red        red         *yellow",
  hardIrq:      "yellow      *-       blue        *blue       *black      *blue       *-",
  softIrq:      "magenta     *-       blue        blue        black       blue        *-",
  guest:        "cyan        dim      cyan        black       white       cyan        *gray",
  ioWait:       "*gray       -        *black      *black      *black      yellow      -",
  used:         "green       *-       green       green       *green      green       *yellow",
  shared:       "magenta     -        magenta     magenta     *magenta    magenta     -",
  compressed:   "*gray       dim      *black      gray        *black      yellow      *gray",
  buffers:      "+blue       -        cyan        cyan        *cyan       blue        -",
  buffersText:  "*blue       -        cyan        cyan        *cyan       *blue       -",
  cache:        "yellow      -        yellow      yellow      *yellow     yellow      -",
  available:    "*cyan       *-       black       black       *cyan       green       *-",
  swap:         "red         *-       red         red         red         red         *-",
  swapCache:    "yellow      -        yellow      yellow      *yellow     yellow      -",
  frontswap:    "*gray       dim      *black      gray        *black      yellow      *gray",
  packed:       "*blue       -        cyan        cyan        cyan        blue        -",
  unpacked:     "yellow      -        yellow      yellow      yellow      yellow      -",
  running:      "*green      *-       green       green       *green      *green      *-",
  threads:      "green       *-       blue        blue        green       green       -",
  latest:       "*-          *-       black       black       *white      *green      *-",
  earlier:      "*cyan       -        black       black       white       green       -",
  earliest:     "cyan        dim      black       black       *black      green       *gray",
  load:         "*-          *-       black       white       *white      *-/-        *-",
  uptime:       "*cyan       *-       yellow      yellow      *yellow     green       *-",
  clock:        "*-          *-       black       white       white       green       *-",
  date:         "*-          *-       black       white       white       -/-         *-",
  host:         "*-          *-       black       white       white       green       *cyan",
  written:      "+blue       -        yellow      yellow      black       blue        -",
  limit:        "*blue       *-       blue        *blue       *red        *blue       *yellow",
  arcFrequent:  "+blue       -        cyan        cyan        *white      blue        -",
  arcPacked:    "+blue       *-       cyan        cyan        *white      blue        *-",
  arcHeaders:   "cyan        *-       yellow      black       *yellow     yellow      *-",
  arcOther:     "magenta     dim      magenta     *magenta    *magenta    magenta     *gray",
  arcRatio:     "magenta     *-       magenta     *magenta    *magenta    magenta     *-",
};

export type Role = keyof typeof STYLE_TABLE;
export type Styles = Record<Role, Style>;

// prettier-ignore
const NEW_MEMORY_STYLES: Partial<typeof STYLE_TABLE> = {
  shared:       "magenta     -        cyan        cyan        *cyan       blue        -",
  compressed:   "*gray       -        yellow      yellow      *yellow     yellow      -",
  buffers:      "*blue       -        magenta     magenta     *magenta    magenta     -",
  buffersText:  "*blue       -        magenta     magenta     *magenta    magenta     -",
  cache:        "yellow      dim      *black      gray        *black      yellow      *gray",
  available:    "cyan        -        red         blue        cyan        cyan        -",
};

function parseStyle(word: string, usualBackground: string, target: Target): Style {
  const [foreground = "", background = usualBackground] = word.replace(/^[*+]/, "").split("/");
  const style: Style = {};
  if (COLOURS.includes(foreground)) style.foreground = COLOURS.indexOf(foreground);
  if (COLOURS.includes(background)) style.background = COLOURS.indexOf(background);
  if (word.startsWith("*") || (word.startsWith("+") && target.dialect.hasBoldBlue)) style.bold = true;
  if (foreground === "dim" || foreground === "reverse") style[foreground] = true;
  return style;
}

export function stylesOf(scheme: string, target: Target): Styles {
  // "Broken gray" is the default scheme for terminals that can't show gray.
  const lacksGray = scheme === "brokengray";
  const place = Math.max(0, SCHEMES.indexOf(scheme));
  const wordIn = (row: string): string => {
    const word = row.split(/ +/)[place] ?? "-";
    return lacksGray && word === "*gray" ? "-" : word;
  };
  const [, usualBackground = "-"] = wordIn(STYLE_TABLE.blank).split("/");
  const table = target.dialect.hasNewMemoryColours ? { ...STYLE_TABLE, ...NEW_MEMORY_STYLES } : STYLE_TABLE;
  const styles = Object.entries(table).map(([role, row]) => [
    role,
    parseStyle(wordIn(row), usualBackground, target),
  ]);
  return Object.fromEntries(styles) as Styles;
}
