// Where htop's saving goes, or what stops it.
import { readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { FileHandling } from "../../htop/machine/file-handling";
import { toEscapedText } from "../../text/bytes";
import { octalEscape } from "../../text/shell";
import {
  ancestry,
  attempt,
  entryAt,
  followLinks,
  hasReadOnlyMode,
  isMine,
  isRoot,
  placeAt,
  statsOf,
  writingObstacle,
  type Obstacle,
  type Place,
} from "./place";

const STICKY = 0o1000;

/** For a release that checks each file as it reads it: what about this one stops it from saving. */
export function objectionTo(place: Place, { checksOwner }: FileHandling): Obstacle | undefined {
  const { path, realPath, stats, obstacle } = place;
  // To htop, a file behind a folder's broken link is just missing.
  if (obstacle) return obstacle.kind === "broken-link" && obstacle.path !== path ? undefined : obstacle;
  if (!stats) return undefined;
  const isOwnersToWrite = isMine(realPath) && !hasReadOnlyMode(realPath);
  const refusal: Obstacle = { kind: "unwritable", path: realPath };
  return writingObstacle(realPath) ?? (checksOwner && !isOwnersToWrite ? refusal : undefined);
}

/** htop makes the last `foldersMade` folders of the path, if they are missing. */
function creationObstacle(path: string, foldersMade: number): Obstacle | undefined {
  const folder = dirname(path);
  const folders = ancestry(folder);
  const missing = folders.findIndex(entryAt);
  const refusal = writingObstacle(followLinks(folders[missing] ?? folder));
  return refusal ?? (missing > foldersMade ? { kind: "missing-folder", path: folder } : undefined);
}

/** Such as a single file that is mounted into a container. Found on Linux only. */
function isMountPoint(path: string): boolean {
  const table = attempt(() => toEscapedText(readFileSync("/proc/self/mountinfo")));
  const listed = path.replace(/[ \t\n\\]/g, octalEscape);
  return table?.split("\n").some((line) => line.split(" ")[4] === listed) ?? false;
}

/** What keeps a new file from being renamed onto something that is there. */
function renamingObstacle(path: string): Obstacle | undefined {
  const folder = dirname(path);
  const entry = entryAt(path);
  if (entry?.isDirectory()) return { kind: "not-a-file", path };
  if (isMountPoint(path)) return { kind: "mount-point", path };
  if (entry?.isFile() && writingObstacle(path)?.kind === "locked") return { kind: "locked", path };
  const isSticky = ((statsOf(folder)?.mode ?? 0) & STICKY) !== 0;
  if (isSticky && !isMine(path) && !isMine(folder) && !isRoot()) return { kind: "unwritable", path };
  return writingObstacle(folder);
}

/** The real path of the file that gets the bytes when htop writes `usual`. */
export function destinationOf(usual: Place, handling: FileHandling, foldersMade: number): string | Obstacle {
  const inRealFolder = join(followLinks(dirname(usual.path)), basename(usual.path));
  const path = usual.isLink && handling.replacesLink ? inRealFolder : usual.realPath;
  if (handling.savesByRenaming && entryAt(path)) return renamingObstacle(path) ?? path;
  if (usual.stats) return (usual.stats.isFile() ? writingObstacle(path) : usual.obstacle) ?? path;
  if (!usual.isLink) return usual.obstacle ?? creationObstacle(path, foldersMade) ?? path;
  // Writing through a broken link makes the file that it names, if that can be done.
  const isBlocked = placeAt(path).obstacle ?? creationObstacle(path, 0);
  return (isBlocked && usual.obstacle) ?? path;
}
