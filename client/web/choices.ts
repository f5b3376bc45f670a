// The list that says which htop a file is checked for.
import { FACTS, NEWEST, OLDEST_TARGET } from "../../server/htop/catalog/releases";
import { PRESETS } from "../../server/htop/machine/presets";
import { chooseTarget } from "../../server/htop/machine/target";
import type { Context } from "../../server/model/context";
import { element, part } from "./dom";

const RELEASES = FACTS.releases.slice(OLDEST_TARGET, NEWEST + 1).reverse();

export const list = part<HTMLSelectElement>("htop");
const byFile = new Option("", "");

function group(label: string, options: HTMLOptionElement[]): HTMLOptGroupElement {
  return Object.assign(element("optgroup", "", ...options), { label });
}

list.append(
  byFile,
  group(
    "Systems",
    PRESETS.map(
      (preset) => new Option(`${preset.name} (${chooseTarget([], {}, preset).label})`, preset.name),
    ),
  ),
  group(
    "Releases",
    RELEASES.map((release) => new Option(`htop ${release}`, release)),
  ),
);

export const isChoice = (htop: string): boolean => [...list.options].some(({ value }) => value === htop);

export function showChoice(htop: string, { file }: Context): void {
  byFile.text = `Automatic (${chooseTarget(file.entries, {}).label})`;
  list.value = htop;
}
