// Commands for the user to paste. None deletes or overwrites a file, or moves one that a dotfile manager owns.
import { userInfo } from "node:os";
import { basename, dirname, join } from "node:path";
import type { UserFile } from "../../host/user-file";
import { accountHome } from "../../host/user-file/environment";
import {
  ancestry,
  attempt,
  entryAt,
  followLinks,
  isMine,
  isRoot,
  nearestEntry,
  writingObstacle,
  type Place,
} from "../../host/user-file/place";
import type { Text } from "../../text/bytes";
import { escapeText } from "../../text/display";
import { shellWord } from "../../text/shell";
import { droppedFrom, looseSettingsIn } from "./choices";
import type { DOCTOR_CODES } from "./codes";
import { managerOf } from "./managers";

export interface Cure {
  /** What the command does, to stand before a colon. */
  advice: Text;
  command: Text;
}

/** A problem has a cure, unless only the user can know it. A note is about something that may be on purpose. */
export interface Remark {
  kind: "problem" | "note";
  code: keyof typeof DOCTOR_CODES;
  /** Whole sentences. */
  message: Text;
  cure?: Cure;
}

export const problem = (code: Remark["code"], message: Text, cure?: Cure): Remark => ({
  kind: "problem",
  code,
  message,
  cure,
});
export const note = (code: Remark["code"], message: Text, cure?: Cure): Remark => ({
  kind: "note",
  code,
  message,
  cure,
});

/** A command in which each `${}` is one word. */
export const sh = (literals: TemplateStringsArray, ...words: string[]): Text =>
  String.raw({ raw: literals }, ...words.map(shellWord));

export const KEEP_EXPORT = "Put the export in your shell's start-up file too";
/** In the home. */
export const COPY_NAME = ".htoprc.copy";

function freeName(path: string): string {
  let name = path;
  for (let number = 2; entryAt(name); number++) name = `${path}${number}`;
  return name;
}

const isFolderWritable = (path: string): boolean =>
  !writingObstacle(followLinks(nearestEntry(dirname(path))));
const canMove = (path: string, { home }: UserFile): boolean =>
  isFolderWritable(path) && !managerOf(path, home);

// With -i, a command that is pasted late asks before it overwrites.
const moveAside = (path: string): Text => sh`mv -i ${path} ${freeName(`${path}.bak`)}`;

/** A sentence to add to a message, if a manager owns the path. */
export function inManager(path: string, { home }: UserFile, change: Text, inChezmoi = change): Text {
  const manager = managerOf(path, home);
  return manager ? ` To fix this in ${manager}, ${manager === "chezmoi" ? inChezmoi : change}.` : "";
}

export const unset = (name: string): Cure => ({
  advice: `Remove ${name} from your shell's start-up file, and run`,
  command: `unset ${name}`,
});

export const backUp = ({ path }: Place, { home }: UserFile): Cure => ({
  advice: "Make a backup first",
  command: sh`cp -i ${path} ${freeName(`${home}htoprc.bak`)}`,
});

function useCopy({ path }: Place, { home }: UserFile): Cure {
  const copy = freeName(`${home}${COPY_NAME}`);
  return {
    advice: `This command gives htop a copy to save to. ${KEEP_EXPORT}`,
    command: sh`install -m 600 ${path} ${copy} && export HTOPRC=${copy}`,
  };
}

function useNewFile({ home }: UserFile): Cure {
  const path = freeName(`${home}.htoprc.new`);
  return {
    advice: `This command gives htop a new file. ${KEEP_EXPORT}`,
    command: sh`touch ${path} && export HTOPRC=${path}`,
  };
}

/** Makes htop use a file where it is, unless that would harm the file. */
export function useInPlace(place: Place, file: UserFile): Cure {
  // What a read-only link leads to, as in Nix's store, has another path after the next update.
  const isWritable = !writingObstacle(place.realPath) && isFolderWritable(place.realPath);
  const isAtRisk = !isWritable && file.handling.replacesLink;
  if (isAtRisk || droppedFrom(place.path, file.target).length > 0) return useCopy(place, file);
  return {
    advice: `This command has htop use the file where it is. ${KEEP_EXPORT}`,
    command: sh`export HTOPRC=${isWritable ? place.realPath : place.path}`,
  };
}

