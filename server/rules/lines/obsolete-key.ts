import { describeReleases, lifetimeOf } from "../../htop/catalog/availability";
import { catalogOf } from "../../htop/catalog/catalog";
import { statusOf } from "../../htop/machine/target";
import { keySpan, type KnownEntry } from "../../htop/syntax/entry";
import { atoi } from "../../htop/syntax/primitives";
import type { Context } from "../../model/context";
import { isSavedByHtop } from "../../model/saved-by-htop";
import { bytes } from "../../text/bytes";
import { removeLineFix } from "../support/fix";
import { isChosen, type Rule } from "../support/rule";
import { linesByKey, linesWithUnsupportedKey, otherKeyFixes } from "./unsupported-keys";

/** The key that does what people expect of an obsolete one. Every htop that wrote the old key wrote this one too. */
const SUCCESSORS: Record<string, string | undefined> = { hide_threads: "hide_userland_threads" };

/** Whether the file may be from, or for, a release that had the key. `lines` are the file's, by key. */
function mayBeLeftOver(key: string, lines: Map<string, KnownEntry>, context: Context): boolean {
  const successor = SUCCESSORS[key];
  const isHandWritten = successor === undefined ? !isSavedByHtop(context) : !lines.has(successor);
  if (isHandWritten && !context.target.possible.keys.has(key)) return false;
  const { keys: keysOfItsTime } = catalogOf(0, lifetimeOf("keys", key).last, "any");
  return [...lines.keys()].every((other) => keysOfItsTime.has(other));
}

const isOn = (line: KnownEntry | undefined): boolean => line !== undefined && atoi(line.value) !== 0;

function obsoleteLines(context: Context): KnownEntry[] {
  return linesWithUnsupportedKey(context).filter(({ keyInfo, value }) => {
    const status = statusOf(context.target, ({ keys }) => keys.has(keyInfo.name));
    return status === "removed" || (status === "possible" && value !== "0");
  });
}

export const obsoleteKey: Rule = {
  code: "obsolete-key",
  severity: "warning",
  summary: "Only older releases of htop have this key.",
  explanation:
    "htop no longer reads it, so you can remove the line. In place of `hide_threads`, which old guides recommend, use `hide_userland_threads`.",
  example: bytes`htop_version=3.4.1\nhide_threads=1\n`,
  isChosen,
  check(context, report) {
    const lines = linesByKey(context);
    for (const entry of obsoleteLines(context)) {
      const { name } = entry.keyInfo;
      const successor = SUCCESSORS[name];
      const successorLine = lines.get(successor ?? "");
      const releases = describeReleases(lifetimeOf("keys", name));
      const message = `${name} exists only in ${releases}, so ${context.target.label} ignores this line`;
      const asksInVain = isOn(entry) && !isOn(successorLine);
      const replacement =
        asksInVain && successor ? otherKeyFixes(context, entry, successor, successorLine) : [];
      report(
        keySpan(entry),
        replacement.length > 0 ? `${message}. Did you mean "${successor}"?` : message,
        [...replacement, removeLineFix(entry)],
        asksInVain && !mayBeLeftOver(name, lines, context) ? "warning" : "info",
      );
    }
  },
};
