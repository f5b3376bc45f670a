// Most names that are not UTF-8 are good names in another encoding. This finds what they may say.
import type { chardet } from "jschardet";
import { makePrintable } from "../../shared/printable";
import { decode, Utf8Validator } from "../../shared/utf8";
import { toBuffer, type ByteString, type Text } from "./bytes";
import { decodeStrictly } from "./encodings";
import { implausibility, mixesScripts } from "./implausibility";

export type Detector = typeof chardet.detectAll;

export interface NameReading {
  /** Its WHATWG name. */
  encoding: string;
  name: Text;
}

export interface NameReadings {
  /** Distinct, and the best first. None if the name is more likely UTF-8 cut short. */
  readings: NameReading[];
  /** The best one reads as a word of some language. */
  isProbable: boolean;
}

export const probableReading = (found: NameReadings | undefined): NameReading | undefined =>
  found?.isProbable ? found.readings[0] : undefined;

/** By WHATWG name: the detector's name for it, and how much less likely it is before any byte is seen. */
const ENCODINGS: Record<string, [detected: string, rarity: number]> = {
  "windows-1252": ["cp1252", 0],
  "windows-1250": ["cp1250", 0.2],
  "iso-8859-2": ["iso8859-2", 0.2],
  "windows-1251": ["cp1251", 0],
  "koi8-r": ["koi8-r", 0],
  shift_jis: ["cp932", 0],
  "euc-jp": ["euc_jis_2004", 0],
  gbk: ["gb18030", 0],
  big5: ["big5hkscs", 0],
  "euc-kr": ["cp949", 0],
  "windows-1253": ["cp1253", 0],
  "windows-1254": ["cp1254", 0.2],
  "windows-1255": ["cp1255", 0],
  "windows-1256": ["cp1256", 0],
  "windows-874": ["cp874", 0],
  "windows-1257": ["cp1257", 1],
  "iso-8859-7": ["iso8859-7", 1],
  "koi8-u": ["koi8-u", 1],
  ibm866: ["cp866", 1],
};

// The detector takes a few milliseconds for each name.
const MAX_NAMES = 64;
const MAX_NAME_LENGTH = 256;
const MAX_CACHED_NAMES = 1000;
const MAX_READINGS = 3;

// A score is the logarithm of the detector's confidence, less these.
const MIN_CONFIDENCE = 0.002;
const COST_OF_IMPLAUSIBILITY = 2;
/** The most that one other name can count against an encoding. All together count twice that: files may mix encodings. */
const MAX_DOUBT = 2;
const PROBABLE_SCORE = Math.log(2 * MIN_CONFIDENCE);
/** A probable reading of this many characters hides those that it leads by this score: `Сервер` hides `Ρεπβεπ`. */
const CLEAR_LENGTH = 5;
const CLEAR_LEAD = 1;

/** Private use and C1 controls are how decoders pass over a byte that means nothing. ASCII stays as it is. */
export function readAs(name: ByteString, encoding: string): Text | undefined {
  const text = decodeStrictly(name, encoding);
  if (text === undefined || /\p{Co}|\uFFFD/u.test(text)) return undefined;
  const beyondAscii = text.replace(/[\0-\x7F]/g, "");
  return makePrintable(beyondAscii) === beyondAscii ? text : undefined;
}

/** Its one fault is at its end, where a character starts and doesn't finish. */
function isCutAtEnd(name: ByteString): boolean {
  return new Utf8Validator().feed(toBuffer(name)) === "incomplete";
}

/** Whether a name is UTF-8 with some damage, as when it was cut at a length in bytes. */
export function isOtherwiseUtf8(name: ByteString): boolean {
  const pieces = [...decode(toBuffer(name.slice(0, MAX_NAME_LENGTH)))];
  const invalid = pieces.filter((piece) => piece.kind === "invalid");
  const lengths = pieces.filter(({ kind }) => kind === "character").map(({ length }) => length);
  // Other encodings often hold a pair of bytes that is UTF-8 by chance, and seldom a longer run.
  const longCharacters = lengths.filter((length) => length > 2).length;
  const pairs = lengths.filter((length) => length === 2).length;
  if (isCutAtEnd(name)) return longCharacters + pairs > 0;
  return longCharacters >= invalid.length || pairs + longCharacters > 2 * invalid.length;
}

interface Candidate extends NameReading {
  score: number;
  implausibility: number;
}

