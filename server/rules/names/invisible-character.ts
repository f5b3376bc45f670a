import { decode } from "../../../shared/utf8";
import { measureName } from "../../htop/drawing/screen-name";
import { nameOf } from "../../htop/syntax/entry";
import { bytes, NO_BYTES, type Span } from "../../text/bytes";
import { remove } from "../../text/edits";
import { quickFix } from "../support/fix";
import { bytesOfName, spanOver, type UnusualName } from "../../model/inspect-name";
import type { Report, Rule } from "../support/rule";
import { describeCharacter } from "./character-names";
import { replaceInName } from "../../edit/name";

const within = (codePoint: number, first: number, last: number): boolean =>
  codePoint >= first && codePoint <= last;

const reorders = (codePoint: number): boolean =>
  within(codePoint, 0x202a, 0x202e) || within(codePoint, 0x2066, 0x2069);
const isTag = (codePoint: number): boolean => within(codePoint, 0xe0020, 0xe007f);

/** Thai, Lao, Myanmar and Khmer mark the gaps between words with a zero-width space. */
const isUnspacedScript = (codePoint: number): boolean =>
  within(codePoint, 0x0e00, 0x0eff) || within(codePoint, 0x1000, 0x109f) || within(codePoint, 0x1780, 0x17ff);

/** Latin, Greek, Cyrillic, and the Chinese, Japanese and Korean scripts have no use for joiners. */
const mayJoin = (codePoint: number): boolean =>
  codePoint >= 0x590 && !within(codePoint, 0x3041, 0x9fff) && !within(codePoint, 0xac00, 0xd7a3);

const RIGHT_TO_LEFT = /[\xD6\xD7\xD9-\xDF]|\xD8[\xA0-\xBF]|\xEF[\xAD-\xB3\xB9\xBA]/;

function isStray(codePoint: number, before: number, after: number, hasRightToLeft: boolean): boolean {
  if (reorders(codePoint) || codePoint === 0xfeff || within(codePoint, 0x2060, 0x2064)) return true;
  if (codePoint === 0x200b) return !isUnspacedScript(before) || !isUnspacedScript(after);
  if (codePoint === 0x200c || codePoint === 0x200d) return !mayJoin(before) && !mayJoin(after);
  if (codePoint === 0x200e || codePoint === 0x200f || codePoint === 0x061c) return !hasRightToLeft;
  if (within(codePoint, 0xfe00, 0xfe0f)) return before < 0x80 && !/[\d#*]/.test(String.fromCharCode(before));
  return isTag(codePoint) && before !== 0x1f3f4 && !isTag(before);
}

interface Stray extends Span {
  codePoint: number;
}

function straysIn(name: UnusualName): Stray[] {
  const hasRightToLeft = RIGHT_TO_LEFT.test(name.text);
  const pieces = decode(bytesOfName(name));
  const strays: Stray[] = [];
  let before = 0;
  let next = pieces.next();
  while (!next.done) {
    const piece = next.value;
    next = pieces.next();
    const codePoint = piece.kind === "character" ? piece.codePoint : 0;
    const after = !next.done && next.value.kind === "character" ? next.value.codePoint : 0;
    if (isStray(codePoint, before, after, hasRightToLeft)) {
      const start = name.start + piece.offset;
      strays.push({ start, end: start + piece.length, codePoint });
    } else {
      before = codePoint;
    }
  }
  return strays;
}

function reportStrays(name: UnusualName, first: Stray, strays: Stray[], report: Report): void {
  // Name the one that does the most harm.
  const { codePoint } = strays.find((stray) => reorders(stray.codePoint)) ?? first;
  const character = describeCharacter(codePoint, "a format character");
  const effect = reorders(codePoint) ? "can reorder the text after it" : "only pads the tab";
  const others = strays.length > 1 ? `. The name has ${strays.length - 1} more` : "";
  const title = strays.length > 1 ? "Remove the invisible characters" : "Remove the invisible character";
  report(spanOver(first, strays), `${character} is invisible, and ${effect}${others}`, [
    quickFix(title, replaceInName(name, strays, NO_BYTES)),
  ]);
}

export const invisibleCharacter: Rule = {
  code: "invisible-character",
  severity: "warning",
  summary: "A screen name has an invisible character, or nothing visible.",
  explanation:
    "Bidirectional overrides and isolates reorder the text after them, and a stray zero-width space or byte order mark makes two names look alike. The editor offers to remove them. The joiners and selectors that emoji, Persian and Indic text need are left alone. An empty name, which htop's Setup can write, is only an info.",
  example: bytes`screen:log\xE2\x80\xAEgpj=PID Command\n`,
  check({ unusualNames, screens }, report) {
    for (const name of unusualNames) {
      const strays = straysIn(name);
      const [first] = strays;
      if (first) {
        reportStrays(name, first, strays, report);
      } else if (name.isClean && measureName(name.text).columns === 0) {
        report(name, "This name has nothing visible, so htop draws a blank tab", [
          quickFix("Leave the name empty", remove(name)),
        ]);
      }
    }
    for (const screen of screens) {
      if (screen.keyInfo.suffix !== "" || screen.value === "") continue;
      const span = { start: screen.keyStart, end: nameOf(screen).end };
      report(span, "This name is empty, so htop draws its tab as []", [], "info");
    }
  },
};
