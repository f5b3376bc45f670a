import { bytes, joinBytes } from "../../text/bytes";
import { remove } from "../../text/edits";
import { textOf } from "../../htop/syntax/parse";
import { trimSpan } from "../../htop/syntax/value";
import { consequenceOf } from "../support/consequence";
import { guess } from "../support/finding";
import { insertLineBefore } from "../support/line-edits";
import type { Rule } from "../support/rule";

export const trailingComment: Rule = {
  code: "trailing-comment",
  severity: "warning",
  summary: "A comment follows a value.",
  explanation:
    "htop has no comments; it only skips lines that it doesn't know. After a value, a comment is part of that value. It spoils a name and upsets the count of a header column. Where htop still reads what was meant, as after a number, it is only an info. The editor offers to move it to a line of its own.",
  example: bytes`header_layout=two_33_67 # wide on the right\n`,
  check(context, report) {
    const { file, nonCanonicalValues } = context;
    for (const entry of nonCanonicalValues) {
      if (entry.commentAt < 0 || entry.value === "") continue;
      const comment = { start: entry.commentAt, end: entry.end };
      const tail = { start: trimSpan(file.text, entry.valueStart, entry.commentAt).end, end: entry.end };
      const consequence = consequenceOf(entry, joinBytes([entry.value, textOf(file, tail)]), context);
      const message = consequence
        ? `${consequence.clause}: it takes the comment for part of the value`
        : "htop takes this comment for part of the value, which does no harm here";
      const move = guess(
        "Move the comment above the line",
        insertLineBefore(file, entry, textOf(file, comment)),
        remove(tail),
      );
      report(comment, message, [move], consequence?.severity ?? "info");
    }
  },
};
