// All that `doctor` has to say of a home: each cause once.
import { basename, isAbsolute } from "node:path";
import { ownFileOf, type UserFile } from "../../project/user-file";
import type { Variable } from "../../project/user-file/environment";
import { describePassing, passedOver, type PassedOver } from "../../project/user-file/passed-over";
import { isMine, isRoot, nearestEntry } from "../../project/user-file/place";
import { escapeText, listOf } from "../../text/display";
import { aboutMoving, aboutReplacing } from "./losses";
import { adopt, leadHome, linkIn, setAside, unset } from "./mends";
import { aboutNotSaving, aboutObstacle } from "./obstacles";
import { note, problem, type Remark } from "./remark";

/** With no file in use, or only one that htop made, the one that the user has put somewhere is the one meant. */
function isMeant({ content, reason }: PassedOver, file: UserFile): boolean {
  const { usual } = file;
  if (content !== "usable" || usual.obstacle) return false;
  const own = ownFileOf(file);
  if (!own) return usual.content === "none";
  return own === usual && reason === "linked-legacy-file" && !linkIn(usual.path);
}

const isMoved = ({ reads, legacy }: UserFile): boolean => reads === legacy && legacy.content === "usable";

/** What else follows from htop passing a file over. */
function sequelOf({ path, realPath, stats }: PassedOver, { usual, savesTo, obstacle }: UserFile): string {
  const isUsual = path === usual.path;
  if (isUsual && stats && savesTo === realPath) return " htop writes over it too.";
  return obstacle && (obstacle.path === path || (isUsual && usual.obstacle))
    ? " htop saves nothing either."
    : "";
}

function aboutPassedOver(passed: PassedOver, file: UserFile, isToAdopt: boolean): Remark {
  const { usual, legacy, savesTo, target } = file;
  const { path, reason, obstacle } = passed;
  const passing = `${describePassing(passed, file)}.`;
  const message = `${passing}${sequelOf(passed, file)}`;

  if (reason === "empty") return note(reason, passing);
  if (reason === "obstacle" && obstacle) return aboutObstacle(obstacle, message, file);
  if (reason === "too-new" || reason === "incomplete")
    return problem(reason, message, setAside(path, "Keep it for a newer htop"));
  if (path === usual.path && isMoved(file)) {
    const mend = setAside(legacy.path, `Set ${basename(legacy.path)} aside`);
    if (!savesTo) return problem(reason, message, mend);
    const loss = `When it starts, ${target.label} writes ${escapeText(legacy.path)} over ${escapeText(path)}, whose settings are lost.`;
    return problem("legacy-file-overwrites", loss, mend);
  }
  if (isToAdopt) return problem(reason, message, adopt(passed, file));
  // What lies behind a link may be in a repository, and stays.
  return problem(
    reason,
    message,
    setAside(linkIn(path) ?? path, "Copy what you want from it, and set it aside"),
  );
}

/** Root leaves a file that only root can read, in the place of someone else's. */
function aboutRoot(file: UserFile): Remark | undefined {
  const { usual, handling, savesTo } = file;
  const place = nearestEntry(savesTo ?? usual.realPath);
  const keepsOwner = usual.stats !== undefined && !handling.savesByRenaming;
  if (!isRoot() || !savesTo || keepsOwner || isMine(place)) return undefined;
  const message = `You are root, and ${escapeText(place)} is another user's. htop leaves a file of root's there, which that user's htop can't use.`;
  return problem("root-takes-file", message, leadHome(file));
}

function aboutSaving(file: UserFile, passed: PassedOver[]): Remark | undefined {
  const { usual, obstacle } = file;
  const told = passed.filter(({ reason }) => reason !== "empty");
  const isUsualTold = told.some(({ path }) => path === usual.path);
  if (obstacle) {
    const isTold = usual.obstacle || told.some(({ path }) => path === obstacle.path);
    return isTold ? undefined : aboutNotSaving(obstacle, file);
  }
  // Adopting another file sets the usual one aside.
  if (isUsualTold || passed.some((candidate) => isMeant(candidate, file))) return undefined;
  return aboutRoot(file) ?? (isMoved(file) ? aboutMoving(file) : aboutReplacing(file));
}

function aboutRelativePath({ variable }: UserFile): Remark | undefined {
  if (!variable || isAbsolute(variable.value)) return undefined;
  return note(
    "relative-path",
    `${variable.name} is a relative path, so htop has another file in each folder.`,
  );
}

const namesOf = (passed: PassedOver[]): string =>
  listOf(
    passed.map(({ path }) => escapeText(path)),
    "and",
  );

function aboutEmptyVariable(variable: Variable, passed: PassedOver[], { usual }: UserFile): Remark {
  const effect = usual.path ? `takes ${escapeText(usual.path)} for its file` : "has no file to read or save";
  const files = passed.filter(({ stats }) => stats);
  const passing = files.length > 0 ? ` It passes over ${namesOf(files)}.` : "";
  return problem(
    "empty-variable",
    `${variable.name} is set but empty, so htop ${effect}.${passing}`,
    unset(variable),
  );
}

function aboutAllPassedOver(passed: PassedOver[], file: UserFile): Remark[] {
  const { variable, usual } = file;
  // HTOPRC is one cause, however many files it hides.
  const hidden = variable?.name === "HTOPRC" ? passed.filter(({ path }) => path !== usual.path) : [];
  const others = passed.filter((candidate) => !hidden.includes(candidate));
  const meant = others.find((candidate) => isMeant(candidate, file));
  const remarks = others.map((candidate) => aboutPassedOver(candidate, file, candidate === meant));
  if (!variable || hidden.length === 0) return remarks;
  const message = `htop passes over ${namesOf(hidden)}: HTOPRC is set, and sends it elsewhere.`;
  return [...remarks, problem("overridden", message, unset(variable))];
}

export function remarksOn(file: UserFile): Remark[] {
  const passed = passedOver(file);
  if (file.variable?.value === "") return [aboutEmptyVariable(file.variable, passed, file)];
  const remarks = [...aboutAllPassedOver(passed, file), aboutSaving(file, passed), aboutRelativePath(file)];
  return remarks.filter((remark) => remark !== undefined);
}
