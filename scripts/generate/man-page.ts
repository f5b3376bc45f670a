// The man page, from the commands' own declarations.
import { COMMANDS } from "../../server/cli/commands";
import { commandLine, flagRows, listedFlags, PURPOSE, SHARED_FLAGS } from "../../server/cli/help";

export const MAN_PAGE_PATH = "man/htoprc-lsp.1";

/** Keeps roff from reading text as a request, and from setting hyphens and quotes that can't be pasted. */
const escaped = (text: string): string =>
  text
    .replaceAll("\\", "\\e")
    .replaceAll("-", "\\-")
    .replaceAll("'", "\\(aq")
    .replaceAll('"', "\\(dq")
    .replaceAll("~", "\\(ti")
    .replace(/^\./, "\\&.");

const paragraph = (text: string): string[] => [".PP", escaped(text)];

const terms = (rows: [term: string, text: string][]): string[] =>
  rows.flatMap(([term, text]) => [".TP", `\\fB${escaped(term)}\\fR`, escaped(text)]);

function commandSections(): string[] {
  return [...COMMANDS].flatMap(([name, { operands, summary, details, examples, flags, statuses }]) => {
    const own = Object.entries(SHARED_FLAGS).filter(([, { isOnlyFor }]) => isOnlyFor === name);
    return [
      `.SS "${escaped(commandLine(name, operands))}"`,
      escaped(`${summary.replace(/^./, (first) => first.toUpperCase())}. ${details}`),
      ...[".PP", ".RS", ".nf", ...examples.map((rest) => escaped(commandLine(name, rest))), ".fi", ".RE"],
      ...terms(flagRows(listedFlags({ ...flags, ...Object.fromEntries(own) }, name))),
      ...paragraph(`Exit status: ${statuses}.`),
    ];
  });
}

export function manPage(): string {
  return [
    '.\\" Made by "npm run generate" from server/cli.',
    '.TH HTOPRC\\-LSP 1 "" htoprc\\-lsp',
    ".nh",
    ".ad l",
    ".SH NAME",
    escaped(`htoprc-lsp - ${PURPOSE}`),
    ".SH SYNOPSIS",
    escaped("htoprc-lsp COMMAND [FLAG...]"),
    ".SH COMMANDS",
    ...commandSections(),
    '.SH "COMMON FLAGS"',
    ...terms(flagRows(listedFlags(SHARED_FLAGS))),
    '.SH "LANGUAGE SERVER"',
    escaped(
      'An editor starts it with "htoprc-lsp --stdio", or with --node-ipc, --pipe NAME or --socket PORT.',
    ),
    ".SH ENVIRONMENT",
    ...terms([
      ["HTOPRC, XDG_CONFIG_HOME", "decide which file htop reads, as they do for htop"],
      ["NO_COLOR, FORCE_COLOR", "turn colour off or on, unless --color is given"],
    ]),
    ".SH FILES",
    ...terms([[".htoprc-lsp.json", "the settings for the files in its folder and below"]]),
    '.SH "SEE ALSO"',
    escaped("htop(1), and the manual in $(npm root -g)/htoprc-lsp/docs"),
  ].join("\n");
}
