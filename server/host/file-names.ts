// What an htoprc may be called. `npm run generate` makes the patterns of the editors and the hook from this.
// The regular expressions use only syntax that Python and Vim also have.
import { ADDED_EXTENSIONS, EXTENSIONS_BY_KIND } from "../text/file-kinds";

/** chezmoi puts these before a name. */
export const ATTRIBUTES = ["create", "private", "readonly", "empty", "executable"];
/** What stands for a leading dot. */
export const DOTS = ["dot_", "dot-", "_"];
export const EXTENSIONS = ADDED_EXTENSIONS;
/** The most common names that only suggest an htoprc, for an editor that needs a list. */
export const USUAL_GLOBS = [
  "htop.conf",
  "htoprc.{base,conf,config,example,jinja,jinja2,local,template,txt}",
  "*[-_]htoprc",
];

/** chezmoi's links, scripts and secrets. */
const OTHER_ATTRIBUTES = ["symlink", "modify", "run", "encrypted"];
/** Files that may quote a whole htoprc: prose, code, data and backups. */
const OTHER_EXTENSIONS = [...Object.values(EXTENSIONS_BY_KIND).flat(), "bak", "backup", "orig", "rej", "swp"];

const anyOf = (words: string[]): string => `(${words.join("|")})`;

const PREFIX = `((${anyOf(ATTRIBUTES)}_)*${anyOf(DOTS)}?|[^/]*\\.)`;
const VARIANT = "([-_](?!lsp\\b)[0-9A-Za-z_-]+(\\.[0-9]+)*)?";
const TEMPLATE = `(\\.${anyOf(EXTENSIONS)})*`;
const YADM_CONDITION = "(##[^/]*)?";

export const SURE_NAME = `^${PREFIX}htoprc${VARIANT}${TEMPLATE}${YADM_CONDITION}$`;
/** A name with this in it suggests an htoprc, unless it is an OTHER_NAME. */
export const HINT = "htop";
export const OTHER_NAME = [
  `^${anyOf(OTHER_ATTRIBUTES)}_`,
  `\\.${anyOf(OTHER_EXTENSIONS)}${TEMPLATE}${YADM_CONDITION}$`,
  "[~]$",
  "htoprc[-_]lsp\\b",
].join("|");

const sureName = new RegExp(SURE_NAME);
const otherName = new RegExp(OTHER_NAME);

/** Whether a file of this name is an htoprc. Where the name only suggests it, ask `looksLikeHtoprc`. */
export function classifyFileName(name: string): "sure" | "suggests" | "no" {
  if (!name.includes(HINT)) return "no";
  if (sureName.test(name)) return "sure";
  return otherName.test(name) ? "no" : "suggests";
}
