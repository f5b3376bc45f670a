import type { Target } from "../../htop/machine/target";
import { columnAsRead, maxColumns } from "../../htop/resolver/columns";
import { wordsOf } from "../../htop/syntax/parse";
import { bytes, type Word } from "../../text/bytes";
import { remove, type Edit } from "../../text/edits";
import { quickFix } from "../support/fix";
import type { Rule } from "../support/rule";

function removeRepeats(words: Word[], target: Target): Edit[] {
  const seen = new Set<string>();
  const edits: Edit[] = [];
  let previousEnd = 0;
  for (const { text, end } of words) {
    const name = columnAsRead(text, target)?.name;
    if (name !== undefined && seen.has(name)) {
      const last = edits.at(-1);
      if (last?.end === previousEnd) last.end = end;
      else edits.push(remove({ start: previousEnd, end }));
    }
    if (name !== undefined) seen.add(name);
    previousEnd = end;
  }
  return edits;
}

export const tooManyColumns: Rule = {
  code: "too-many-columns",
  severity: "error",
  summary: "A screen has more columns than htop has room for.",
  explanation:
    "A screen has room for about 130 columns on Linux; the number depends on the release and the platform. htop 3.0 drops the rest. Later releases run past the end of their list, and may show columns that aren't in it, or crash. Remove the repeated columns.",
  example: bytes`screen:Main=${bytes`PID `.repeat(140)}Command\n`,
  check({ file, reader, target }, report) {
    const limit = maxColumns(target);
    const drops = target.dialect.onTooManyColumns === "drops";
    for (const { columns, setBy } of reader.screens) {
      const list = setBy.get("fields");
      if (!list || (!drops && columns.numbers.length < limit)) continue;
      const words = wordsOf(file, list);
      const counted = drops ? words : words.filter(({ text }) => columnAsRead(text, target));
      const firstExtra = counted[limit];
      if (!firstExtra) continue;
      const effect = drops ? "drops the rest" : "may show columns that aren't listed, or crash";
      const edits = removeRepeats(words, target);
      report(
        { start: firstExtra.start, end: list.valueEnd },
        `This screen has ${counted.length} columns. ${target.label} has room for ${limit}, and ${effect}`,
        edits.length > 0 ? [quickFix("Remove the repeated columns", edits)] : [],
      );
    }
  },
};
