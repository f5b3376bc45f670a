// The files of the user's that htop doesn't read, and why.
import { dirname, join } from "node:path";
import type { Text } from "../../text/bytes";
import { escapeText } from "../../text/display";
import { candidateAt, type Candidate, type UserFile } from "./index";
import { isMine, statsOf, type Obstacle, type ObstacleKind } from "./place";

export type Reason =
  | "obstacle"
  | "empty"
  | "too-new"
  | "incomplete"
  | "linked-legacy-file"
  | "second-file"
  | "overridden"
  | "misplaced";

export interface PassedOver extends Candidate {
  reason: Reason;
}

function reasonFor(candidate: Candidate, file: UserFile): Reason | undefined {
  const { usual, legacy, reads, tried, variable } = file;
  const { path, stats, obstacle, content } = candidate;
  const isSought = candidate === usual || (tried.includes(candidate) && reads !== usual);
  if (isSought && stats?.isFile() && stats.size === 0) return "empty";
  if (isSought && obstacle) return "obstacle";
  const isRejected = content === "too-new" || content === "incomplete";
  if (isSought && isRejected && tried.includes(candidate)) return content;
  if (!stats?.isFile() || stats.size === 0) return undefined;

  if (candidate === usual) return "second-file";
  if (variable?.name === "HTOPRC" || path === file.standard) return "overridden";
  if (candidate !== legacy) return "misplaced";
  return legacy.isLink ? "linked-legacy-file" : "second-file";
}

export function passedOver(file: UserFile): PassedOver[] {
  const { usual, legacy, standard, reads, target, variable } = file;
  // People leave out the folder `htop`.
  const misplaced = [standard, ...(variable?.name === "XDG_CONFIG_HOME" ? [usual.path] : [])].map((path) =>
    join(dirname(dirname(path)), "htoprc"),
  );
  const others = [standard, ...misplaced].map((path) => candidateAt(path, target));
  const seen = new Set([reads?.realPath]);
  const passed: PassedOver[] = [];
  for (const candidate of [usual, legacy, ...others]) {
    const reason = reasonFor(candidate, file);
    const cause = candidate.obstacle?.path ?? candidate.realPath;
    if (!reason || seen.has(candidate.realPath) || seen.has(cause)) continue;
    seen.add(candidate.realPath).add(cause);
    passed.push({ ...candidate, reason });
  }
  return passed;
}

const OBSTACLE_WORDS: Record<ObstacleKind, string> = {
  unreadable: "can't be read (permission denied)",
  unwritable: "is read-only",
  locked: "is immutable, or on a read-only file system",
  "mount-point": "is mounted by itself, so it can't be replaced",
  "broken-link": "is a link that leads nowhere",
  "not-a-file": "is not a regular file",
  "not-a-folder": "is not a folder",
  "missing-folder": "is not there, and htop doesn't make it",
  "empty-variable": "HTOPRC is set, but empty",
  "linked-legacy-file": "is a link",
};

export const ownerOf = (path: string): Text => (statsOf(path)?.uid === 0 ? "root" : "another user");

/** `subject` is a path that the sentence has named already. */
export function describeObstacle({ kind, path }: Obstacle, subject?: string): Text {
  const name = statsOf(path)?.isDirectory() && kind !== "not-a-file" ? "the folder " : "";
  const what = path === subject ? "it" : `${name}${escapeText(path)}`;
  const owner = kind === "unreadable" && !isMine(path) ? ` belongs to ${ownerOf(path)}, and` : "";
  return path === "" ? OBSTACLE_WORDS[kind] : `${what}${owner} ${OBSTACLE_WORDS[kind]}`;
}

function describeReason({ path, reason, obstacle }: PassedOver, file: UserFile): Text {
  const { target, variable, reads, usual } = file;
  switch (reason) {
    case "obstacle":
      return obstacle ? describeObstacle(obstacle, path) : "";
    case "empty":
      return "it is empty";
    case "too-new":
      return `its format is too new for ${target.label}`;
    case "incomplete":
      return `it has no "fields=" line, which ${target.label} needs`;
    case "linked-legacy-file":
      return "it is a link, and htop takes only a real file under that name";
    case "second-file":
      return `${escapeText((reads ?? usual).path)} comes first`;
    case "overridden":
      return `${variable?.name} is set, and sends it elsewhere`;
    case "misplaced":
      return `the place for it is ${escapeText(usual.path)}`;
  }
}

export const describePassing = (passed: PassedOver, file: UserFile): Text =>
  `htop ${passed.path ? `passes over ${escapeText(passed.path)}` : "reads no file of yours"}: ${describeReason(passed, file)}`;
