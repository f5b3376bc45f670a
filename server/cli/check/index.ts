import { analyze } from "../../analysis/analyze";
import { fixWithSuggestions } from "../../analysis/fixing/suggestions";
import type { Arguments } from "../../host/arguments";
import { aboutPath, UserError } from "../../host/user-error";
import { toBuffer } from "../../text/bytes";
import { count } from "../../text/display";
import { EXIT, type Command, type ExitStatus } from "../command";
import { shownPath, type FileReport, type Reporter } from "../formats/reporter";
import { Inputs, nothingFound, readInput, type Input } from "../inputs";
import type { Io } from "../io";
import { unifiedDiff } from "./diff";
import { FileFinder } from "./find-files";
import { fixFile, type Fixes } from "./fix-file";
import { CHECK_FLAGS, checkRequestFrom, type CheckRequest } from "./flags";
import { Interruption } from "./interruption";
import { Progress } from "./progress";

/** One run of `check`. A fault with one file doesn't stop the others. */
class Check {
  private readonly request: CheckRequest;
  private readonly inputs: Inputs;
  private readonly progress: Progress;
  private readonly faults = new Set<string>();
  private hasFailingFinding = false;

  constructor(
    args: Arguments,
    private readonly io: Io,
  ) {
    this.request = checkRequestFrom(args);
    this.inputs = new Inputs(args);
    this.progress = new Progress(io.stderr);
  }

  async run(): Promise<ExitStatus> {
    const { io, request } = this;
    const files = this.findFiles();
    const printsFixedFile = request.mode === "fix" && request.paths[0] === "-";
    // A filter passes on a file that the settings ignore.
    if (printsFixedFile && files.length === 0) io.stdout.write(toBuffer(await io.readStdin()));
    const writesFiles = request.mode === "fix" && !printsFixedFile;
    const reporter = request.format(printsFixedFile ? io.stderr : io.stdout, io);

    const interruption = writesFiles ? new Interruption() : undefined;
    try {
      await this.checkEach(files, reporter, interruption);
      this.progress.clear();
      reporter.finish([...this.faults]);
      await io.flush();
    } finally {
      interruption?.release();
    }
    if (this.faults.size > 0) return EXIT.failure;
    return this.hasFailingFinding ? EXIT.findings : EXIT.clean;
  }

  private findFiles(): Input[] {
    const { paths } = this.request;
    const showProgress = (): void => this.progress.update(`searching: ${finder.found.length} found`);
    const finder = new FileFinder(this.inputs, (error) => this.fail(error), showProgress);
    for (const path of paths) finder.add(path);
    const hasSeenNothing = finder.found.length === 0 && finder.ignored === 0 && this.faults.size === 0;
    if (hasSeenNothing) this.fail(nothingFound(paths, this.inputs));
    return finder.found;
  }

  private async checkEach(files: Input[], reporter: Reporter, interruption?: Interruption): Promise<void> {
    for (const [index, input] of files.entries()) {
      if (await interruption?.hasCome()) {
        const left = `${files.length - index} of ${count(files.length, "file")}`;
        return this.fail(new UserError(`interrupted: ${left} left unchecked, and unchanged`));
      }
      this.progress.update(`checking: ${index + 1} of ${files.length} files`);
      try {
        const report = await this.checkFile(input);
        const { counts, findings } = report.analysis;
        this.hasFailingFinding ||= this.request.failing.some((severity) => counts[severity] > 0);
        if (findings.length > 0 || report.fixed > 0) this.progress.clear();
        reporter.add(report);
      } catch (error) {
        this.fail(error instanceof UserError ? error : aboutPath(input.path, error));
      }
      // No other file is changed before this one is reported.
      await this.io.flush();
    }
  }

  private async checkFile(input: Input): Promise<FileReport> {
    const { mode, namesFrom, takesSuggestions } = this.request;
    const { path } = input;
    const source = await readInput(input, this.io);
    const options = { ...this.inputs.settingsFor(input), namesFrom };
    const analysis = analyze(source, options);
    if (mode === "report") return { path, analysis, fixed: 0 };
    const fixes: Fixes = takesSuggestions ? fixWithSuggestions(source, options) : analysis.safeFixes;
    if (fixes.isUnfinished)
      this.io.tell(`${shownPath(path)}: too many suggestions for one run. Run it again to take more`);
    if (mode === "diff")
      return {
        path,
        analysis,
        fixed: 0,
        diff: fixes.count > 0 ? unifiedDiff(path, source, fixes.edits) : null,
      };
    try {
      return fixFile(input, analysis, fixes, this.io);
    } catch (error) {
      this.fail(aboutPath(path, error));
      return { path, analysis, fixed: 0 };
    }
  }

  private fail({ message }: UserError): void {
    this.progress.clear();
    for (const line of message.split("\n")) {
      if (!this.faults.has(line)) this.io.tell(line);
      this.faults.add(line);
    }
  }
}

export const check: Command = {
  operands: "[PATH...|-]",
  summary: "find what htop would garble, lose or ignore",
  details: "It checks each file, and the htoprc files in each folder: by default, the current one.",
  examples: ["~/.config/htop/htoprc", "--fix ~/dotfiles"],
  flags: CHECK_FLAGS,
  statuses: "0 clean, 1 findings, 2 a file could not be checked or fixed",
  run: (args, io) => new Check(args, io).run(),
};
