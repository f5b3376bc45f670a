import { COMMON_FLAGS, type Flags } from "../host/flags";
import { listOf } from "../text/display";
import { TERMINAL_FLAGS, type Command, type Commands } from "./command";
import { table, wrap } from "./page";

const WIDTH = 80;

export const PURPOSE = "tells you what htop will make of its config file";
export const SHARED_FLAGS: Flags = { ...COMMON_FLAGS, ...TERMINAL_FLAGS };

/** The flags to list, for a command or for all of them. */
export const listedFlags = (flags: Flags, command?: string): Flags =>
  Object.fromEntries(
    Object.entries(flags).filter(([, { help, isOnlyFor = command }]) => help && isOnlyFor === command),
  );

export function flagRows(flags: Flags): [label: string, text: string][] {
  return Object.entries(flags).map(([name, { value, short, help, choices, usual }]) => {
    const values = choices?.map((choice) => (choice === usual ? `${choice} (default)` : choice));
    return [
      `${short ? `-${short}, ` : ""}--${name}${value ? ` ${value}` : ""}`,
      values ? `${help}: ${listOf(values, "or")}` : `${help}`,
    ];
  });
}

export const commandLine = (name: string, rest: string): string => `htoprc-lsp ${name} ${rest}`.trimEnd();

const section = (heading: string, lines: string[]): string[] =>
  lines.length > 0 ? [[`${heading}:`, ...lines].join("\n")] : [];

const flagSection = (heading: string, flags: Flags, command?: string): string[] =>
  section(heading, table(flagRows(listedFlags(flags, command)), WIDTH));

export function generalHelp(commands: Commands): string {
  const rows = Array.from(commands, ([name, { operands, summary }]): [string, string] => [
    `${name} ${operands}`,
    summary,
  ]);
  const paragraphs = [
    `htoprc-lsp: ${PURPOSE}`,
    "Usage: htoprc-lsp COMMAND [FLAG...]",
    ...section("Commands", table(rows, WIDTH)),
    `"htoprc-lsp COMMAND --help" lists a command's own flags, such as check's --fix.
An editor starts the language server with "htoprc-lsp --stdio".`,
    ...flagSection("Common flags", SHARED_FLAGS),
  ];
  return `${paragraphs.join("\n\n")}\n`;
}

export function commandHelp(name: string, command: Command): string {
  const paragraphs = [
    `htoprc-lsp ${name}: ${command.summary}`,
    `Usage: ${commandLine(name, command.operands)}`,
    wrap(command.details, WIDTH),
    ...section(
      "Examples",
      command.examples.map((rest) => `  ${commandLine(name, rest)}`),
    ),
    ...flagSection("Flags", command.flags, name),
    wrap(`Exit status: ${command.statuses}.`, WIDTH),
    ...flagSection("Common flags", SHARED_FLAGS, name),
  ];
  return `${paragraphs.join("\n\n")}\n`;
}