/** Gets something out of htop's way. Where it has to stay, htop is sent elsewhere. */
export function setAside(path: string, file: UserFile, instead = useNewFile(file)): Cure {
  const entry = entryAt(path);
  const noun = entry?.isSymbolicLink() ? "link" : entry?.isDirectory() ? "folder" : "file";
  return canMove(path, file) ? { advice: `Rename this ${noun}`, command: moveAside(path) } : instead;
}

/** For a second file with a few settings. On its own it would cost the user all the others, and the tab bar. */
export function carryOver({ path }: Place, file: UserFile): Cure | undefined {
  const settings = looseSettingsIn(path, file.target);
  if (settings.length === 0 || !file.savesTo || !canMove(path, file)) return undefined;
  return {
    advice: `Rename this file, and put its ${settings.length > 1 ? "settings" : "setting"} in ${escapeText(file.usual.path)}`,
    command: `${moveAside(path)} && htoprc-lsp set ${settings.map(shellWord).join(" ")}`,
  };
}

/** Makes a file that htop ignores the one that it reads. */
export function adopt(place: Place, file: UserFile): Cure {
  const usual = file.usual.path;
  if (!canMove(place.path, file) || !canMove(usual, file) || droppedFrom(place.path, file.target).length > 0)
    return useInPlace(place, file);
  const makeRoom = entryAt(usual) ? moveAside(usual) : sh`mkdir -p ${dirname(usual)}`;
  return {
    advice: "Move it to where htop looks",
    command: `${makeRoom} && ${sh`mv -i ${place.path} ${usual}`}`,
  };
}

/** Keeps htop from saving over the file that it reads. */
export function protect(place: Place, file: UserFile): Cure {
  const { usual, handling, home } = file;
  const folder = dirname(place.path);
  // chezmoi keeps track of modes, and git can't update a read-only folder.
  const isFileFree =
    isMine(place.realPath) && isFolderWritable(place.realPath) && managerOf(place.path, home) !== "chezmoi";
  const isFolderFree = basename(folder) === "htop" && isMine(folder) && !managerOf(folder, home);
  if (isRoot() || place !== usual || !isFileFree || (handling.replacesLink && !isFolderFree))
    return useCopy(place, file);
  return handling.replacesLink
    ? {
        advice: "Make the file and its folder read-only, so that htop saves nothing",
        command: sh`chmod a-w ${place.path} ${folder}`,
      }
    : { advice: "Make the file read-only, so that htop saves nothing", command: sh`chmod a-w ${place.path}` };
}

const userName = (): string => attempt(() => userInfo().username) ?? `${process.geteuid?.()}`;

/** Undoes whatever sends htop to a place that is not for this user. */
export function leadHome(file: UserFile): Cure {
  const { usual, variable, home } = file;
  const own = accountHome();
  const isAtHome = isMine(followLinks(home));
  if (!isAtHome && own && isMine(own) && join(own, "/") !== home) {
    const command = `${variable ? "unset HTOPRC XDG_CONFIG_HOME && " : ""}${sh`export HOME=${own}`}`;
    return { advice: "Use your own home, as sudo -H and su - do", command };
  }
  if (isAtHome && usual.content === "usable" && !(variable && isRoot())) return useCopy(usual, file);
  if (variable) return unset(variable.name);
  if (isAtHome) return useNewFile(file);
  return {
    advice: "Make a folder of your own for it",
    command: sh`sudo install -d -o ${userName()} ${dirname(usual.path)}`,
  };
}

/** For a file or a folder of someone else's, as `sudo htop` leaves them. */
export function takeBack(path: string, file: UserFile): Cure {
  if (!ancestry(path).some(isMine) || managerOf(path, file.home) === "home-manager") return leadHome(file);
  const chown = ["htop", ".config"].includes(basename(path)) ? "chown -R" : "chown";
  return { advice: "Make it yours", command: `sudo ${chown} ${sh`${userName()} ${path}`}` };
}
