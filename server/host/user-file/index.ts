// Which file htop reads on this machine and where it saves, worked out without changing anything.
import { fileHandlingOf, type FileHandling } from "../../htop/machine/file-handling";
import { chooseTarget, type Target, type TargetChoice } from "../../htop/machine/target";
import { readAssignments, typedLines } from "../../htop/resolver/resolve";
import { readLines } from "../../htop/syntax/primitives";
import { installedHtop } from "../local-machine";
import { readFile } from "../read-file";
import { homePaths, programName, systemFiles, type HomePaths } from "./environment";
import { attempt, placeAt, type Obstacle, type Place } from "./place";
import { destinationOf, objectionTo } from "./saving";

/** `~/.config` and `~/.config/htop` */
const FOLDERS_MADE = 2;

export interface Candidate extends Place {
  /** What htop would find in it. It takes the settings of a file that is "incomplete", and still tries the next. */
  content: "usable" | "incomplete" | "too-new" | "none";
}

export interface UserFile extends Pick<HomePaths, "home" | "standard" | "variable"> {
  target: Target;
  handling: FileHandling;
  /** The file that htop saves to, and normally reads. */
  usual: Candidate;
  /** `~/.htoprc` */
  legacy: Candidate;
  /** The user's own places that htop tries, in order, up to the one that it takes. */
  tried: Candidate[];
  /** The system-wide file, if it has settings. */
  system: Candidate | undefined;
  /** Undefined if htop starts with its defaults. */
  reads: Candidate | undefined;
  /** The real path of the file that gets the bytes. Undefined if there is an `obstacle`. */
  savesTo: string | undefined;
  obstacle: Obstacle | undefined;
}

function contentOf({ path, stats, obstacle }: Place, target: Target): Candidate["content"] {
  if (!stats || obstacle) return "none";
  // htop reads a file that is too large for us. The command that reads it next reports that.
  const lines = attempt(() => readLines(readFile(path)));
  if (!lines) return "usable";
  if (lines.length === 0) return "none";
  if (readAssignments(typedLines(lines), target).isUsable) return "usable";
  return target.dialect.needsFields ? "incomplete" : "too-new";
}

export function candidateAt(path: string, target: Target): Candidate {
  const place = placeAt(path);
  return { ...place, content: contentOf(place, target) };
}

const isUsable = ({ content }: Candidate): boolean => content === "usable";

/** The places that htop tries, and anything there that stops it from saving. */
function search(
  usual: Candidate,
  legacy: Candidate | undefined,
  handling: FileHandling,
): { tried: Candidate[]; objection?: Obstacle } {
  const objection = handling.checksFileFirst ? objectionTo(usual, handling) : undefined;
  if (!legacy) return { tried: [usual], objection };
  if (handling.prefersLegacyFile) {
    if (legacy.isLink) return { tried: [usual] };
    return { tried: isUsable(legacy) ? [legacy] : [legacy, usual] };
  }
  if (isUsable(usual)) return { tried: [usual], objection };
  // With saving given up already, it opens ~/.htoprc just to read, and that follows a link.
  if (objection) return { tried: [usual, legacy], objection };
  if (legacy.isLink) return { tried: [usual], objection: { kind: "linked-legacy-file", path: legacy.path } };
  return { tried: [usual, legacy], objection: objectionTo(legacy, handling) };
}

/** The release that the settings name, for the first machine. */
export const namedVersion = ({ targetMachines, htopVersion }: TargetChoice): string | undefined =>
  targetMachines?.[0]?.htopVersion ?? htopVersion;

/** With no release named, the installed one, or else the newest. */
function targetFor(choice: TargetChoice): Target {
  const program = programName(choice.targetMachines?.[0]?.platform ?? choice.platform);
  return chooseTarget([], {
    ...choice,
    htopVersion: namedVersion(choice) ?? installedHtop(program)?.version,
  });
}

export function findUserFile(choice: TargetChoice = {}): UserFile {
  const target = targetFor(choice);
  const handling = fileHandlingOf(target.release);
  const paths = homePaths(handling, target.platform);
  const usual = candidateAt(paths.usual, target);
  const legacy = candidateAt(paths.legacy, target);
  const isChosen = paths.variable?.name === "HTOPRC";

  const { tried, objection } = search(usual, isChosen ? undefined : legacy, handling);
  const systemWide = systemFiles(target.platform).map((path) => candidateAt(path, target));
  const system = systemWide.find(isUsable);
  const all = [...tried, ...systemWide];
  const reads = all.find(isUsable) ?? all.find(({ content }) => content === "incomplete");

  const destination = objection ?? destinationOf(usual, handling, isChosen ? 0 : FOLDERS_MADE);
  const [savesTo, obstacle] = typeof destination === "string" ? [destination] : [undefined, destination];
  return { ...paths, target, handling, usual, legacy, tried, system, reads, savesTo, obstacle };
}

/** What htop reads, unless that is the system-wide file. */
export const ownFileOf = ({ reads, tried }: UserFile): Candidate | undefined =>
  tried.find((candidate) => candidate === reads);
