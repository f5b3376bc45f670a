import { isKnown, nameOf, type KnownEntry } from "../../htop/syntax/entry";
import { textOf, type ParsedFile } from "../../htop/syntax/parse";
import { quote } from "../../htop/syntax/quote";
import { trimSpan } from "../../htop/syntax/value";
import { bytes, joinBytes, type Span } from "../../text/bytes";
import { remove } from "../../text/edits";
import { consequenceOf, withConsequence } from "../support/consequence";
import type { Context } from "../../model/context";
import { quickFix, type Fix } from "../support/fix";
import type { Report, Rule } from "../support/rule";

const isEmpty = ({ start, end }: Span): boolean => start >= end;

/** The blanks in each place where a line can have them. */
function gapsOf(file: ParsedFile, entry: KnownEntry): Record<"indent" | "afterKey" | "lead" | "trail", Span> {
  const rest = trimSpan(file.text, entry.separatorAt + 1, entry.end);
  return {
    indent: { start: entry.start, end: entry.keyStart },
    afterKey: {
      start: entry.keyEnd,
      end: entry.keyInfo.role === "screen" ? nameOf(entry).start - 1 : entry.separatorAt,
    },
    lead: { start: entry.separatorAt + 1, end: rest.start },
    trail: { start: entry.commentAt < 0 ? rest.end : entry.end, end: entry.end },
  };
}

function describeBlank(file: ParsedFile, span: Span): string {
  const blank = textOf(file, span);
  if (blank.includes("\xC2\xA0")) return "no-break space";
  return /[^ \t]/.test(blank) ? `blank such as ${quote(blank)}` : blank.includes("\t") ? "tab" : "space";
}

const removal = (...spans: Span[]): Fix[] => [
  quickFix("Remove the space", spans.filter((span) => !isEmpty(span)).map(remove), { isSure: true }),
];

/** htop's Setup can end a name with a space, but never puts one after the `=`. Both together are a slip. */
function checkScreenName({ file }: Context, screen: KnownEntry, report: Report): void {
  const { text } = file;
  if (text[screen.separatorAt - 1] !== " " || text[screen.separatorAt + 1] !== " ") return;
  const name = nameOf(screen);
  const trimmed = trimSpan(text, name.start, name.end);
  if (isEmpty(trimmed) || screen.value === "") return;
  const gap = { start: trimmed.end, end: name.end };
  const message = `This space counts as part of the name, so htop calls the screen ${quote(name.text)}`;
  report(gap, message, removal(gap, gapsOf(file, screen).lead), "info");
}

export const straySpace: Rule = {
  code: "stray-space",
  severity: "warning",
  summary: "A space stands where htop allows none.",
  explanation:
    "htop never trims a key, so it ignores a line that is indented or has a space before `=`. It doesn't trim a layout, a sort key or a screen's name either. Remove the spaces. Those around a number or a whole list are harmless.",
  example: bytes`delay = 50\n`,
  check(context, report) {
    const { file, nonCanonical, nonCanonicalValues } = context;
    const reported = new Set<KnownEntry>();
    for (const entry of nonCanonical) {
      if (!isKnown(entry) || entry.spelling === "nearest" || entry.separator !== "=") continue;
      const { indent, afterKey, lead } = gapsOf(file, entry);
      const gap = isEmpty(indent) ? afterKey : indent;
      if (isEmpty(gap)) continue;
      const place = gap === indent ? "the key" : entry.keyInfo.role === "screen" ? '":"' : '"="';
      const fixes = removal(indent, afterKey, ...(isEmpty(afterKey) || entry.value === "" ? [] : [lead]));
      const slip = `There is a ${describeBlank(file, gap)} before ${place}`;
      // htop knows a header key by its start alone, and so forgives a space after it.
      if (context.typed.lineOf(entry)) report(gap, withConsequence(slip, undefined), fixes, "info");
      else report(gap, `${slip}, so htop ignores this line`, fixes);
      reported.add(entry);
    }
    for (const entry of nonCanonicalValues) {
      if (reported.has(entry) || entry.separator !== "=") continue;
      if (entry.keyInfo.role === "screen") checkScreenName(context, entry, report);
      const { lead, trail } = gapsOf(file, entry);
      const consequence = consequenceOf(
        entry,
        joinBytes([textOf(file, lead), entry.value, textOf(file, trail)]),
        context,
      );
      if (!consequence) continue;
      const gap = isEmpty(lead) ? trail : lead;
      const message = withConsequence(
        `This ${describeBlank(file, gap)} counts as part of the value`,
        consequence,
      );
      report(gap, message, removal(lead, trail), consequence.severity);
    }
  },
};
