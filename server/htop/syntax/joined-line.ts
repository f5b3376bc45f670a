// Several settings on one line: after a lost line end, or as htop's crash report prints them.
import type { ByteString, Span } from "../../text/bytes";
import type { Line } from "./entry";
import { KNOWN_KEYS, SCREEN_KEY } from "./keys";
import { MASK } from "./template";
import { commentStart } from "./value";

export interface JoinedLine extends Line {
  /** What stands where each line end belongs. It is empty where nothing does. */
  joints: Span[];
  /** What stands after the last setting, as the crash report's last `;` does. */
  tail: Span;
}

const MAX_KEY_LENGTH = 40;
const MAX_JOINT_LENGTH = 16;
const FIRST_KEY = /^[ \t]*(?:[\w.]+[ \t]*$|screen:)/;
// `\n` is what `echo` leaves of a line end.
const JOINT = /(?:\\[rn]|[ \t;,])*$/;
const MARKED_KEY = /(?<=;|\\n)[\w.]+$/;
// Other comments may quote a setting.
const END_OF_HTOPS_COMMENT = /^#[^=]*?(?:not human-friendly|in the todo list\))\.(?=[\w.])/;

const jointLength = (value: string): number => JOINT.exec(value.slice(-MAX_JOINT_LENGTH))?.[0].length ?? 0;

/** Where the key starts that a text ends with, or -1. After a `;`, any key will do. */
function lastKeyStart(piece: string): number {
  const screen = piece.indexOf(SCREEN_KEY);
  if (screen >= 0) return screen;
  const from = Math.max(0, piece.length - MAX_KEY_LENGTH);
  const marked = piece.slice(from).search(MARKED_KEY);
  if (marked >= 0) return from + marked;
  for (let start = from; start < piece.length; start++) {
    if (piece[start - 1] !== "_" && KNOWN_KEYS.has(piece.slice(start))) return start;
  }
  return -1;
}

/** Each piece between two `=` signs is a value, and perhaps the next key. */
function findJoints(pieces: string[], lineStart: number, textsJoinedByTags: Set<number>): Span[] {
  const [firstKey = "", ...rest] = pieces;
  const joints: Span[] = [];
  let offset = lineStart + firstKey.length + 1;
  for (const [index, piece] of rest.slice(0, -1).entries()) {
    const keyStart = lastKeyStart(piece.trimEnd());
    const value = keyStart < 0 ? piece : piece.slice(0, keyStart);
    if (commentStart(value) >= 0) break;
    const end = offset + keyStart;
    const isPartOfName = index === 0 && keyStart === 0 && firstKey.includes(SCREEN_KEY);
    // A tag may print the line end, or choose between two lines.
    const mayBeApart = value.endsWith(MASK) && !textsJoinedByTags.has(end);
    if (keyStart >= 0 && !isPartOfName && !mayBeApart) joints.push({ start: end - jointLength(value), end });
    offset += piece.length + 1;
  }
  return joints;
}

/** Undefined for a line that holds one setting at most. */
export function joinedLine(
  text: ByteString,
  line: Line,
  textsJoinedByTags: Set<number>,
): JoinedLine | undefined {
  const typed = text.slice(line.start, line.end);
  const comment = END_OF_HTOPS_COMMENT.exec(typed)?.[0].length ?? 0;
  const pieces = typed.slice(comment).split("=");
  if (pieces.length < 2 || !FIRST_KEY.test(pieces[0] ?? "") || typed.includes("\0")) return undefined;

  const firstKeyAt = line.start + comment;
  const joints = findJoints(pieces, firstKeyAt, textsJoinedByTags);
  if (comment > 0) joints.unshift({ start: firstKeyAt, end: firstKeyAt });
  if (joints.length === 0) return undefined;
  return { ...line, joints, tail: { start: line.end - jointLength(typed), end: line.end } };
}
