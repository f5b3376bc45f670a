import { onDefinitePlatform, type Target } from "../htop/machine/target";
import { resolve, resolveAssignments, type Crash, type HtopState } from "../htop/resolver/resolve";
import { Branches } from "../htop/syntax/branches";
import { isKnown } from "../htop/syntax/entry";
import type { ParsedFile } from "../htop/syntax/parse";
import { unmask } from "../htop/syntax/template";

/** A template is shown with the first branch of each condition, and `?` for what its tags print. */
function resolveTemplate(file: ParsedFile, target: Target): HtopState | Crash {
  const branches = new Branches(file.tags);
  const [taken] = branches.renderings(1);
  const lines = file.entries
    .filter(isKnown)
    .filter(
      (entry) => entry.spelling === "exact" && entry.value !== "" && taken?.has(branches.at(entry.start)),
    )
    .filter((entry) => !entry.isOpaque || entry.keyInfo.valueKind !== "number")
    .map(({ keyInfo, value }) => ({
      keyInfo: { ...keyInfo, suffix: unmask(keyInfo.suffix) },
      value: unmask(value),
    }));
  return resolveAssignments(lines, target);
}

/** The settings that the preview shows: the file as htop reads it, faults and all. */
export function shownState(file: ParsedFile, fileTarget: Target): HtopState | Crash {
  const target = onDefinitePlatform(fileTarget);
  return file.tags.length > 0 ? resolveTemplate(file, target) : resolve(file.source.original, target);
}
