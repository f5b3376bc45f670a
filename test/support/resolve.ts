import { resolve } from "../../server/htop/resolver/resolve";
import { savedFile } from "../../server/htop/resolver/save";
import { chooseTarget } from "../../server/htop/machine/target";
import { withoutComments } from "./htop";

/** What `resolve` says that a release saves, or null for a crash. */
export function resolved(bytes, htopVersion, platform = "linux", cpus = undefined) {
  const settings = resolve(bytes, chooseTarget([], { htopVersion, platform, targetMachines: [{ cpus }] }));
  return "crash" in settings ? null : withoutComments(savedFile(settings));
}

// In format 3 these only mirror the first screen, and a dotted key's value may be a new screen's default.
const MAY_MATCH_BY_CHANCE = /^(\.|fields=|(tree_)?sort_|tree_view|all_branches)/;

/** What a fix did wrong, told from the files that htop saves alone: a new crash, or lines that it kept and now loses. */
export function harmDone({ before, after, savedBefore, savedAfter, defaults }) {
  if (savedBefore === null) return [];
  if (savedAfter === null) return ["a crash"];
  const has = (file, line) => file.split("\n").includes(line);
  const isLegacyFile = !/min_version|screen:/i.test(before);
  return before
    .split("\n")
    .filter((line) => isLegacyFile || !MAY_MATCH_BY_CHANCE.test(line))
    .filter((line) => has(after, line) && has(savedBefore, line) && !has(defaults, line))
    .filter((line) => !has(savedAfter, line));
}
