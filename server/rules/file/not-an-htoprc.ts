import { keySpan, type Entry } from "../../htop/syntax/entry";
import { textOf, type ParsedFile } from "../../htop/syntax/parse";
import { bytes } from "../../text/bytes";
import { kindOfName, type FileKind } from "../../text/file-kinds";
import type { Context } from "../../model/context";
import type { Rule } from "../support/rule";

const CHECK_USUAL_FILE = "htoprc-lsp check ~/.config/htop/htoprc";

const ADVICE: Record<FileKind, string> = {
  nix: `This is Nix, not an htoprc. Switch to it, then run "${CHECK_USUAL_FILE}"`,
  script: `This is a script, not an htoprc. Run it, then run "${CHECK_USUAL_FILE}"`,
  data: `This is not an htoprc. Generate the htoprc, then run "${CHECK_USUAL_FILE}"`,
  prose: 'This is a document, not an htoprc. Pipe the lines that it quotes into "htoprc-lsp check -"',
};

/** Redirections, variables, braces and fences. */
const CODE = /[<>$`{}|]/;

/** Unlike `echo delay` and `programs.htop.settings.delay`, which only end in a key. */
const ONE_WORD = /^\.?[\w-]+$/;

function isSetting(file: ParsedFile, entry: Entry): boolean {
  const isKey = entry.spelling !== "nearest" || ONE_WORD.test(textOf(file, keySpan(entry)));
  return entry.keyInfo !== undefined && entry.separator === "=" && isKey;
}

/** What the file is, if it is no htoprc. Its name only suggests that: an htoprc may be called anything. */
export function otherKindOf({ file, options }: Context): FileKind | undefined {
  const { text, entries, joinedLines } = file;
  const kind = /^#! ?\//.test(text) ? "script" : kindOfName(options.fileName ?? "");
  if (!kind || text.startsWith("# Beware!")) return undefined;

  const [first] = entries;
  if (!first) return joinedLines.length > 0 ? kind : undefined;
  // Markdown marks a quoted file by indenting it.
  const startsWithSetting = isSetting(file, first) && first.keyStart === first.start;
  const others = entries.filter((entry) => !isSetting(file, entry));
  const isMostlySettings = 2 * others.length < entries.length;
  const hasCode = others.some((entry) => CODE.test(textOf(file, entry)));
  return startsWithSetting && isMostlySettings && !hasCode ? undefined : kind;
}

export const notAnHtoprc: Rule = {
  code: "not-an-htoprc",
  severity: "warning",
  summary: "The file is Nix, a script or a document, not an htoprc.",
  explanation:
    "htop never reads such a file, so check the htoprc that it generates instead. No other rule checks it, and `--fix` leaves it alone, even with this rule off. We go by its extension or a `#!` line, unless it looks like an htoprc all the same.",
  example: bytes`#!/bin/sh\ncat >~/.config/htop/htoprc <<END\ndelay=50\nEND\n`,
  takesOver: (context) => otherKindOf(context) !== undefined,
  check(context, report) {
    const kind = otherKindOf(context);
    const firstLine = { start: 0, end: context.file.text.search(/[\r\n]|$/) };
    if (kind) report(firstLine, ADVICE[kind]);
  },
};
