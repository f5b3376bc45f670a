// The problems and notes for a home: each cause once.
import { dirname, isAbsolute } from "node:path";
import { ownFileOf, type UserFile } from "../../host/user-file";
import { describePassing, passedOver, type PassedOver } from "../../host/user-file/passed-over";
import { followLinks, isMine, isRoot, nearestEntry } from "../../host/user-file/place";
import { describeRunningHtop } from "../../host/user-file/running";
import type { Text } from "../../text/bytes";
import { escapeText, listOf } from "../../text/display";
import { shellWord } from "../../text/shell";
import { hasOnlyDefaults } from "./choices";
import {
  adopt,
  backUp,
  carryOver,
  KEEP_EXPORT,
  inManager,
  leadHome,
  note,
  problem,
  setAside,
  unset,
  useInPlace,
  type Remark,
} from "./cures";
import { managerOf } from "./managers";
import { aboutDropping, aboutMoving, aboutNotSaving, aboutObstacle, aboutReplacing } from "./saving";

/** What a shell would have expanded, had it not been in quotes: `~/`, `~me/`, `$HOME/` or `${HOME}/`. */
const UNEXPANDED = /^(?:(~[\w.-]*)|(\$\w+|\$\{\w+\}))\/(.*)$/s;

/** As people call other hosts' files: `htoprc.laptop`, but not `htoprc.txt`. */
const VARIANT_NAME = /\/htoprc[-_.#](?!(txt|conf|config|cfg|ini)$)[^/]+$/;

const isMoved = ({ reads, legacy }: UserFile): boolean => reads === legacy && legacy.content === "usable";

/** Whether the user meant htop to read this file, and not the one that it reads now. */
function isMeant(passed: PassedOver, file: UserFile): boolean {
  const { usual, legacy, home, target } = file;
  if (passed.content !== "usable" || usual.obstacle) return false;
  const own = ownFileOf(file);
  if (own !== usual) return !own && usual.content === "none";
  if (VARIANT_NAME.test(passed.path)) return false;
  const isOnlyManaged = managerOf(passed.path, home) && !managerOf(usual.path, home);
  return (passed.path === legacy.path && Boolean(isOnlyManaged)) || hasOnlyDefaults(usual.path, target);
}

/** What else follows from htop ignoring a file. */
function sequelOf({ path, realPath, stats }: PassedOver, { usual, savesTo, obstacle }: UserFile): Text {
  const isUsual = path === usual.path;
  if (isUsual && stats && savesTo === realPath) return " htop will also write over it.";
  const isObstacle = obstacle && (obstacle.path === path || (isUsual && usual.obstacle));
  return isObstacle ? " htop also saves nothing." : "";
}

function aboutPassedOver(passed: PassedOver, file: UserFile, isToAdopt: boolean): Remark | undefined {
  const { usual, legacy, savesTo, target, home } = file;
  const { path, reason, obstacle } = passed;
  const passing = `${describePassing(passed, file)}.`;
  const message = `${passing}${sequelOf(passed, file)}`;

  if (reason === "empty") return note(reason, passing);
  if (reason === "obstacle") return obstacle && aboutObstacle(obstacle, message, file);
  // Where htop is about to write ~/.htoprc over this file, that one is the second.
  const second = path === usual.path && isMoved(file) ? legacy : passed;
  const carrying = second.path === usual.path ? undefined : carryOver(second, file);
  if (reason === "incomplete") return problem(reason, message, carrying ?? backUp(passed, file));
  if (reason === "too-new") {
    const lasting = inManager(path, file, "give this machine a file of its own");
    return problem(reason, `${message}${lasting}`, setAside(path, file));
  }
  if (path === usual.path && isMoved(file)) {
    if (savesTo && !carrying && !usual.isLink && hasOnlyDefaults(path, target)) return aboutMoving(file);
    const cure = carrying ?? setAside(legacy.path, file, useInPlace(usual, file));
    const lasting = inManager(legacy.path, file, "keep only one of the two");
    if (!savesTo) return problem(reason, `${message}${lasting}`, cure);
    const loss = `You have two files. When it starts, ${target.label} writes ${escapeText(legacy.path)} over ${escapeText(path)}.`;
    return problem("legacy-file-overwrites", `${loss}${lasting}`, cure);
  }
  if (isToAdopt) {
    const lasting = inManager(path, file, `put the file at ${escapeText(usual.path)}`);
    // Another shell may need the file where it is.
    const mustStay = reason === "overridden" || VARIANT_NAME.test(path);
    return problem(
      reason,
      `${message}${lasting}`,
      mustStay ? useInPlace(passed, file) : (carrying ?? adopt(passed, file)),
    );
  }
  if (VARIANT_NAME.test(path)) return undefined;
  if (path.startsWith(`${dirname(usual.path)}/`) || managerOf(path, home)) return note(reason, message);
  return problem(reason, message, carrying ?? setAside(path, file, useInPlace(usual, file)));
}

function aboutSaving(file: UserFile, passed: PassedOver[]): (Remark | undefined)[] {
  const { usual, obstacle } = file;
  const told = passed.filter(({ reason }) => reason !== "empty").map(({ path }) => path);
  if (obstacle) return usual.obstacle || told.includes(obstacle.path) ? [] : [aboutNotSaving(obstacle, file)];
  if (told.includes(usual.path)) return [];
  const dropping = ownFileOf(file) && aboutDropping(file);
  const other = isMoved(file) ? aboutMoving(file) : aboutReplacing(file);
  // Of two cures for one file, the second could undo the first.
  return dropping && other?.cure && other.code !== "other-owner"
    ? [dropping, { ...other, cure: dropping.cure }]
    : [dropping, other];
}

function aboutFiles(file: UserFile, passed: PassedOver[]): (Remark | undefined)[] {
  const meant = passed.find((candidate) => isMeant(candidate, file));
  const remarks = passed.map((candidate) => aboutPassedOver(candidate, file, candidate === meant));
  return meant ? remarks : [...remarks, ...aboutSaving(file, passed)];
}

function aboutHome(file: UserFile): (Remark | undefined)[] {
  const { variable, usual } = file;
  const passed = passedOver(file);
  if (!variable) return aboutFiles(file, passed);
  const { name, value } = variable;
  if (value === "") {
    const effect = usual.path
      ? `takes ${escapeText(usual.path)} for its file`
      : "has no file to read or save";
    return [problem("empty-variable", `${name} is set but empty, so htop ${effect}.`, unset(name))];
  }
  const [, tilde, parameter, rest] = UNEXPANDED.exec(value) ?? [];
  if (rest !== undefined && !usual.stats) {
    const message = `${name} starts with "${tilde ?? parameter}", which only a shell expands. htop looks for a folder of that name.`;
    const command = `export ${name}=${tilde ?? `"${parameter}"`}/${shellWord(rest)}`;
    return [
      problem("unexpanded-variable", message, {
        advice: `This command lets the shell expand it. ${KEEP_EXPORT}`,
        command,
      }),
    ];
  }

  // HTOPRC is one cause, however many files it hides.
  const isHidden = ({ reason }: PassedOver): boolean => name === "HTOPRC" && reason === "overridden";
  const hidden = passed.filter(isHidden).map(({ path }) => escapeText(path));
  const others = passed.filter((candidate) => !isHidden(candidate));
  const hiding = `HTOPRC is set, so htop ignores ${listOf(hidden, "and")}.`;
  if (hidden.length > 0 && !usual.stats && !usual.obstacle)
    return [problem("overridden", `${hiding} The file that it names is not there.`, unset(name))];
  const relative = `${name} is a relative path, so htop uses a different file in each folder.`;
  return [
    ...aboutFiles(file, others),
    hidden.length > 0 ? note("overridden", hiding) : undefined,
    isAbsolute(value) ? undefined : note("relative-path", relative),
  ];
}

/** For root: the file, its folder or the home around it, if that is another user's. */
export function placeOfOtherUser({ home, usual: { path, realPath } }: UserFile): string | undefined {
  if (!isRoot() || path === "") return undefined;
  const places = [realPath, dirname(realPath), ...(path.startsWith(home) ? [home] : [])];
  return places.map((place) => followLinks(nearestEntry(place))).find((place) => !isMine(place));
}

/** Any other command would leave files there that only root can use. */
function forRoot(remarks: Remark[], place: string, file: UserFile): Remark[] {
  const { usual, handling, savesTo } = file;
  const cause = `You are root, and ${escapeText(place)} belongs to another user.`;
  if (savesTo && (handling.savesByRenaming || !usual.stats)) {
    const message = `${cause} htop may leave a file there that only root can use.`;
    return [problem("root-takes-file", message, leadHome(file))];
  }
  const first = remarks.find(({ kind }) => kind === "problem");
  if (!first) return remarks.map(({ code, message }) => note(code, message));
  const effect = first.code === "other-owner" ? "htop saves nothing there." : first.message;
  return [problem(first.code, `${cause} ${effect}`, leadHome(file))];
}

function aboutSystemFile({ system, reads }: UserFile): Remark | undefined {
  if (!system || !reads || system.realPath === reads.realPath) return undefined;
  const message = `htop ignores ${escapeText(system.path)}, the system-wide file, since you have one of your own.`;
  return note("system-file", message);
}

export function remarksOn(file: UserFile): Remark[] {
  const remarks = [...aboutHome(file), aboutSystemFile(file)].filter((remark) => remark !== undefined);
  const place = placeOfOtherUser(file);
  const running = describeRunningHtop(file.usual.path);
  return [
    ...(place ? forRoot(remarks, place, file) : remarks),
    ...(running ? [note("running", running)] : []),
  ];
}
