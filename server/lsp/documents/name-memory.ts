// Remembers what a document's names said before something overwrote them. It works on bytes, so it is the same in every editor.
import { makePrintable } from "../../../shared/printable";
import { nameOf } from "../../htop/syntax/entry";
import { knownEntries } from "../../htop/syntax/lookup";
import { readingsIn } from "../../rules/names/readings";
import type { Context } from "../../rules/support/context";
import { bytesOfName } from "../../rules/support/inspect-name";
import type { ByteString, Word } from "../../text/bytes";
import type { NameReadings } from "../../text/readings";
import { versionsToKeep } from "./buffer/history";
import { pairByKey } from "./buffer/pair-lines";

/** A name that is not UTF-8, and what it may say. */
interface ReadableName extends NameReadings {
  bytes: ByteString;
}

export interface LostName {
  /** What stands in its place. */
  name: Word;
  former: ReadableName;
  /** The version before this one still had it. */
  isNew: boolean;
}

interface Line {
  text: ByteString;
  /** For a screen, the same before and after its name is overwritten. */
  key: string;
  name?: Word;
  /** Its name has bytes that a save or a fix would replace. */
  isBad: boolean;
  /** What its name is, or was before it was overwritten. */
  readable?: ReadableName;
}

interface Version {
  text: ByteString;
  lines: Line[];
}

/** A save writes one mark for each ill-formed piece, and a fix one for each run. */
const MARKS = /[\uFFFD?]+/g;

const screenKey = (name: Word): string => `screen:${makePrintable(bytesOfName(name)).replace(MARKS, "?")}`;

/** The settings. Those between the screens help to tell which screen is which. */
function linesOf(context: Context): Line[] {
  const { file, screens, unusualNames } = context;
  const readingsFor = readingsIn(context);
  const names = new Map(screens.map((screen) => [screen.start, nameOf(screen)]));
  const badNames = new Map(unusualNames.filter(({ isClean }) => !isClean).map((name) => [name.start, name]));
  return knownEntries(file).map(({ start, end }) => {
    const text = file.text.slice(start, end);
    const name = names.get(start);
    if (!name) return { text, key: text, isBad: false };
    const badName = badNames.get(name.start);
    const found = badName && readingsFor(badName);
    const readable = found?.readings.length ? { ...found, bytes: name.text } : undefined;
    return { text, key: screenKey(name), name, isBad: badName !== undefined, readable };
  });
}

const mayBeOverwritten = ({ name, key, readable }: Line): boolean =>
  name !== undefined && !readable && key.includes("?");

const hasSameName = (line: Line, old: Line): boolean => line.name?.text === old.name?.text;
const stillHasName = ({ name, readable }: Line): boolean => name?.text === readable?.bytes;

/** Once a name is overwritten, any further change to it is the user's own. */
const inherits = (line: Line, old: Line): boolean => old.isBad || hasSameName(line, old);

export class NameMemory {
  /** The latest is the first. None until the document has had a name that is not UTF-8. */
  private versions: Version[] = [];

  /** Takes in the document's next version. */
  follow(context: Context): LostName[] {
    if (this.versions.length === 0 && context.unusualNames.every(({ isUtf8 }) => isUtf8)) return [];
    const version = { text: context.file.text, lines: linesOf(context) };
    const lost = this.trace(version);
    const others = this.versions.filter(({ text }) => text !== version.text);
    this.versions = [version, ...others.slice(0, versionsToKeep(version.text.length))];
    return lost;
  }

  /** Gives each line the name that it had in the last version with that line. An earlier one tells of an undo or a paste. */
  private trace({ text, lines }: Version): LostName[] {
    const [latest, ...earlier] = this.versions;
    if (!latest) return [];
    const undoneTo = earlier.filter((version) => version.text === text);
    const untraced = new Set(lines.filter(mayBeOverwritten));
    const lost: LostName[] = [];
    for (const version of [latest, ...undoneTo, ...earlier]) {
      if (untraced.size === 0) break;
      for (const [old, line] of pairByKey(version.lines, lines, ({ key }) => key).pairs) {
        // A change from another name tells nothing: it may be an undo.
        if (!old.readable && !hasSameName(line, old)) continue;
        if (!untraced.delete(line) || !line.name || !old.readable || !inherits(line, old)) continue;
        line.readable = old.readable;
        lost.push({ name: line.name, former: old.readable, isNew: version === latest && stillHasName(old) });
      }
    }
    return lost.sort((a, b) => a.name.start - b.name.start);
  }
}
