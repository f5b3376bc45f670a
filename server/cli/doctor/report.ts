// What `doctor` prints.
import { hostname } from "node:os";
import { releaseName } from "../../htop/catalog/releases";
import { PRESETS } from "../../htop/machine/presets";
import { localMachine, type InstalledHtop } from "../../host/local-machine";
import type { OwnMachine } from "../../settings/machine-setting";
import { ownFileOf, type UserFile } from "../../host/user-file";
import type { Text } from "../../text/bytes";
import { count, escapeText } from "../../text/display";
import type { Output } from "../output";
import type { Remark } from "./cures";
import { placeOfOtherUser } from "./remarks";

export interface DoctorReport {
  file: UserFile;
  installed: InstalledHtop | undefined;
  /** The user named the release. */
  isChosen: boolean;
  remarks: Remark[];
  /** In the file that htop reads. */
  findings: { count: number; command: Text } | undefined;
}

const LABEL_WIDTH = 10;
const INDENT = " ".repeat(LABEL_WIDTH);

function describeHtop({ file: { target }, installed, isChosen }: DoctorReport): Text {
  const release = releaseName(target.release);
  if (!installed) return `none on PATH; assuming ${release}${isChosen ? "" : ", the newest known"}`;
  const found = `${escapeText(installed.version ?? "of an unknown release")}, at ${escapeText(installed.path)}`;
  if (isChosen) return `assuming ${release}; the one installed is ${found}`;
  return target.isBeyondCatalog ? `${found}; assuming that it works like ${release}` : found;
}

function describeReading(file: UserFile): Text {
  const { reads } = file;
  if (!reads) return "no file: it starts with its defaults";
  const behindLink = reads.realPath === reads.path ? "" : `, which is really ${escapeText(reads.realPath)}`;
  return `${escapeText(reads.path)}${behindLink}${ownFileOf(file) ? "" : " (the system-wide file)"}`;
}

function describeSaving(file: UserFile): Text[] {
  if (file.savesTo === undefined) return ["nowhere"];
  const when = placeOfOtherUser(file)
    ? "As root, htop may save there when you quit. A build with libcap doesn't."
    : "htop saves when you quit with q or F10. Ctrl-C doesn't save.";
  return [escapeText(file.savesTo), when];
}

/** This machine, as the `machines` setting describes one. */
function machineEntry(): OwnMachine {
  const { packager, htopVersion, platform, glibc, locale, cpus } = localMachine();
  // Only a preset can say whose patches htop has.
  const kin = PRESETS.filter((preset) => packager && preset.packager === packager);
  const from = (kin.find((preset) => preset.glibc === glibc) ?? kin.at(-1))?.name;
  return { name: hostname().split(".")[0] || "here", from, htopVersion, platform, glibc, locale, cpus };
}

/** At blanks only, so that a long path stays whole. A pipe gets whole lines. */
function wrap(text: Text, output: Output): Text {
  if (!output.isTerminal) return text;
  const width = Math.max(output.width - LABEL_WIDTH - 1, 1);
  const lines = text.match(new RegExp(`\\S.{0,${width - 1}}(?= |$)|\\S+`, "g")) ?? [];
  return lines.join(`\n${INDENT}`);
}

export function plainReport(report: DoctorReport, output: Output): Text {
  const { file, remarks, findings } = report;
  const { paint } = output;
  const row = (label: string, text: Text, style: "bold" | "red" | "yellow" = "bold"): Text =>
    `${label && paint(style, label)}${INDENT.slice(label.length)}${wrap(text, output)}`;
  const commandRow = (command: Text): Text => `${INDENT}  ${paint("cyan", command)}`;

  const lines = [
    row("htop", describeHtop(report)),
    row("Reads", describeReading(file)),
    ...describeSaving(file).map((text, index) => row(index === 0 ? "Saves to" : "", text)),
  ];
  if (findings) {
    const found = findings.count === 0 ? "no findings" : count(findings.count, "finding");
    lines.push(row("The file", `has ${found} for this machine. To check it:`), commandRow(findings.command));
  }
  for (const { kind, message, cure } of remarks) {
    const text = cure ? `${message} ${cure.advice}:` : message;
    lines.push("", kind === "problem" ? row("Problem", text, "red") : row("Note", text, "yellow"));
    if (cure) lines.push(commandRow(cure.command));
  }
  if (!remarks.some(({ kind }) => kind === "problem")) lines.push("", "No problem found.");
  lines.push(
    "",
    row("Machine", 'To check files for this machine from elsewhere, add this to "machines":'),
    commandRow(escapeText(JSON.stringify(machineEntry()))),
  );
  return `${lines.join("\n")}\n`;
}

export function jsonReport({ file, installed, remarks, findings }: DoctorReport): Text {
  const pathOf = (path: string | undefined): string | null => path?.toWellFormed() ?? null;
  const listOf = (wanted: Remark["kind"]): object[] =>
    remarks
      .filter(({ kind }) => kind === wanted)
      .map(({ code, message, cure }) => ({ code, message, command: cure?.command }));
  const report = {
    htopVersion: releaseName(file.target.release),
    installedVersion: installed?.version ?? null,
    reads: pathOf(file.reads?.realPath),
    savesTo: pathOf(file.savesTo),
    findings: findings?.count ?? null,
    machine: machineEntry(),
    problems: listOf("problem"),
    notes: listOf("note"),
  };
  return `${JSON.stringify(report, null, 2)}\n`;
}
