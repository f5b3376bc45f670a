// The names of server/host/file-names.ts, in the dialects of VS Code, Neovim, Emacs and pre-commit.
import { readFileSync } from "node:fs";
import { HEADER, keyNames, SAMPLE_LENGTH } from "../../server/host/file-content";
import {
  ATTRIBUTES,
  DOTS,
  EXTENSIONS,
  HINT,
  OTHER_NAME,
  SURE_NAME,
  USUAL_GLOBS,
} from "../../server/host/file-names";

const braces = (choices: string[]): string => `{${choices.join(",")}}`;

/** A glob can't say "no dot here", so of the variants only those that start with a digit are taken. */
function sureGlobs(): string[] {
  const prefix = braces(["*.", ...DOTS, ...ATTRIBUTES.map((attribute) => `${attribute}_*`)]);
  const suffixes = ["", `[-.]${braces(EXTENSIONS)}`, "[-_][0-9]*", "##*"];
  return suffixes.flatMap((suffix) => [`htoprc${suffix}`, `${prefix}htoprc${suffix}`]);
}

/** By the language's id. The extension looks into a candidate, and then gives it its language. */
export const VSCODE_LANGUAGES: Record<string, object> = {
  htoprc: {
    filenamePatterns: sureGlobs(),
    firstLine: `${HEADER}|^(htop_version|config_reader_min_version|header_layout)=|^fields=\\d+ \\d`,
  },
  "htoprc-candidate": { filenamePatterns: USUAL_GLOBS },
};

function vimPattern(pattern: string): string {
  const translated = pattern
    .replace(/\(\?!([^)]*)\)/g, "($1)@!")
    .replaceAll("(", "%(")
    .replaceAll("\\b", ">");
  return `[=[\\v\\C${translated}]=]`;
}

export function neovimNames(): string {
  const keys = [...keyNames()].sort().map((key) => `    ["${key}"] = true,`);
  return `-- Made by \`npm run generate\` from server/project.
-- luacheck: no max line length
return {
  hint = "${HINT}",
  sure = ${vimPattern(SURE_NAME)},
  other = ${vimPattern(OTHER_NAME)},
  header = ${vimPattern(HEADER)},
  sample_length = ${SAMPLE_LENGTH},
  keys = {
${keys.join("\n")}
  },
}`;
}

/** For `auto-mode-alist`, which matches whole paths. It has no look-ahead, so "lsp" is ruled out letter by letter. */
function emacsPattern(): string {
  const translated = SURE_NAME.slice(1, -1)
    .replace("(?!lsp\\b)[0-9A-Za-z_-]+", "(ls?|([^l./#]|l[^s./#]|ls[^p./#]|lsp[0-9A-Za-z_])[0-9A-Za-z_-]*)")
    .replace(/[(|)]/g, "\\$&")
    .replaceAll("\\(", "\\(?:");
  return `/${translated}\\'`;
}

export function emacsMode(): string {
  const mode = readFileSync("client/emacs/htoprc-mode.el", "utf8").trimEnd();
  return mode.replace(/(?<=\(defconst htoprc-file-name-regexp ).*/, () => JSON.stringify(emacsPattern()));
}

/** The hook hands over every name with the hint, and the command chooses. */
export function preCommitHooks(): string {
  const hooks = readFileSync(".pre-commit-hooks.yaml", "utf8").trimEnd();
  return hooks.replace(/^ {2}files: .*/m, () => `  files: ${HINT}[^/]*$`);
}
