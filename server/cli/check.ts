import { hasFullIcu } from "../../shared/icu";
import { SEVERITIES, type Severity } from "../rules/support/finding";
import type { Options } from "../rules/support/options";
import { escapeText } from "../text/display";
import { encodingNamed } from "../text/encodings";
import type { Source } from "../text/source";
import type { Arguments } from "../project/arguments";
import { aboutPath, UserError } from "../project/user-error";
import { analyze } from "../analysis/analyze";
import { fixAll } from "../analysis/fix-all";
import { EXIT, type Command, type ExitStatus } from "./command";
import { unifiedDiff } from "./diff";
import { FileFinder } from "./find-files";
import { fixFile } from "./fix-file";
import { github } from "./formats/github";
import { json } from "./formats/json";
import { pretty } from "./formats/pretty";
import type { FileReport, OutputFormat } from "./formats/reporter";
import { sarif } from "./formats/sarif";
import { Inputs, nothingFound, readInput } from "./inputs";
import type { Io } from "./io";
import { Progress } from "./progress";

const FORMATS: Record<string, OutputFormat> = { pretty, json, github, sarif };

type Mode = "report" | "fix" | "diff";
type OnFault = (error: UserError) => void;

function diffOf(path: string, source: Source, options: Options): string {
  const { edits, count: fixed } = fixAll(source, options);
  return fixed > 0 ? unifiedDiff(path, source, edits) : "";
}

function checkFile(
  path: string,
  source: Source,
  options: Options,
  mode: Mode,
  onFault: OnFault,
  io: Io,
): FileReport {
  try {
    if (mode === "fix") return fixFile(path, source, options, io);
  } catch (error) {
    onFault(aboutPath(path, error));
  }
  const diff = mode === "diff" ? diffOf(path, source, options) : undefined;
  return { path, analysis: analyze(source, options), fixed: 0, diff };
}

function namesFromOf({ flags }: Arguments, mode: Mode): string | undefined {
  const label = flags.get("names-from");
  if (label === undefined) return undefined;
  if (mode === "report") throw new UserError("--names-from goes with --fix or --diff");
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
    if (format === "github" || format === "sarif")
      throw new UserError(`--diff goes with --format pretty or json, not ${format}`);
    return "diff";
  }
  if (flags.has("fix") && positionals.includes("-") && positionals.length > 1) {
    throw new UserError("--fix with - prints the fixed file, so it takes no other path");
  }
  return flags.has("fix") ? "fix" : "report";
}

async function run(args: Arguments, io: Io): Promise<ExitStatus> {
  const mode = modeOf(args);
  const namesFrom = namesFromOf(args, mode);
  const paths = args.positionals.length > 0 ? args.positionals : ["."];
  const failing = SEVERITIES.slice(
    0,
    SEVERITIES.indexOf((args.flags.get("fail-on") ?? "warning") as Severity) + 1,
  );
  const inputs = new Inputs(args);
  const progress = new Progress(io.stderr);
  const faults = new Set<string>();
  const onFault: OnFault = ({ message }) => {
    progress.clear();
    if (!faults.has(message)) io.tell(message);
    faults.add(message);
  };

  const finder = new FileFinder(inputs, onFault, () =>
    progress.update(() => `searching: ${finder.found.length} found`),
  );
  for (const path of paths) finder.add(path);
  if (finder.found.length === 0 && finder.ignored === 0 && faults.size === 0) {
    onFault(nothingFound(paths, inputs));
  }

  const output = mode === "fix" && paths[0] === "-" ? io.stderr : io.stdout;
  const format = FORMATS[args.flags.get("format") ?? ""] ?? pretty;
  const reporter = format(output);
  let hasFailed = false;
  let done = 0;
  for (const input of finder.found) {
    done++;
    progress.update(() => `checking: ${done} of ${finder.found.length} files`);
    try {
      const source = await readInput(input, io);
      const options = inputs.settingsFor(input);
      const report = checkFile(
        input.path,
        source,
        namesFrom ? { ...options, namesFrom } : options,
        mode,
        onFault,
        io,
      );
      hasFailed ||= failing.some((severity) => report.analysis.counts[severity] > 0);
      if (report.analysis.findings.length > 0 || report.fixed > 0) progress.clear();
      reporter.add(report);
      // The other formats are for programs, and these notes are for people.
      if (format !== pretty) for (const note of report.notes ?? []) io.tell(note);
    } catch (error) {
      onFault(error instanceof UserError ? error : aboutPath(input.path, error));
    }
  }
  progress.clear();
  reporter.finish([...faults]);
  return faults.size > 0 ? EXIT.failure : hasFailed ? EXIT.findings : EXIT.clean;
}

export const check: Command = {
  flags: {
    format: Object.keys(FORMATS),
    fix: "switch",
    diff: "switch",
    "names-from": "value",
    "only-htoprc": "switch",
    "fail-on": SEVERITIES,
  },
  run,
};
