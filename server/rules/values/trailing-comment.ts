import { otherLineOf } from "../../edit/header";
import { insertLineBefore, removeItems } from "../../edit/lines";
import type { KnownEntry } from "../../htop/syntax/entry";
import { textOf, type ParsedFile } from "../../htop/syntax/parse";
import { quote } from "../../htop/syntax/quote";
import { splitWords, trimSpan } from "../../htop/syntax/value";
import type { Context } from "../../model/context";
import { bytes, joinBytes, NO_BYTES, type Span, type Word } from "../../text/bytes";
import { remove, type Edit } from "../../text/edits";
import { removeModesOfSlips } from "../header/column-fixes";
import { consequenceOf, isBalanced, withConsequence } from "../support/consequence";
import { quickFix, type Fix } from "../support/fix";
import { fitsList } from "../support/list-items";
import type { Rule } from "../support/rule";

const hasComment = ({ commentAt, value }: KnownEntry): boolean => commentAt >= 0 && value !== "";
const commentOf = ({ commentAt, end }: KnownEntry): Span => ({ start: commentAt, end });

/** The comment, with the blanks before it. */
const tailOf = (file: ParsedFile, line: KnownEntry): Span => ({
  start: trimSpan(file.text, line.valueStart, line.commentAt).end,
  end: line.end,
});

const wordsToEnd = (file: ParsedFile, { valueStart, end }: KnownEntry): Word[] =>
  splitWords(file.text.slice(valueStart, end), valueStart);

const moveComment = (file: ParsedFile, line: KnownEntry): Edit[] => [
  insertLineBefore(file, line, textOf(file, commentOf(line))),
  remove(tailOf(file, line)),
];

/** For `PID #USER TIME`, where the mark is meant for one item, and htop does leave out only that. */
function removeMarkedFixes({ file, target }: Context, line: KnownEntry, modesLine?: KnownEntry): Fix[] {
  if (line.isQuoted || (line.keyInfo.valueKind !== "columns" && !modesLine)) return [];
  const words = wordsToEnd(file, line);
  const inComment = words.filter(({ start }) => start >= line.commentAt);
  const [first] = inComment;
  const areItems = inComment.every(({ text }) => fitsList(text.replace(/^#/, NO_BYTES), line, target));
  if (!first?.text.startsWith("#") || !areItems) return [];

  const marked = words.flatMap(({ text }, position) => (text.startsWith("#") ? [position] : []));
  const lists = modesLine ? [words, wordsToEnd(file, modesLine)] : [words];
  const what = marked.length > 1 ? 'the items with a "#"' : quote(first.text);
  const edits = lists.flatMap((items) => removeItems(items, marked));
  return [quickFix(`Remove ${what}${modesLine ? " from the meters and the modes" : ""}`, edits)];
}

export const trailingComment: Rule = {
  code: "trailing-comment",
  severity: "warning",
  summary: "A comment follows a value.",
  explanation:
    "htop has no comments. It only skips the lines that it doesn't know, so a comment after a value is part of that value. That is harmless after a number, but it spoils a name, and upsets the count of meters and modes. Put the comment on a line of its own.",
  example: bytes`header_layout=two_33_67 # wide on the right\n`,
  check(context, report) {
    const { file, nonCanonicalValues } = context;
    for (const entry of nonCanonicalValues.filter(hasComment)) {
      // Two comments that keep a column's counts equal must go together, so they are one finding.
      const partner = isBalanced(entry, context) ? otherLineOf(entry, context) : undefined;
      const lines = partner && hasComment(partner) ? [entry, partner] : [entry];
      const isModes = entry.keyInfo.role === "modes";
      if (isModes && lines.length > 1) continue;

      const typed = joinBytes([entry.value, textOf(file, tailOf(file, entry))]);
      const consequence = consequenceOf(entry, typed, context);
      const message = withConsequence("This comment counts as part of the value", consequence);
      const moves = [
        ...lines.flatMap((line) => moveComment(file, line)),
        ...removeModesOfSlips(context, entry),
      ];
      const fixes = [
        ...(isModes ? [] : removeMarkedFixes(context, entry, partner)),
        quickFix("Move the comment above the line", moves),
      ];
      report(commentOf(entry), message, fixes, consequence?.severity ?? "info");
    }
  },
};
