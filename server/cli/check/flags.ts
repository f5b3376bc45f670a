// What the flags of `check` ask for.
import { hasFullIcu } from "../../../shared/icu";
import type { Arguments } from "../../host/arguments";
import type { Flags } from "../../host/flags";
import { UserError } from "../../host/user-error";
import { SEVERITIES, type Severity } from "../../model/options";
import { escapeText } from "../../text/display";
import { encodingNamed } from "../../text/encodings";
import { FORMAT_FLAG } from "../command";
import { concise } from "../formats/concise";
import { github } from "../formats/github";
import { json } from "../formats/json";
import { pretty } from "../formats/pretty";
import type { OutputFormat } from "../formats/reporter";
import { sarif } from "../formats/sarif";
import { pathsIn, STDIN_FLAGS } from "../inputs";

const FORMATS: Record<string, OutputFormat> = { pretty, concise, json, github, sarif };

export const CHECK_FLAGS: Flags = {
  fix: { help: "apply the fixes that can't be wrong" },
  "fix-suggestions": { help: "also apply the first suggestion of each error and warning" },
  diff: { help: "show what either would change, and write nothing" },
  "names-from": { value: "ENCODING", help: "with any of these, convert names from this encoding" },
  format: { ...FORMAT_FLAG, choices: Object.keys(FORMATS) },
  "fail-on": {
    value: "SEVERITY",
    help: "the mildest finding that fails",
    choices: [...SEVERITIES, "never"],
    usual: "warning",
  },
  "only-htoprc": { help: "skip named files that a folder scan would not find" },
  ...STDIN_FLAGS,
};

type Mode = "report" | "fix" | "diff";

export interface CheckRequest {
  paths: string[];
  mode: Mode;
  takesSuggestions: boolean;
  format: OutputFormat;
  /** A WHATWG name. */
  namesFrom: string | undefined;
  /** A finding of one of these makes the status 1. */
  failing: Severity[];
}

function namesFromOf({ flags }: Arguments, mode: Mode): string | undefined {
  const label = flags.get("names-from");
  if (label === undefined) return undefined;
  if (mode === "report") throw new UserError("--names-from goes with --fix, --fix-suggestions or --diff");
  const encoding = encodingNamed(label);
  if (encoding && !encoding.startsWith("utf-")) return encoding;
  if (!encoding && !hasFullIcu()) {
    throw new UserError(
      `--names-from: this Node lacks the encoding "${escapeText(label)}", as it has only part of ICU's data. On Fedora and RHEL, install nodejs-full-i18n`,
    );
  }
  throw new UserError(
    `--names-from must be a legacy encoding that Node knows, such as windows-1251 or shift_jis, not "${escapeText(label)}"`,
  );
}

function modeOf({ flags, positionals }: Arguments): Mode {
  const format = flags.get("format");
  if (flags.has("diff")) {
    if (format !== "pretty" && format !== "json")
      throw new UserError(`--diff goes with --format pretty or json, not ${format}`);
    return "diff";
  }
  const flag = ["fix-suggestions", "fix"].find((name) => flags.has(name));
  if (flag && positionals.includes("-") && positionals.length > 1) {
    throw new UserError(`--${flag} with - prints the fixed file, so it takes no other path`);
  }
  return flag ? "fix" : "report";
}

export function checkRequestFrom(args: Arguments): CheckRequest {
  const mode = modeOf(args);
  const paths = pathsIn(args);
  const failOn = args.flags.get("fail-on");
  return {
    paths: paths.length > 0 ? paths : ["."],
    mode,
    takesSuggestions: args.flags.has("fix-suggestions"),
    format: FORMATS[args.flags.get("format") ?? ""] ?? pretty,
    namesFrom: namesFromOf(args, mode),
    failing: SEVERITIES.slice(0, SEVERITIES.findIndex((severity) => severity === failOn) + 1),
  };
}
