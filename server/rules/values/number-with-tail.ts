import { findColumn } from "../../htop/resolver/columns";
import type { KnownEntry } from "../../htop/syntax/entry";
import { typedValue, wordsOf } from "../../htop/syntax/parse";
import { isInteger, startsWithDigit } from "../../htop/syntax/primitives";
import { quote } from "../../htop/syntax/quote";
import { isHidden } from "../../htop/syntax/value";
import { bytes, type Word } from "../../text/bytes";
import { remove, replace } from "../../text/edits";
import type { Context } from "../../model/context";
import { quickFix } from "../support/fix";
import type { Report, Rule } from "../support/rule";

const hasTail = (text: string): boolean => startsWithDigit(text) && !isInteger(text) && !isHidden(text);

function checkWord({ target: { catalog } }: Context, entry: KnownEntry, word: Word, report: Report): void {
  const column = hasTail(word.text) ? findColumn(word.text, catalog) : undefined;
  if (!column) return;
  const tailAt = word.text.search(/\D/);
  const tail = word.text.slice(tailAt);
  const glueLength = Math.max(0, tail.search(/\w/));
  const lost =
    entry.keyInfo.valueKind === "columns" ? findColumn(tail.slice(glueLength), catalog) : undefined;
  const start = word.start + tailAt;

  if (lost) {
    const split = quickFix(
      `Show both ${column.name} and ${lost.name}`,
      replace({ start, end: start + glueLength }, bytes` `),
    );
    report(
      word,
      `A space is missing in ${quote(word.text)}, so htop loses the column ${lost.name}`,
      [split],
      "warning",
    );
  } else {
    const trim = quickFix(`Change to ${column.number}`, remove({ start, end: word.end }));
    report(
      word,
      `${quote(word.text)} is more than a number. htop reads it as ${column.number}, and drops the rest`,
      [trim],
    );
  }
}

export const numberWithTail: Rule = {
  code: "number-with-tail",
  severity: "info",
  summary: "Something sticks to a column's number.",
  explanation:
    "htop reads the digits and drops the rest of the word. If the rest is another column, put a space between the two. Otherwise remove it.",
  example: bytes`fields=0 46x 47 1\n`,
  check(context, report) {
    const { file, reader, usedLines } = context;
    for (const entry of reader.incompleteLists) {
      for (const word of wordsOf(file, entry)) checkWord(context, entry, word, report);
    }
    for (const entry of usedLines) {
      if (entry.keyInfo.valueKind === "column") checkWord(context, entry, typedValue(file, entry), report);
    }
  },
};
