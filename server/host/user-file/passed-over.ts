// The files of the user's that htop doesn't read, and why.
import { basename, dirname, join } from "node:path";
import type { Text } from "../../text/bytes";
import { escapeText } from "../../text/display";
import { looksLikeHtoprc } from "../file-content";
import { readFile } from "../read-file";
import { candidateAt, type Candidate, type UserFile } from "./index";
import { attempt, isMine, missingTarget, pathsIn, statsOf, type Obstacle, type ObstacleKind } from "./place";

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

/** htop's own unfinished files count too. */
const BACKUP_NAME = /\.(bak|backup|old|orig|save|sw.|tmp)(\b|\d)|~$/;

/** The configs of any name at a path or in it, and each `htoprc` one folder further down. */
export function configsAt(path: string): string[] {
  const entries = pathsIn(path).filter((entry) => !BACKUP_NAME.test(basename(entry)));
  const paths = [path, ...entries, ...entries.map((entry) => join(entry, "htoprc"))];
  return paths.filter((candidate) => attempt(() => looksLikeHtoprc(readFile(candidate))));
}

export function passedOver(file: UserFile): PassedOver[] {
  const { usual, legacy, standard, reads, target, variable } = file;
  const isNamed = variable?.name === "HTOPRC";
  // People leave out the folder `htop`, add one, or choose another name.
  const tooHigh = [standard, isNamed ? standard : usual.path].map((path) => join(path, "../../htoprc"));
  const misnamed = isNamed || usual.obstacle ? [] : configsAt(dirname(usual.path));
  const others = [standard, ...tooHigh, ...misnamed].map((path) => candidateAt(path, target));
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
  "broken-link": "is a link that leads back to itself",
  "not-a-file": "is not a regular file",
  "not-a-folder": "is not a folder",
  "missing-folder": "is missing, and htop doesn't create it",
  "empty-variable": "HTOPRC is set, but empty",
  "linked-legacy-file": "is a link",
};

export const ownerOf = (path: string): Text => (statsOf(path)?.uid === 0 ? "root" : "another user");

/** `subject` is a path that the sentence has named already. */
export function describeObstacle({ kind, path }: Obstacle, subject?: string): Text {
  const name = statsOf(path)?.isDirectory() && kind !== "not-a-file" ? "the folder " : "";
  const what = path === subject ? "it" : `${name}${escapeText(path)}`;
  const target = kind === "broken-link" && missingTarget(path);
  if (target) return `${what} is a link to ${escapeText(target)}, which is missing`;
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
      return "a file of that name may not be a link";
    case "second-file":
      return `${escapeText((reads ?? usual).path)} comes first`;
    case "overridden":
      return `${variable?.name} is set to another place`;
    case "misplaced":
      return `it belongs at ${escapeText(usual.path)}`;
  }
}

export const describePassing = (passed: PassedOver, file: UserFile): Text =>
  `htop ${passed.path ? `ignores ${escapeText(passed.path)}` : "reads no file of yours"}: ${describeReason(passed, file)}`;
