import { Branches } from "../htop/syntax/branches";
import type { Entry } from "../htop/syntax/entry";
import type { ParsedFile } from "../htop/syntax/parse";
import type { Finding } from "../rules/support/finding";

const MAX_RENDERINGS = 64;
const MAX_RENDERED_LINES = 100_000;

type FindIn = (entries: Entry[], found: (finding: Finding) => void) => void;

/** What is found in every rendering of a template that has the line in question. */
export function findInEveryRendering(file: ParsedFile, findIn: FindIn): Finding[] {
  const branches = new Branches(file.tags);
  const affordable = Math.max(2, Math.floor(MAX_RENDERED_LINES / (file.entries.length + file.tags.length)));
  const branchOfEntry = file.entries.map(({ start }) => branches.at(start));
  const unseen = new Set(branchOfEntry);
  const idOf = ({ code, start }: Finding): string => `${code} ${start}`;
  let standing: Finding[] = [];

  for (const taken of branches.renderings(Math.min(MAX_RENDERINGS, affordable))) {
    const isTaken = ({ start }: Finding): boolean => taken.has(branches.at(start));
    // A rendering matters only if it has new lines, or can refute a finding.
    if (![...taken].some((branch) => unseen.has(branch)) && !standing.some(isTaken)) continue;
    const found: Finding[] = [];
    findIn(
      file.entries.filter((_, index) => taken.has(branchOfEntry[index] ?? 0)),
      (finding) => found.push(finding),
    );
    const ids = new Set(found.map(idOf));
    standing = standing
      .filter((finding) => !isTaken(finding) || ids.has(idOf(finding)))
      .concat(found.filter(({ start }) => unseen.has(branches.at(start))));
    for (const branch of taken) unseen.delete(branch);
  }
  return standing;
}
