// What keeps htop from reading or saving, and what its saving will destroy.
import { basename } from "node:path";
import { candidateAt, type UserFile } from "../../host/user-file";
import { configsAt, describeObstacle, ownerOf } from "../../host/user-file/passed-over";
import {
  hasReadOnlyMode,
  isMine,
  missingTarget,
  statsOf,
  writingObstacle,
  type Obstacle,
} from "../../host/user-file/place";
import type { Text } from "../../text/bytes";
import { escapeText, listOf } from "../../text/display";
import { droppedFrom } from "./choices";
import {
  COPY_NAME,
  inManager,
  note,
  problem,
  protect,
  setAside,
  sh,
  takeBack,
  unset,
  useInPlace,
  type Remark,
} from "./cures";
import { managerOf } from "./managers";

const MAX_NAMED = 8;
const CREATE_FILE = "make it a plain file with the create_ attribute";

/** No command can tell where the file has gone, and without the link htop would quietly start afresh. */
function howToRelink({ usual, home }: UserFile): Text {
  const manager = managerOf(usual.path, home);
  const maker = manager && manager !== "your dotfiles" ? manager : "stow, or whatever made it,";
  return `Restore what is missing. If you have moved your dotfiles, remove the link and run ${maker} again.`;
}

/** `message` has named the obstacle. */
export function aboutObstacle({ kind, path }: Obstacle, message: Text, file: UserFile): Remark {
  const { usual, variable, target, home } = file;
  const stats = statsOf(path);
  switch (kind) {
    case "unreadable": {
      const command = sh`chmod ${stats?.isDirectory() ? "u+rwx" : "u+rw"} ${path}`;
      return problem(
        kind,
        message,
        isMine(path) ? { advice: "Make it readable", command } : takeBack(path, file),
      );
    }
    case "unwritable":
    case "locked": {
      const isFree = kind === "unwritable" && isMine(path) && !managerOf(usual.path, home);
      return note(
        "read-only",
        message,
        isFree ? { advice: "To let it save", command: sh`chmod u+w ${path}` } : undefined,
      );
    }
    case "mount-point":
      return note(kind, `${message} Mount its folder instead.`);
    case "missing-folder":
      return problem(kind, message, { advice: "Create it", command: sh`mkdir -p ${path}` });
    case "empty-variable":
      return problem(kind, message, unset("HTOPRC"));
    case "broken-link":
    case "linked-legacy-file":
      if (kind === "broken-link" && missingTarget(path))
        return problem(kind, `${message} ${howToRelink(file)}`);
      return problem(kind, `${message}${inManager(path, file, "remove the link")}`, setAside(path, file));
    case "not-a-file":
    case "not-a-folder": {
      // /dev/null is a way to have no settings, unless htop would put a file there.
      if (stats?.isCharacterDevice() && !file.savesTo) return note(kind, message);
      const [config] = configsAt(path);
      if (config) {
        const found = `${message} Your settings are in ${escapeText(config)}.`;
        return problem(kind, found, useInPlace(candidateAt(config, target), file));
      }
      if (variable?.name === "HTOPRC") return problem(kind, message, unset(variable.name));
      return problem(kind, message, setAside(usual.isLink ? usual.path : path, file));
    }
  }
}

export function aboutNotSaving(obstacle: Obstacle, file: UserFile): Remark {
  const { kind, path } = obstacle;
  // Someone else's read-only file, as in Nix's store, is as deliberate as the user's own.
  const isDeliberate = isMine(path) || (hasReadOnlyMode(path) && file.usual.stats !== undefined);
  if (kind !== "unwritable" || isDeliberate)
    return aboutObstacle(obstacle, `htop saves nothing: ${describeObstacle(obstacle)}.`, file);
  const message = `htop saves nothing: ${escapeText(path)} belongs to ${ownerOf(path)}.`;
  return problem("other-owner", message, takeBack(path, file));
}

/** For a `~/.htoprc` that htop reads, with no other file to write over. */
export function aboutMoving(file: UserFile): Remark {
  const { usual, legacy, target } = file;
  const [from, to] = [legacy.path, usual.path].map(escapeText);
  if (usual.realPath === legacy.realPath) {
    const message = `${to} is a link to ${from}, which ${target.label} deletes when it starts.`;
    return problem("legacy-file-deleted", message, useInPlace(legacy, file));
  }
  const message = `When it starts, htop moves the settings to ${to}, and deletes ${from}.`;
  return note("legacy-file-moved", `${message}${inManager(legacy.path, file, `put the file at ${to}`)}`);
}

/** For a file that htop reads, and saves over or moves. */
export function aboutDropping(file: UserFile): Remark | undefined {
  const { reads, target } = file;
  // The copy that a cure made is there to be written over.
  if (!reads || basename(reads.path).startsWith(COPY_NAME)) return undefined;
  const dropped = droppedFrom(reads.path, target);
  if (dropped.length === 0) return undefined;
  const named = dropped.length > MAX_NAMED ? [...dropped.slice(0, MAX_NAMED), "more"] : dropped;
  const message = `${escapeText(reads.path)} has settings that ${target.label} will drop when it saves: ${listOf(named, "and")}.`;
  const lasting = inManager(reads.path, file, "give this machine a file of its own");
  return problem("settings-dropped", `${message}${lasting}`, protect(reads, file));
}

/** For a usual file that htop reads, and saves over. */
export function aboutReplacing(file: UserFile): Remark | undefined {
  const { usual, handling, target } = file;
  const { path, realPath, stats } = usual;
  const name = escapeText(path);
  if (!stats) return undefined;
  if (usual.isLink && handling.replacesLink) {
    const message = `${name} is a link, which ${target.label} replaces with a file when it saves. From then on it ignores ${escapeText(realPath)}.`;
    const lasting = inManager(
      path,
      file,
      "link a folder that holds only htop's file, and not the file itself",
      CREATE_FILE,
    );
    const cure = writingObstacle(realPath) ? protect(usual, file) : useInPlace(usual, file);
    return problem("link-replaced", `${message}${lasting}`, cure);
  }
  if (writingObstacle(realPath)) {
    const replaced = `but ${target.label} replaces it when it saves.`;
    if (!isMine(realPath))
      return problem(
        "other-owner",
        `${name} belongs to ${ownerOf(realPath)}, ${replaced}`,
        takeBack(realPath, file),
      );
    const lasting = inManager(path, file, "leave the file writable on this machine", CREATE_FILE);
    return problem("read-only-replaced", `${name} is read-only, ${replaced}${lasting}`, protect(usual, file));
  }
  if (hasReadOnlyMode(realPath))
    return note("read-only", `${name} is read-only, but that doesn't stop root.`);
  if (handling.savesByRenaming && stats.nlink > 1)
    return note("hard-link", `${name} has another hard link, which keeps the old settings when htop saves.`);
  return undefined;
}
