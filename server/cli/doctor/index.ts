import { analyze } from "../../analysis/analyze";
import { releaseName } from "../../htop/catalog/releases";
import { parseVersion } from "../../htop/machine/target";
import type { Arguments } from "../../host/arguments";
import { COMMON_FLAGS } from "../../host/flags";
import { installedHtop, type InstalledHtop } from "../../host/local-machine";
import { LOCAL } from "../../settings/machine-setting";
import { describeError, UserError } from "../../host/user-error";
import { findUserFile, namedVersion, type UserFile } from "../../host/user-file";
import { programName } from "../../host/user-file/environment";
import { escapeText } from "../../text/display";
import { shellWord } from "../../text/shell";
import { EXIT, FORMAT_FLAG, type Command, type ExitStatus } from "../command";
import { Inputs, readInput } from "../inputs";
import type { Io } from "../io";
import { remarksOn } from "./remarks";
import { jsonReport, plainReport, type DoctorReport } from "./report";

/** The arguments that make `check` judge for the same htop as this report. */
function argumentsForCheck(args: Arguments, { target }: UserFile): Arguments {
  const machineNames = args.machineNames.length > 0 ? args.machineNames : [LOCAL];
  const isInstalled = target.release === parseVersion(installedHtop()?.version ?? "")?.release;
  const isImplied = args.machineNames.length > 0 ? target.machine.htopVersion !== undefined : isInstalled;
  if (isImplied || args.flags.has("htop-version")) return { ...args, machineNames };
  const htopVersion = releaseName(target.release);
  const flags = new Map([...args.flags, ["htop-version", htopVersion]]);
  return { ...args, machineNames, flags, settings: { ...args.settings, htopVersion } };
}

function checkCommand({ flags, machineNames }: Arguments, path: string): string {
  const common = [...flags].filter(([name]) => name in COMMON_FLAGS && name !== "machine");
  const pairs = [...machineNames.map((name) => ["machine", name] as const), ...common];
  const words = pairs.map(([name, value]) => `--${name} ${shellWord(value)}`);
  // Node loses the bytes of an argument that is not UTF-8.
  const operand = path.isWellFormed() ? shellWord(path) : `- < ${shellWord(path)}`;
  return `htoprc-lsp check ${words.join(" ")} ${operand}`;
}

async function findingsIn(
  file: UserFile,
  ownArguments: Arguments,
  io: Io,
): Promise<DoctorReport["findings"]> {
  if (!file.reads) return undefined;
  const args = argumentsForCheck(ownArguments, file);
  const inputs = new Inputs(args);
  const input = inputs.named(file.reads.path);
  const source = await readInput(input, io);
  const { counts } = analyze(source, inputs.settingsFor(input));
  return { count: counts.error + counts.warning + counts.info, command: checkCommand(args, input.path) };
}

function rejectIfUnknowable({ tried }: UserFile, htop: InstalledHtop | undefined): void {
  if (htop && !htop.version) {
    const command = `${escapeText(htop.path)} --version`;
    throw new UserError(`"${command}" names no release from 3.0 on. Give the release with --htop-version`);
  }
  const pipe = tried.find(({ stats }) => stats?.isFIFO());
  if (pipe)
    throw new UserError(`${escapeText(pipe.path)} is a FIFO: htop waits for whatever is written to it`);
}

export const doctor: Command = {
  operands: "",
  summary: "tell why htop doesn't keep your settings",
  details:
    'It says which file htop reads on this machine, where it saves, and how to fix each problem. It changes nothing, and runs only "htop --version".',
  examples: [""],
  flags: { format: FORMAT_FLAG },
  statuses: "0 no problem, 1 a problem, 2 it can't tell",
  suggest: () => [],
  async run(args, io) {
    if (args.positionals.length > 0)
      throw new UserError("doctor takes no file: it finds the one that htop reads");
    if (process.platform === "win32")
      throw new UserError("htop doesn't run on Windows: run doctor where htop runs");
    const choice = new Inputs(args).ownSettings();
    const file = findUserFile(choice);
    const installed = installedHtop(programName(file.target.platform));
    const isChosen = namedVersion(choice) !== undefined;
    rejectIfUnknowable(file, isChosen ? undefined : installed);

    const remarks = remarksOn(file);
    const hasProblem = remarks.some(({ kind }) => kind === "problem");
    let status: ExitStatus = hasProblem ? EXIT.findings : EXIT.clean;
    // The rest of the report is still right if the file can't be checked.
    const findings = await findingsIn(file, args, io).catch((error: unknown) => {
      io.tell(describeError(error));
      status = EXIT.failure;
      return undefined;
    });
    const report = { file, installed, isChosen, remarks, findings };
    io.stdout.write(
      args.flags.get("format") === "json" ? jsonReport(report) : plainReport(report, io.stdout),
    );
    return status;
  },
};
