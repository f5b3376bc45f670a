// What to say of something that keeps htop from reading or saving.
import type { UserFile } from "../../project/user-file";
import { describeObstacle, ownerOf } from "../../project/user-file/passed-over";
import { hasReadOnlyMode, isMine, statsOf, type Obstacle } from "../../project/user-file/place";
import type { Text } from "../../text/bytes";
import { escapeText } from "../../text/display";
import { leadHome, setAside, sh, takeBack } from "./mends";
import { note, problem, type Remark } from "./remark";

/** `message` has named the obstacle. */
export function aboutObstacle({ kind, path }: Obstacle, message: Text, file: UserFile): Remark {
  const stats = statsOf(path);
  switch (kind) {
    case "unreadable": {
      if (!isMine(path)) return problem(kind, message, takeBack(path, file));
      const command = sh`chmod ${stats?.isDirectory() ? "u+rwx" : "u+rw"} ${path}`;
      return problem(kind, message, { advice: "Let yourself read it", command });
    }
    case "unwritable": {
      const mend = { advice: "If you don't want that", command: sh`chmod u+w ${path}` };
      return note("read-only", message, isMine(path) ? mend : undefined);
    }
    case "locked":
      return note("read-only", message);
    case "mount-point":
      return note(kind, `${message} Mount its folder instead.`);
    case "missing-folder":
      return problem(kind, message, { advice: "Make it", command: sh`mkdir -p ${path}` });
    case "not-a-file":
      // /dev/null is a way to have no settings, unless htop would put a file there.
      if (stats?.isCharacterDevice() && !file.savesTo) return note(kind, message);
      return problem(kind, message, isOutOfPlace(file) ? leadHome(file) : setAside(path));
    case "not-a-folder":
      return problem(kind, message, isMine(path) ? setAside(path) : leadHome(file));
    case "broken-link":
      return problem(kind, message, setAside(path, "Bring back what it led to, or set the link aside"));
    case "linked-legacy-file":
      return problem(kind, message, setAside(path));
    case "empty-variable":
      return problem(kind, message, leadHome(file));
  }
}

/** What is wrong is then the pointer, not the thing that it points to. */
const isOutOfPlace = ({ usual, variable }: UserFile): boolean =>
  usual.obstacle !== undefined && (usual.isLink || variable?.name === "HTOPRC");

export function aboutNotSaving(obstacle: Obstacle, file: UserFile): Remark {
  const { kind, path } = obstacle;
  // Someone else's read-only file, as in Nix's store, is as deliberate as the user's own.
  const isDeliberate = isMine(path) || (hasReadOnlyMode(path) && file.usual.stats !== undefined);
  if (kind !== "unwritable" || isDeliberate)
    return aboutObstacle(obstacle, `htop saves nothing: ${describeObstacle(obstacle)}.`, file);
  const message = `htop saves nothing: ${escapeText(path)} belongs to ${ownerOf(path)}.`;
  return problem("other-owner", message, takeBack(path, file));
}
