import { removeItems } from "../../edit/lines";
import { EVERYTHING } from "../../htop/catalog/catalog";
import type { Target } from "../../htop/machine/target";
import { columnAsRead, maxColumns, mayBeDynamic } from "../../htop/resolver/columns";
import { entryAt } from "../../htop/syntax/lookup";
import { wordsOf } from "../../htop/syntax/parse";
import { startsWithDigit } from "../../htop/syntax/primitives";
import { quote } from "../../htop/syntax/quote";
import { isHidden } from "../../htop/syntax/value";
import { Context } from "../../model/context";
import { isAllowed } from "../../model/options";
import { bytes, utf8Bytes, type ByteString, type Word } from "../../text/bytes";
import type { Edit } from "../../text/edits";
import { sameLetters } from "../../text/nearest";
import { quickFix } from "../support/fix";
import { joinTwo, splitInTwo } from "../support/list-items";
import { isChosen, type Rule } from "../support/rule";
import {
  explainNameForNumber,
  explainUnknownColumn,
  messageOf,
  type Explanation,
} from "../support/unknown-name";

/** `PID USER` for `PIDUSER`, and `PERCENT_CPU` for `PERCENT CPU`. A column that htop shows is never joined. */
function misplacedSpace(word: Word, next: Word | undefined, { catalog }: Target): Edit | undefined {
  if (sameLetters(EVERYTHING.columns, word.text)) return undefined;
  const isColumn = (text: ByteString): boolean => catalog.columns.has(text);
  const nameFor = (joined: ByteString): ByteString | undefined =>
    utf8Bytes(sameLetters(catalog.columns, joined) ?? "") || undefined;
  const joined = next && !isColumn(next.text) ? joinTwo(word, next, nameFor) : undefined;
  return joined ?? splitInTwo(word, isColumn);
}

const explainSpace = (word: Word, edit: Edit): Explanation => ({
  problem: `There is no column ${quote(word.text)}`,
  hint: `Did you mean ${quote(edit.text)}?`,
  severity: "warning",
  fixes: [quickFix(`Change to ${quote(edit.text)}`, edit)],
});

function takesOthersAlong({ file, target }: Context, offset: number): boolean {
  const line = target.dialect.stopsAtUnknownColumn ? entryAt(file, offset) : undefined;
  const words = line ? wordsOf(file, line) : [];
  const rest = words.slice(words.findIndex(({ text }) => !columnAsRead(text, target)));
  return rest[0]?.start === offset && rest.some(({ text }) => columnAsRead(text, target));
}

export const unknownColumn: Rule = {
  code: "unknown-column",
  severity: "warning",
  summary: "A screen lists a column that htop doesn't have.",
  explanation:
    "htop drops a column that is misspelt, renamed, given by its title, or from another platform or release. 3.2.0 and 3.2.1 drop the rest of the list too. The fix corrects letter case, and other mistakes get a suggestion. For a fork's columns, set `allowColumns`.",
  example: bytes`screen:Main=PID user CPU% Command\n`,
  // Where the rest of the list goes with an unknown column, that may be Command.
  isChosen: (context, offset) => isChosen(context, offset) || takesOthersAlong(context, offset),
  needsChangeForAll: (context, offset) => !isChosen(context, offset),
  check({ file, reader, target, options }, report) {
    const { hasScreens, stopsAtUnknownColumn } = target.dialect;
    for (const entry of reader.incompleteLists) {
      const words = wordsOf(file, entry);
      const listed = new Set<string>(words.map(({ text }) => text));
      const hasRoom = words.length <= maxColumns(target);
      let respaced: Edit | undefined;
      for (const [index, word] of words.entries()) {
        const { text } = word;
        if (respaced && word.start < respaced.end) continue;
        if (isHidden(text) || mayBeDynamic(text, target) || isAllowed(text, options.allowColumns)) continue;
        // htop makes no screen without a column.
        const removals =
          words.length > 1 ? [quickFix("Remove this column", removeItems(words, [index]))] : [];
        if (!hasScreens && !startsWithDigit(text)) {
          const { message, fixes } = explainNameForNumber(word, target, "shows PID");
          report(word, message, [...fixes, ...removals]);
        } else if (!columnAsRead(text, target)) {
          respaced = misplacedSpace(word, words[index + 1], target);
          const explanation = respaced
            ? explainSpace(word, respaced)
            : explainUnknownColumn(word, target, { listed });
          const { fixes, severity } = explanation;
          const rest = stopsAtUnknownColumn ? " and all after it" : "";
          // A corrected column counts, and more than htop has room for may crash it.
          const offered = hasRoom ? fixes : fixes.map((fix) => ({ ...fix, isSure: false }));
          report(word, messageOf(explanation, `drops it${rest}`), [...offered, ...removals], severity);
        }
      }
    }
  },
};
