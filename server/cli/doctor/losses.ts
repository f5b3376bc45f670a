// What htop's saving will destroy.
import { basename, dirname } from "node:path";
import type { UserFile } from "../../project/user-file";
import { ownerOf } from "../../project/user-file/passed-over";
import { hasReadOnlyMode, isMine, writingObstacle } from "../../project/user-file/place";
import { escapeText } from "../../text/display";
import { changing, pointHtopAt, sh, takeBack } from "./mends";
import { note, problem, type Remark } from "./remark";

/** For a `~/.htoprc` that htop reads, with no other file to write over. */
export function aboutMoving({ usual, legacy, target }: UserFile): Remark {
  const [from, to] = [legacy.path, usual.path].map(escapeText);
  if (usual.realPath !== legacy.realPath)
    return note(
      "legacy-file-moved",
      `When it starts, htop moves the settings to ${to}, and deletes ${from}.`,
    );
  return problem(
    "legacy-file-deleted",
    `When it starts, ${target.label} deletes ${from}, which ${to} links to.`,
    {
      advice: "Put the file in the link's place",
      command: changing(
        [usual.path, legacy.path],
        sh`rm ${usual.path}`,
        sh`mv -i ${legacy.path} ${usual.path}`,
      ),
    },
  );
}

function aboutReplacingReadOnly({ usual, target }: UserFile): Remark {
  const folder = dirname(usual.realPath);
  const message = `${target.label} replaces ${escapeText(usual.path)} when it saves, although it is read-only.`;
  // Any other folder holds more than htop's file.
  const mend =
    basename(folder) === "htop"
      ? { advice: "Make its folder read-only too", command: sh`chmod a-w ${folder}` }
      : {
          advice: "Only a read-only folder would protect it. To accept that",
          command: sh`chmod u+w ${usual.path}`,
        };
  return problem("read-only-replaced", message, mend);
}

/** For a usual file that htop reads, and saves over. */
export function aboutReplacing(file: UserFile): Remark | undefined {
  const { usual, handling, target } = file;
  const { path, realPath, stats } = usual;
  const name = escapeText(path);
  if (!stats) return undefined;
  if (usual.isLink && handling.replacesLink) {
    const message = `${target.label} replaces the link ${name} with a file when it saves, so ${escapeText(realPath)} gets no change.`;
    return problem("link-replaced", message, pointHtopAt(realPath, file));
  }
  if (writingObstacle(realPath)) {
    if (isMine(realPath)) return aboutReplacingReadOnly(file);
    const message = `${target.label} replaces ${name} when it saves, although it belongs to ${ownerOf(realPath)}.`;
    return problem("other-owner", message, takeBack(realPath, file));
  }
  if (hasReadOnlyMode(realPath))
    return note("read-only", `${name} is read-only, but that doesn't stop root.`);
  if (handling.savesByRenaming && stats.nlink > 1)
    return note("hard-link", `${name} has another hard link, which keeps the old settings when htop saves.`);
  return undefined;
}