function findCandidates(name: ByteString, detector: Detector): Candidate[] {
  const includeEncodings = Object.values(ENCODINGS).map(([detected]) => detected);
  const results = detector(toBuffer(name), {
    includeEncodings,
    ignoreThreshold: true,
    compatNames: false,
  });
  return Object.entries(ENCODINGS).flatMap(([encoding, [detected, rarity]]) => {
    const text = readAs(name, encoding);
    if (text === undefined) return [];
    const confidence = results.find((result) => result.encoding === detected)?.confidence ?? 0;
    const cost = COST_OF_IMPLAUSIBILITY * implausibility(text);
    const score = Math.log(confidence + MIN_CONFIDENCE) - cost - rarity;
    return { encoding, name: text, score, implausibility: implausibility(text) };
  });
}

/** The same names come again at every keystroke, and the detector would slow each down. */
const cache = new Map<ByteString, Candidate[]>();

function candidatesFor(name: ByteString, detector: Detector): Candidate[] {
  if (cache.size > MAX_CACHED_NAMES) cache.clear();
  const candidates = cache.get(name) ?? findCandidates(name, detector);
  cache.set(name, candidates);
  return candidates;
}

/** How much worse than its best an encoding reads a name. */
function doubtFrom(candidates: Candidate[], encoding: string): number {
  const best = Math.max(...candidates.map(({ score }) => score));
  const own = candidates.find((candidate) => candidate.encoding === encoding)?.score ?? -Infinity;
  return Math.min(MAX_DOUBT, best - own);
}

function rank(candidates: Candidate[], others: Candidate[][]): NameReadings | undefined {
  const doubts = candidates.map(({ encoding }) =>
    others.reduce((sum, other) => sum + doubtFrom(other, encoding), 0),
  );
  const leastDoubt = Math.min(...doubts);
  const ranked = candidates
    .map((candidate, index) => {
      const doubt = Math.min(2 * MAX_DOUBT, (doubts[index] ?? 0) - leastDoubt);
      return { ...candidate, scoreInFile: candidate.score - doubt };
    })
    .sort((a, b) => b.scoreInFile - a.scoreInFile);
  const distinct = ranked.filter(
    ({ name }, index) => ranked.findIndex((other) => other.name === name) === index,
  );
  // Beside `Pamięć`, nobody wants `Pami±ć`.
  const leastImplausibility = Math.min(...distinct.map((reading) => reading.implausibility));
  const offered = distinct
    .filter((reading, index) => index === 0 || reading.implausibility < leastImplausibility + 1)
    .filter(({ name }) => !mixesScripts(name))
    .slice(0, MAX_READINGS);
  const [best] = offered;
  if (!best) return undefined;
  const isProbable = best.score >= PROBABLE_SCORE && best.implausibility < 1;
  const isClear = isProbable && [...best.name].length >= CLEAR_LENGTH;
  const readings = offered
    .filter(({ scoreInFile }) => !isClear || best.scoreInFile - scoreInFile < CLEAR_LEAD)
    .map(({ encoding, name }) => ({ encoding, name }));
  return { readings, isProbable };
}

const mayHaveReadings = (name: ByteString): boolean =>
  name.length <= MAX_NAME_LENGTH && !/[\0-\x1F\x7F]/.test(name) && !isOtherwiseUtf8(name);

/** For the names of one file that are not UTF-8. The first ones count as evidence for the others. */
export function readingsOf(
  names: ByteString[],
  detector: Detector,
  maxNames = MAX_NAMES,
): Map<ByteString, NameReadings> {
  const candidates = new Map<ByteString, Candidate[]>();
  for (const name of new Set(names)) {
    if (candidates.size < maxNames && mayHaveReadings(name))
      candidates.set(name, candidatesFor(name, detector));
  }
  const readable = [...candidates].filter(([, found]) => found.length > 0);
  const evidence = readable.slice(0, MAX_NAMES).map(([, found]) => found);
  const all = new Map<ByteString, NameReadings>();
  for (const [name, own] of readable) {
    const others = evidence.filter((found) => found !== own);
    const ranked = rank(own, others);
    if (!ranked) continue;
    // ASCII and half a character is more likely that than a word that reads oddly.
    all.set(name, ranked.isProbable || !isCutAtEnd(name) ? ranked : { readings: [], isProbable: false });
  }
  return all;
}
