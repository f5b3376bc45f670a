// Tells which htop a file is checked for, and why.
import { basename } from "node:path";
import { pathToFileURL } from "node:url";
import { PLATFORM_NAMES } from "../../htop/catalog/releases";
import { chooseTarget, parseVersion, type Target } from "../../htop/machine/target";
import { nodeAt } from "../../settings/json/parse";
import { lineAndColumn, parseConfig } from "../../settings/config-text";
import type { Sources } from "../../host/file-options";
import type { Context } from "../../model/context";
import { count, escapeText, listOf } from "../../text/display";
import type { TargetStatus } from "../connection/protocol";
import type { DocumentSettings } from "../documents/document-settings";

const MAX_NAMED_MACHINES = 3;

const withPlatform = ({ label, platform }: Target): string =>
  platform === "any" ? label : `${label} on ${PLATFORM_NAMES[platform]}`;

/** Undefined if no setting has the key. */
function originOf(
  key: TargetStatus["key"],
  { args, config, editor }: Sources,
): (Pick<TargetStatus, "location"> & { name: string }) | undefined {
  if (key === "machines" ? args.machineNames.length > 0 : args.settings[key])
    return { name: "the command line" };
  if (!config?.settings[key]) return editor?.[key] ? { name: "the editor's settings" } : undefined;
  const { line } = lineAndColumn(config.text, nodeAt(parseConfig(config.text).root, [key])?.offset ?? 0);
  return {
    name: escapeText(basename(config.path)),
    location: { uri: pathToFileURL(config.path).href, line: line - 1 },
  };
}

export function targetStatus(
  context: Context,
  settings: DocumentSettings,
  path: string | undefined,
): TargetStatus {
  const { file, target, options } = context;
  const machines = options.targetMachines ?? [];
  const key = machines.length > 0 ? "machines" : "htopVersion";
  const { name, location } = originOf(key, settings.sourcesFor(path)) ?? {};
  const settingsFile = name && !location ? undefined : settings.configPathFor(path);
  const setting = { key, location, settingsFile } as const;
  if (key === "htopVersion") {
    const isInFile = file.entries.some(
      ({ keyInfo, value }) => keyInfo?.role === "version" && parseVersion(value)?.release === target.release,
    );
    const reason = name ? `from ${name}` : isInFile ? "from the file" : "the newest release";
    const label = name ? target.label : `${target.label}, ${reason}`;
    return { summary: `${withPlatform(target)}, ${reason}`, label, machines: [], ...setting };
  }
  const targets = machines.map((machine) => chooseTarget(file.entries, options, machine));
  const releases = new Set(
    targets.toSorted((a, b) => a.release - b.release).map(({ label }) => label.replace("htop ", "")),
  );
  const names = machines.map((machine) => escapeText(machine.name ?? ""));
  const where = names.length > MAX_NAMED_MACHINES ? count(names.length, "machine") : listOf(names, "and");
  return {
    summary: `htop ${listOf([...releases], "and")} on ${where}, from ${name}`,
    machines: targets.map((each, nth) => `${names[nth]}: ${withPlatform(each)}`),
    label: machines.length > 1 ? `htop on ${count(machines.length, "machine")}` : target.label,
    ...setting,
  };
}
