// Remembers what a document's names said before something overwrote them. It works on bytes, so it is the same in every editor.
import { makePrintable } from "../../../shared/printable";
import { nameOf } from "../../htop/syntax/entry";
import { knownEntries } from "../../htop/syntax/lookup";
import { readingsIn } from "../../rules/names/readings";
import type { Context } from "../../model/context";
import { bytesOfName } from "../../model/inspect-name";
import { utf8Text, type ByteString, type Text, type Word } from "../../text/bytes";
import type { NameReadings } from "../../text/readings";
import { versionsToKeep } from "./buffer/history";
import { keyOf, traceLines, type LineTraits } from "./buffer/pair-lines";

/** A name that is not UTF-8, and what it may say. */
interface FormerName extends NameReadings {
  bytes: ByteString;
}

export interface LostName {
  /** What stands in its place. */
  name: Word;
  former: FormerName;
  /** The version before this one still had it. */
  isNew: boolean;
}

interface Line {
  /** With U+FFFD for bad bytes, so that a save doesn't change it. */
  text: Text;
  /** The same before and after its name is overwritten. */
  outline: string;
  name?: Word;
  /** Its name has bytes that a save or a fix would replace. */
  isBad?: boolean;
  /** What its name is, or was before it was overwritten. */
  former?: FormerName;
}

interface Version {
  text: Text;
  lines: Line[];
}

const TRAITS: LineTraits<Line> = { outline: ({ outline }) => outline, hidden: ({ former }) => former?.bytes };

/** A save writes one mark for each ill-formed piece, and a fix one for each run. */
const MARKS = /[\uFFFD?]+/g;

/** The settings. Those between the screens help to tell which screen is which. */
function linesOf(context: Context): Line[] {
  const { file, screens, unusualNames } = context;
  const readingsFor = readingsIn(context);
  const names = new Map(screens.map((screen) => [screen.start, nameOf(screen)]));
  const unusual = new Map(unusualNames.map((name) => [name.start, name]));
  return knownEntries(file).map(({ start, end }) => {
    const text = utf8Text(file.text.slice(start, end));
    const name = names.get(start);
    if (!name) return { text, outline: text };
    const { isClean = true, isUtf8 = true } = unusual.get(name.start) ?? {};
    const marked = makePrintable(bytesOfName(name)).replace(MARKS, "?");
    const outline = `screen:${marked}${text.slice(keyOf(text).length)}`;
    const former = isUtf8
      ? undefined
      : { readings: [], isProbable: false, ...readingsFor(name), bytes: name.text };
    return { text, outline, name, isBad: !isClean, former };
  });
}

const mayBeOverwritten = ({ name, outline, former }: Line): boolean =>
  name !== undefined && !former && keyOf(outline).includes("?");

/** Once a name is overwritten, any further change to it is the user's own. */
const inherits = (line: Line, old: Line): boolean => old.isBad || line.name?.text === old.name?.text;

export class NameMemory {
  /** Unless the editor says otherwise, a return to an earlier text is an undo or a redo. */
  mayBeUndo = true;
  /** The latest is the first. None until the document has had a name that is not UTF-8. */
  private versions: Version[] = [];

  /** Takes in the document's next version. */
  follow(context: Context): LostName[] {
    if (this.versions.length === 0 && context.unusualNames.every(({ isUtf8 }) => isUtf8)) return [];
    const version = { text: utf8Text(context.file.text), lines: linesOf(context) };
    const lost = this.trace(version);
    const others = this.versions.filter(({ text }) => text !== version.text);
    this.versions = [version, ...others.slice(0, versionsToKeep(version.text.length))];
    return lost;
  }

  /** Gives each overwritten line the name of the line that it came from. */
  private trace({ text, lines }: Version): LostName[] {
    const [latest, ...earlier] = this.versions;
    if (!latest || !lines.some(mayBeOverwritten)) return [];
    const earlierLines = earlier.flatMap((version) => version.lines);
    const { pairs } = traceLines(latest.lines, lines, earlierLines, TRAITS);
    const origins = new Map(pairs.map(([old, line]) => [line, old]));
    const undoneTo = this.mayBeUndo && earlier.find((version) => version.text === text);
    const latestLines = new Set(latest.lines);
    return lines.flatMap((line, index) => {
      const origin = origins.get(line);
      const isSure = origin?.isBad || origin?.text === line.text;
      const old = undoneTo && !isSure ? undoneTo.lines[index] : origin;
      if (!line.name || !mayBeOverwritten(line) || !old?.former || !inherits(line, old)) return [];
      line.former = old.former;
      const isNew = latestLines.has(old) && old.name?.text === old.former.bytes;
      return { name: line.name, former: old.former, isNew };
    });
  }
}
