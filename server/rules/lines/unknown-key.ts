import type { Text } from "../../../shared/text";
import { otherLineOf } from "../../edit/header";
import type { Catalog } from "../../htop/catalog/catalog";
import { rangeOf } from "../../htop/descriptions/ranges";
import { isSlipFor, topicsNamed } from "../../htop/descriptions/search";
import { TOPICS } from "../../htop/descriptions/topics";
import { Branches } from "../../htop/syntax/branches";
import { isKnown, keySpan, type Entry } from "../../htop/syntax/entry";
import { isMeterKey, type KeyInfo } from "../../htop/syntax/keys";
import { misspeltKey } from "../../htop/syntax/meant-key";
import { lineAt, textOf } from "../../htop/syntax/parse";
import { quote } from "../../htop/syntax/quote";
import type { Context } from "../../model/context";
import { bytes, utf8Bytes, type ByteString } from "../../text/bytes";
import { replace } from "../../text/edits";
import { wordsIn } from "../../text/nearest";
import { once } from "../../text/remembered";
import { fateOf } from "../support/consequence";
import { quickFix, removeLineFix, type Fix } from "../support/fix";
import type { Rule } from "../support/rule";
import { adviceFor, lastHintFor, type Advice } from "./invented/advice";

const spellingOf = (keyInfo: KeyInfo): string =>
  keyInfo.role === "screen" ? "screen" : keyInfo.name + keyInfo.suffix;

/** Whether a key that is spelt like a known one is meant as that. One word of it, as in `highlight=1`, says too little. */
function isMeantAs(key: KeyInfo, typed: string, { value }: Entry, catalog: Catalog): boolean {
  const name = spellingOf(key);
  // What stands before a whole key may go, as `htop.` may, unless it names something, as in `mouse.delay`.
  if (typed.endsWith(name))
    return typed.includes("htop") || topicsNamed(typed.slice(0, -name.length), TOPICS).length === 0;
  if (!isSlipFor(typed, name)) return false;
  const isFlag = key.valueKind === "number" && rangeOf(key, catalog).isFlag;
  const hasFittingValue = key.role === "modes" ? /^[\d ]+$/.test(value) : isFlag && /^[01]$/.test(value);
  return misspeltKey(typed) !== undefined || (wordsIn(typed).length > 1 && hasFittingValue === true);
}

/** For each line, the one that has its key spelt rightly: under the same screen, and in the same branch of a template. */
function rightLinesIn({ file, entries }: Context): (entry: Entry) => Entry | undefined {
  const branches = new Branches(file.tags);
  const slots = new Map<Entry, string>();
  const rightLines = new Map<string | undefined, Entry>();
  let screen = 0;
  for (const entry of entries.filter(isKnown)) {
    const { role, name, suffix } = entry.keyInfo;
    if (role === "screen") screen++;
    const slot = `${name}${suffix} ${branches.at(entry.start)} ${role === "option" || role === "screen" ? screen : ""}`;
    slots.set(entry, slot);
    if (entry.spelling === "exact") rightLines.set(slot, entry);
  }
  return (entry) => rightLines.get(slots.get(entry));
}

const renameFix = (entry: Entry, name: string): Fix =>
  quickFix(`Change to ${name}`, replace(keySpan(entry), utf8Bytes(name)), {
    isSure: entry.spelling === "case",
  });

/** A key is never renamed to one that the file has, as one of the two lines would be lost. */
function renameAdvice({ file }: Context, entry: Entry, name: string, rightLine: Entry | undefined): Advice {
  return rightLine
    ? { hint: `Line ${lineAt(file, rightLine.start).number} has "${name}" already`, fixes: [] }
    : { hint: `Did you mean "${name}"?`, fixes: [renameFix(entry, name)] };
}

function adviceOn(
  context: Context,
  entry: Entry,
  typed: ByteString,
  rename: Advice | undefined,
): Advice | undefined {
  const { keyInfo } = entry;
  if (keyInfo && isMeterKey(keyInfo) && typed.startsWith("."))
    return { hint: "All screens share one header", fixes: [] };
  // These lines only work together with others, so their values are left for the other rules.
  const isStructural = keyInfo && (keyInfo.role === "screen" || (isMeterKey(keyInfo) && misspeltKey(typed)));
  const advice = isStructural ? rename : adviceFor(context, entry);
  if (advice) return advice;

  if (keyInfo && isMeantAs(keyInfo, typed, entry, context.target.catalog)) return rename;
  const hint = lastHintFor(context, entry);
  return hint === undefined ? undefined : { hint, fixes: [] };
}

export const unknownKey: Rule = {
  code: "unknown-key",
  severity: "warning",
  summary: "No htop release has this key.",
  explanation:
    "htop skips a key that it doesn't know, and drops the line when it next saves. The fix corrects letter case. For a misspelt or an invented key, the first suggestion does what the line asks for with htop's own keys. For a fork's keys, set `allowKeys`.",
  example: bytes`refresh_rate=1\n`,
  check(context, report) {
    const { file, nonCanonical, target } = context;
    const rightLines = once(() => rightLinesIn(context));
    for (const entry of nonCanonical) {
      const { keyInfo, spelling } = entry;
      if (spelling === "exact" || (!keyInfo && (entry.separator !== "=" || entry.keyEnd === entry.keyStart)))
        continue;
      const span = keySpan(entry);
      const typed = textOf(file, span);
      const problem = `There is no key ${quote(typed)}`;
      const meant = keyInfo && spellingOf(keyInfo);
      if (meant && spelling === "case") {
        const hint = `Letter case matters: write "${meant}"`;
        report(span, `${problem}, so ${fateOf(entry, context)}. ${hint}`, [renameFix(entry, meant)]);
        continue;
      }
      const advice = once(() => {
        const rename = meant ? renameAdvice(context, entry, meant, rightLines()(entry)) : undefined;
        return adviceOn(context, entry, typed, rename);
      });
      const withHint = (fault: Text) => (): Text => [fault, advice()?.hint].filter(Boolean).join(". ");
      const isNeeded = isKnown(entry) && otherLineOf(entry, context) !== undefined;
      const fixes = [(): Fix[] => advice()?.fixes ?? [], ...(isNeeded ? [] : [removeLineFix(entry)])];
      // htop knows a header column's key by its start alone.
      const read = context.typed.reads(entry) && context.typed.lineOf(entry)?.keyInfo;
      if (read)
        report(
          span,
          withHint(`${problem}, so htop takes this line for "${read.name}${read.column}"`),
          fixes,
          "error",
        );
      else if (target.isBeyondCatalog)
        report(span, withHint(`${problem} in ${target.label}, the newest that we know`), fixes, "info");
      else report(span, withHint(`${problem}, so htop ignores this line`), fixes);
    }
  },
};
