// Commands for the user to paste. None deletes or overwrites a file.
import { userInfo } from "node:os";
import { basename, dirname, join, sep } from "node:path";
import type { UserFile } from "../../project/user-file";
import { accountHome, type Variable } from "../../project/user-file/environment";
import {
  ancestry,
  attempt,
  entryAt,
  followLinks,
  isMine,
  nearestEntry,
  writingObstacle,
} from "../../project/user-file/place";
import type { PassedOver } from "../../project/user-file/passed-over";
import type { Text } from "../../text/bytes";
import { shellWord } from "../../text/shell";

export interface Mend {
  /** What the command does, to stand before a colon. */
  advice: Text;
  command: Text;
}

/** A command in which each `${}` is one word. */
export const sh = (literals: TemplateStringsArray, ...words: string[]): Text =>
  String.raw({ raw: literals }, ...words.map(shellWord));

/** Commands that add, rename or remove these paths, with the right to do so in their folders. */
export function changing(paths: string[], ...steps: (Text | undefined)[]): Text {
  const commands = steps.filter((step) => step !== undefined);
  const folders = new Set(paths.map((path) => followLinks(nearestEntry(dirname(path)))));
  const closed = [...folders].filter(writingObstacle);
  if (!closed.every(isMine)) return commands.map((command) => `sudo ${command}`).join(" && ");
  const chmod = (mode: string): Text[] => closed.map((folder) => sh`chmod ${mode} ${folder}`);
  return [...chmod("u+w"), ...commands, ...chmod("u-w")].join(" && ");
}

const userName = (): string => attempt(() => userInfo().username) ?? `${process.geteuid?.()}`;

function backupName(path: string): string {
  let name = `${path}.bak`;
  for (let number = 2; entryAt(name); number++) name = `${path}.bak${number}`;
  return name;
}

// With -i, a command that is pasted late asks before it overwrites.
const moveAside = (path: string): Text => sh`mv -i ${path} ${backupName(path)}`;
const makeRoomAt = (path: string): Text | undefined => {
  if (entryAt(path)) return moveAside(path);
  return entryAt(dirname(path)) ? undefined : sh`mkdir -p ${dirname(path)}`;
};

export const setAside = (path: string, advice = "Set it aside"): Mend => ({
  advice,
  command: changing([path], moveAside(path)),
});

export const unset = ({ name }: Variable): Mend => ({
  advice: `Unset ${name}, also in your shell's start-up file`,
  command: `unset ${name}`,
});

/** Makes htop read and save a file that stays where it is. */
export function pointHtopAt(realPath: string, { usual, handling, variable }: UserFile): Mend {
  const linked = (target: string, path: string): Text =>
    changing([path], makeRoomAt(path), sh`ln -s ${target} ${path}`);
  if (!handling.replacesLink)
    return { advice: "Link it to where htop looks", command: linked(realPath, usual.path) };
  const folder = dirname(usual.path);
  const isOutside = !realPath.startsWith(join(followLinks(folder), sep));
  if (variable?.name !== "HTOPRC" && basename(realPath) === "htoprc" && isOutside)
    return { advice: "Link its folder, which htop leaves alone", command: linked(dirname(realPath), folder) };

  const advice = "Name it in HTOPRC, also in your shell's start-up file";
  const naming = sh`export HTOPRC=${realPath}`;
  const hasRival = usual.stats !== undefined && usual.realPath !== realPath;
  return { advice, command: hasRival ? `${setAside(usual.path).command} && ${naming}` : naming };
}

/** The link by which a path leads elsewhere: the file itself, or a folder that is htop's alone. */
export function linkIn(path: string): string | undefined {
  const folder = dirname(path);
  const parts = basename(folder) === "htop" ? [path, folder] : [path];
  return parts.find((part) => entryAt(part)?.isSymbolicLink());
}

/** Makes a file that htop passes over the one that it reads. One that a repository or another shell may need stays. */
export function adopt({ path, realPath, reason }: PassedOver, file: UserFile): Mend {
  if (reason === "overridden" || linkIn(path)) return pointHtopAt(realPath, file);
  const usual = file.usual.path;
  return {
    advice: "Move it to where htop looks",
    command: changing([path, usual], makeRoomAt(usual), sh`mv -i ${path} ${usual}`),
  };
}

/** Undoes whatever sends htop to a place that is not for this user. */
export function leadHome(file: UserFile): Mend {
  const { usual, variable, home } = file;
  const link = linkIn(usual.path);
  if (link && usual.content === "none") return setAside(link, "Set the link aside");
  if (link) {
    const folder = link === usual.path ? undefined : sh`mkdir -p ${dirname(usual.path)}`;
    const command = changing(
      [link],
      moveAside(link),
      folder,
      sh`install -m 600 ${usual.realPath} ${usual.path}`,
    );
    return { advice: "Put a copy in the link's place", command };
  }
  if (variable) return unset(variable);
  const own = accountHome();
  if (own && isMine(own) && join(own, sep) !== home)
    return { advice: "Use your own home, as sudo -H and su - do", command: sh`export HOME=${own}` };
  const command = sh`sudo install -d -o ${userName()} ${dirname(usual.path)}`;
  return { advice: "Make a folder of your own for it", command };
}

/** For a file or a folder of someone else's, as `sudo htop` leaves them. */
export function takeBack(path: string, file: UserFile): Mend {
  if (!ancestry(path).some(isMine)) return leadHome(file);
  const isAllConfig = ["htop", ".config"].includes(basename(path));
  const command = isAllConfig
    ? sh`sudo chown -R ${userName()} ${path}`
    : sh`sudo chown ${userName()} ${path}`;
  return { advice: "Make it yours", command };
}
