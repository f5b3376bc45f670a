// The order in which htop saves its keys, which tells its own lines from those that a person added.
import { FACTS } from "./releases";

/** A build without sensors, or a release between two that we know, leaves out a few keys. */
const MAX_KEYS_BETWEEN = 3;

let closePairs: Set<string> | undefined;

function findClosePairs(): Set<string> {
  const pairs = new Set<string>();
  for (const { saves } of FACTS.formats) {
    const keys = saves.split(" ");
    for (const [index, key] of keys.entries()) {
      for (const next of keys.slice(index + 1, index + 2 + MAX_KEYS_BETWEEN)) pairs.add(`${key} ${next}`);
    }
  }
  // These start the next header column, and the next screen.
  return pairs.add("column_meter_modes_ column_meters_").add(".all_branches_collapsed screen:");
}

/** Whether some release saves the key `next` just after `key`. */
export function savesSoonAfter(key: string, next: string): boolean {
  closePairs ??= findClosePairs();
  return closePairs.has(`${key} ${next}`);
}
