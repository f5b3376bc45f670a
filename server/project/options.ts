// Merges the settings for one file: flags over the settings file over the editor's.
import { dirname, sep } from "node:path";
import type { Machine } from "../htop/machine/machine";
import { PRESETS } from "../htop/machine/presets";
import type { Options } from "../rules/support/options";
import type { Arguments } from "./arguments";
import type { Config } from "./config-file";
import { localMachine } from "./local-machine";
import {
  BUILT_IN_MACHINES,
  LOCAL,
  nameOfMachine,
  type MachineSetting,
  type OwnMachine,
} from "./machine-setting";
import { pathMatcher, type PathMatcher } from "./path-patterns";
import { describeUnknown } from "./setting-kinds";
import type { Settings } from "./settings";

export interface Sources {
  args: Arguments;
  config?: Config;
  editor?: Settings;
  /** What the patterns in the editor's settings are relative to. */
  editorFolder?: string;
}

const presetNamed = (name: string | undefined): Machine | undefined =>
  PRESETS.find((preset) => preset.name === name);

function machineOf(setting: MachineSetting, flags: Settings): Machine {
  const own: OwnMachine = typeof setting === "string" ? { name: setting, from: setting } : setting;
  const machine = { ...(own.from === LOCAL ? localMachine() : presetNamed(own.from)), ...own };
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

/**
 * `path` is absolute, and undefined for text with no file. `--machine` keeps a machine to its `files` unless the
 * user named this very file too. `problem` tells of a name that is left out.
 */
export function optionsFor(
  path: string | undefined,
  { args, config, editor, editorFolder = sep }: Sources,
  isNamed = false,
): { options: Options; problem?: string } {
  const { machines: listed = [], ...options } = { ...editor, ...config?.settings, ...args.settings };
  if (listed.length === 0 && args.machineNames.length === 0) return { options };

  const known = [...new Set([...listed.map(nameOfMachine), ...BUILT_IN_MACHINES])];
  const unknown = args.machineNames.find((name) => !known.includes(name));
  const problem = unknown && `--machine: ${describeUnknown("machine", unknown, known)}`;
  const asked = args.machineNames
    .filter((name) => known.includes(name))
    .map((name) => listed.find((setting) => nameOfMachine(setting) === name) ?? name);
  const folder = config?.settings.machines ? dirname(config.path) : editorFolder;
  const targetMachines = (asked.length > 0 ? asked : listed)
    .filter((setting) => (isNamed && asked.length > 0) || covers(setting, folder, path))
    .map((setting) => machineOf(setting, args.settings));
  if (targetMachines.length === 0) return { options, problem };

  // U+FFFD would be garbled in its turn. An editor's `charset` can't be told from its default.
  const needsAscii = targetMachines.some(({ locale }) => locale === "c");
  const charset =
    args.settings.charset ?? config?.settings.charset ?? (needsAscii ? "ascii" : options.charset);
  return { options: { ...options, charset, targetMachines }, problem };
}
