// What is at a path, and what this user may do there. Nothing is changed.
import { accessSync, constants, lstatSync, readdirSync, readlinkSync, statSync, type Stats } from "node:fs";
import { dirname, isAbsolute, join, sep } from "node:path";
import { toEscapedText } from "../../text/bytes";
import { realPathOf, systemPath } from "../read-file";
import { errorCode } from "../user-error";

/** Linux's own limit. */
const MAX_LINKS = 40;
const OWNER_MAY_WRITE = 0o200;

export type ObstacleKind =
  /** A file that may not be read, or a folder that may not be entered. */
  | "unreadable"
  | "unwritable"
  /** By its file system, or as an immutable file. */
  | "locked"
  | "mount-point"
  | "broken-link"
  | "not-a-file"
  | "not-a-folder"
  | "missing-folder"
  | "empty-variable"
  | "linked-legacy-file";

export interface Obstacle {
  kind: ObstacleKind;
  /** The file, link or folder that is in the way. */
  path: string;
}

export interface Place {
  path: string;
  /** With every link followed, also where they lead to nothing. */
  realPath: string;
  isLink: boolean;
  /** Of what is at `realPath`. */
  stats: Stats | undefined;
  /** What keeps a file here from being read. A missing file has none. */
  obstacle: Obstacle | undefined;
}

export function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function failureOf(action: () => unknown): string | undefined {
  try {
    action();
    return undefined;
  } catch (error) {
    return errorCode(error);
  }
}

export const statsOf = (path: string): Stats | undefined => attempt(() => statSync(systemPath(path)));
/** Of a link itself. */
export const entryAt = (path: string): Stats | undefined => attempt(() => lstatSync(systemPath(path)));

/** The paths of a folder's entries, in order. */
export const pathsIn = (folder: string): string[] =>
  (attempt(() => readdirSync(systemPath(folder), "buffer")) ?? [])
    .map((name) => join(folder, toEscapedText(name)))
    .sort();

export const isMine = (path: string): boolean => entryAt(path)?.uid === process.geteuid?.();
export const isRoot = (): boolean => process.geteuid?.() === 0;
export const hasReadOnlyMode = (path: string): boolean =>
  ((statsOf(path)?.mode ?? 0) & OWNER_MAY_WRITE) === 0;

export const accessFailure = (path: string, mode: number): string | undefined =>
  failureOf(() => accessSync(systemPath(path), mode));

/** The path, then each folder above it. */
export const ancestry = (path: string): string[] =>
  dirname(path) === path ? [path] : [path, ...ancestry(dirname(path))];

export const nearestEntry = (path: string): string => ancestry(path).find(entryAt) ?? path;

export function followLinks(path: string, linksLeft = MAX_LINKS): string {
  const nearest = nearestEntry(path);
  const rest = path.slice(nearest.length);
  const real = attempt(() => realPathOf(nearest));
  if (real !== undefined) return join(real, rest);
  const target = attempt(() => toEscapedText(readlinkSync(systemPath(nearest), "buffer")));
  if (target === undefined || linksLeft === 0) return path;
  const start = isAbsolute(target) ? "" : `${followLinks(dirname(nearest))}${sep}`;
  return followLinks(`${start}${target}${rest}`, linksLeft - 1);
}

/** What a broken link leads to. Undefined if it goes round in a circle. */
export function missingTarget(link: string): string | undefined {
  const target = followLinks(link);
  return entryAt(target) ? undefined : target;
}

/** For a path at which nothing can be seen. */
function obstacleOnTheWay(path: string): Obstacle | undefined {
  if (path === "") return { kind: "empty-variable", path };
  if (failureOf(() => statSync(systemPath(path))) === "EACCES")
    return { kind: "unreadable", path: nearestEntry(followLinks(path)) };
  const nearest = nearestEntry(path);
  const stats = statsOf(nearest);
  if (!stats) return { kind: "broken-link", path: nearest };
  return stats.isDirectory() ? undefined : { kind: "not-a-folder", path: nearest };
}

function readingObstacle(realPath: string, stats: Stats): Obstacle | undefined {
  if (!stats.isFile()) return { kind: "not-a-file", path: realPath };
  return accessFailure(realPath, constants.R_OK) ? { kind: "unreadable", path: realPath } : undefined;
}

export function placeAt(path: string): Place {
  const realPath = path && followLinks(path);
  const stats = statsOf(path);
  const obstacle = stats ? readingObstacle(realPath, stats) : obstacleOnTheWay(path);
  return { path, realPath, isLink: entryAt(path)?.isSymbolicLink() ?? false, stats, obstacle };
}

/** For a file or a folder that is there. */
export function writingObstacle(realPath: string): Obstacle | undefined {
  const failure = accessFailure(realPath, constants.W_OK);
  return failure ? { kind: failure === "EACCES" ? "unwritable" : "locked", path: realPath } : undefined;
}
