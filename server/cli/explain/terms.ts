// Looks up what has no line in an htoprc: presets, settings and doctor's codes, and the meters' modes.
import { describeMode } from "../../htop/descriptions/header";
import { PRESETS } from "../../htop/machine/presets";
import { chooseTarget } from "../../htop/machine/target";
import { ALL_MODES, MODE_NAMES } from "../../htop/resolver/header";
import { PLATFORM_NAMES } from "../../htop/catalog/releases";
import { LOCAL } from "../../settings/machine-setting";
import { SETTINGS } from "../../settings/settings";
import { DOCTOR_CODES } from "../doctor/codes";
import { table, wrap, type Page } from "../page";

interface Glossary {
  noun: string;
  terms(): [name: string, meaning: string][];
  /** How to use any of them. */
  advice: string;
}

function describePreset(preset: (typeof PRESETS)[number]): string {
  const { label, platform } = chooseTarget([], {}, preset);
  const system = platform === "any" ? "" : ` on ${PLATFORM_NAMES[platform]}`;
  return `${label}${system}${preset.glibc ? `, with glibc ${preset.glibc}` : ""}.`;
}

/** By the word that lists each. */
export const GLOSSARIES: Record<string, Glossary> = {
  presets: {
    noun: "preset",
    terms: () => [
      ...PRESETS.map((preset): [string, string] => [preset.name, describePreset(preset)]),
      [LOCAL, "This machine, with the htop that is installed on it."],
    ],
    advice: 'Name it with --machine, or in "machines" in .htoprc-lsp.json.',
  },
  settings: {
    noun: "setting",
    terms: () => Object.entries(SETTINGS).map(([name, { description }]) => [name, description]),
    advice: "It goes in .htoprc-lsp.json, beside or above your htoprc.",
  },
  modes: {
    noun: "meter mode",
    terms: () => ALL_MODES.map((mode) => [MODE_NAMES[mode] ?? "", `Mode ${mode}. ${describeMode(mode)}`]),
    advice: "Write its number in column_meter_modes_N, at the meter's place in column_meters_N.",
  },
  problems: {
    noun: "code of doctor",
    terms: () => Object.entries(DOCTOR_CODES),
    advice: '"htoprc-lsp doctor" names the file, and says what to do.',
  },
};

/** Empty if the word is no term, and no name for a list of them. */
export function lookUpTerm(word: string, { width, paint }: Page): string[] {
  return Object.entries(GLOSSARIES).flatMap(([plural, { noun, terms, advice }]) => {
    if (word === plural) return [table(terms(), width).join("\n")];
    const [name, meaning = ""] = terms().find(([term]) => term.toLowerCase() === word.toLowerCase()) ?? [];
    return name ? [paint("bold", `${name} (${noun})`), wrap(meaning, width), wrap(advice, width)] : [];
  });
}
