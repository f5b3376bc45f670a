import { keySpan, type Entry } from "../../htop/syntax/entry";
import { textOf, type ParsedFile } from "../../htop/syntax/parse";
import { bytes } from "../../text/bytes";
import { kindOfName, type FileKind } from "../../text/file-kinds";
import type { Context } from "../support/context";
import type { Rule } from "../support/rule";

const CHECK_USUAL_FILE = "htoprc-lsp check ~/.config/htop/htoprc";

const ADVICE: Record<FileKind, string> = {
  nix: `this is Nix, not an htoprc: check the file that it generates, with "${CHECK_USUAL_FILE}" after a switch`,
  script: `this is a script, not an htoprc: run it, and check the file that it generates, as with "${CHECK_USUAL_FILE}"`,
  data: `this is not an htoprc: check the file that is generated from it, as with "${CHECK_USUAL_FILE}"`,
  prose:
    'this is a document, not an htoprc: check the file that it quotes or generates, or pipe that into "htoprc-lsp check -"',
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
  summary: "The file is Nix, a script or a document, and no htoprc.",
  explanation:
    "htop never reads such a file, so no other rule checks it and `--fix` leaves it alone, also where this rule is off. Check the htoprc that it generates. A file counts as one of these by its extension or a `#!` line, unless it starts with a setting, is mostly settings, and has no code.",
  example: bytes`#!/bin/sh\ncat >~/.config/htop/htoprc <<END\ndelay=50\nEND\n`,
  check(context, report) {
    const kind = otherKindOf(context);
    const firstLine = { start: 0, end: context.file.text.search(/[\r\n]|$/) };
    if (kind) report(firstLine, ADVICE[kind]);
  },
};
