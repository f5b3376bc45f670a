import { isKnown, type KnownEntry } from "../../htop/syntax/entry";
import { hasAllowedKey } from "../support/allowed";
import type { Context } from "../support/context";

/** The lines whose key some release reads, but not the target. */
export function linesWithUnsupportedKey({ file, entries, target, options }: Context): KnownEntry[] {
  return entries
    .filter(isKnown)
    .filter(({ keyInfo, spelling }) => spelling !== "nearest" && !target.catalog.keys.has(keyInfo.name))
    .filter((entry) => !hasAllowedKey(file, entry, options));
}
