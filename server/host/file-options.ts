// Merges the settings for one file: flags over the settings file over the editor's.
import { basename, dirname, relative, sep } from "node:path";
import type { Machine } from "../htop/machine/machine";
import type { Options } from "../model/options";
import { escapeText } from "../text/display";
import { flagFor, type Arguments } from "./arguments";
import { describeConfigProblems, type Config } from "./config-file";
import { localMachine } from "./local-machine";
import {
  BUILT_IN_MACHINES,
  describeUnknownMachine,
  LOCAL,
  nameOfMachine,
  presetOf,
  type MachineSetting,
  type OwnMachine,
} from "../settings/machine-setting";
import { describeMismatch, type VersionAndPlatform } from "../settings/mismatch";
import { pathMatcher, type PathMatcher } from "./path-patterns";
import { NODE_SERVICES } from "./services";
import type { Settings } from "../settings/settings";
import { isSystemFile } from "./user-file/environment";

export interface Sources {
  args: Arguments;
  config?: Config;
  editor?: Settings;
  /** What the patterns in the editor's settings are relative to. */
  editorFolder?: string;
}

function machineOf(setting: MachineSetting, { args, config, editor }: Sources): Machine {
  const flags = args.settings;
  const own: OwnMachine = typeof setting === "string" ? { name: setting, from: setting } : setting;
  const base = own.from === LOCAL ? localMachine() : presetOf(own, { ...editor, ...config?.settings });
  const machine = { ...base, ...own };
  return {
    ...machine,
    htopVersion: flags.htopVersion ?? machine.htopVersion,
    platform: flags.platform ?? machine.platform,
  };
}

const matchers = new WeakMap<string[], { folder: string; matches: PathMatcher }>();

function covers(setting: MachineSetting, folder: string, path: string | undefined): boolean {
  if (typeof setting === "string" || !setting.files) return true;
  let matcher = matchers.get(setting.files);
  if (matcher?.folder !== folder) {
    matcher = { folder, matches: pathMatcher(folder, setting.files) };
    matchers.set(setting.files, matcher);
  }
  return path !== undefined && matcher.matches(path);
}

/** `rules` are merged one by one. Any other setting comes whole from one source. */
function merge({ args, config, editor }: Sources): Settings {
  const settings = { ...editor, ...config?.settings, ...args.settings };
  if (editor?.rules) settings.rules = { ...editor.rules, ...config?.settings.rules };
  return settings;
}

/** Why a machine's version and platform can't go together, wherever each comes from. */
function mismatchOn(machine: Machine, options: Options, { args, config }: Sources): string | undefined {
  const originOf = (key: keyof VersionAndPlatform): string => {
    if (args.settings[key]) return flagFor(key);
    if (machine[key]) return `the "${key}" of ${machine.name}`;
    return config?.settings[key] ? `${escapeText(basename(config.path))}'s "${key}"` : `htoprc.${key}`;
  };
  const htopVersion = machine.htopVersion ?? options.htopVersion;
  const mismatch = describeMismatch(
    { htopVersion, platform: machine.platform ?? options.platform },
    originOf,
  );
  // One that lies wholly in the settings file has a line and a column.
  const located = config?.mismatches.get(machine.name ?? "");
  if (!mismatch || !config || !located) return mismatch;
  return describeConfigProblems({ ...config, path: relative(".", config.path), problems: [located] });
}

function machinesFor(
  path: string | undefined,
  listed: MachineSetting[],
  sources: Sources,
  isNamed: boolean,
): { machines: Machine[]; problems: string[] } {
  const { args, config, editorFolder = sep } = sources;
  const known = [...new Set([...listed.map(nameOfMachine), ...BUILT_IN_MACHINES])];
  const unknown = args.machineNames.filter((name) => !known.includes(name));
  const problems = unknown.map((name) => `--machine: ${describeUnknownMachine(name, known)}`);
  const asked = args.machineNames
    .filter((name) => known.includes(name))
    .map((name) => listed.find((setting) => nameOfMachine(setting) === name) ?? name);
  const folder = config?.settings.machines ? dirname(config.path) : editorFolder;
  const machines = (asked.length > 0 ? asked : listed)
    .filter((setting) => (isNamed && asked.length > 0) || covers(setting, folder, path))
    .map((setting) => machineOf(setting, sources));
  return { machines, problems };
}

/**
 * `path` is absolute, and undefined for text with no file. `--machine` keeps a machine to its `files` unless the
 * user named this very file too. `problem` has a line for each machine or platform that is left out.
 */
export function optionsFor(
  path: string | undefined,
  sources: Sources,
  isNamed = false,
): { options: Options; problem?: string } {
  const { machines: listed = [], ...settings } = merge(sources);
  const options: Options = { ...settings, ...NODE_SERVICES };
  if (path !== undefined) {
    options.fileName = basename(path);
    options.isSystemWide = isSystemFile(path, settings.platform);
  }
  const chosen = machinesFor(path, listed, sources, isNamed);
  const mismatches = chosen.machines.map((machine) => mismatchOn(machine, options, sources));
  const targetMachines = chosen.machines.filter((_, index) => !mismatches[index]);
  const problem = [...new Set([...chosen.problems, ...mismatches])].filter(Boolean).join("\n") || undefined;
  if (targetMachines.length === 0) {
    const mismatch = mismatchOn({}, options, sources);
    return { options: mismatch ? { ...options, platform: "any" } : options, problem: problem ?? mismatch };
  }

  // The C locale garbles U+FFFD too. Editors always send a `charset`, so theirs is no sign of a choice.
  const { args, config } = sources;
  const needsAscii = targetMachines.some(({ locale }) => locale === "c");
  const charset =
    args.settings.charset ?? config?.settings.charset ?? (needsAscii ? "ascii" : options.charset);
  return { options: { ...options, charset, targetMachines }, problem };
}
