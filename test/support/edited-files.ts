// Seeded files as people leave them: one that htop wrote or a short one, with edits, slips and invented keys.
import { filesThatHtopWrote, generateEdits } from "../htop/edits/generate";
import { RIGHT_EDITS, SLIPS } from "../htop/edits/kinds";
import { resolved } from "./resolve";
import { LEGACY, MODERN, mutate, seededRandom, withSlip } from "./samples";

export const RELEASES = ["3.0.5", "3.1.2", "3.2.2", "3.3.0", "3.4.1", "3.5.3"];
const KINDS = Object.entries({ ...RIGHT_EDITS, ...SLIPS });
const written = new Map();

export async function prepareEditedFiles(releases = RELEASES) {
  for (const release of releases)
    written.set(release, await filesThatHtopWrote(release, (bytes) => resolved(bytes, release)));
}

/** A file that htop wrote with one of people's edits, or a short one, and then some chance slips. */
export function editedFile(release, seed) {
  const random = seededRandom(seed);
  const kind = Object.fromEntries([KINDS[random(KINDS.length)]]);
  const [edit] = random(3) > 0 ? generateEdits(kind, written.get(release), seed, 1) : [];
  if (edit) return random(2) ? mutate(edit.typed, random) : edit.typed;
  const lines = [MODERN, LEGACY][random(2)].split("\n").filter(() => random(3) > 0);
  return withSlip(mutate(lines.join("\n"), random), random);
}

const INVENTED =
  `theme=dark refresh=2 sort_by=memory .order_by=cpu sort_order=asc tree=1 view=flat columns=pid,user,rss
  show_ppid=1 hide_columns=user show_battery=1 hide_swap=1 cpu_meter=graph meters=cpu,clock right=uptime,tasks
  header_columns=3 layout=two_33_67 show_header=0 meter_style=led per_core=0 mouse=off tabs=1 tree_veiw=1`.split(
    /\s+/,
  );

export function withInventedKeys(release, seed) {
  const random = seededRandom(seed);
  const saved = written.get(release).map((lines) => `${lines.join("\n")}\n`);
  const files = ["", "config_reader_min_version=3\n", MODERN, LEGACY, resolved("", release), ...saved];
  const lines = files[random(files.length)].split("\n");
  for (let left = 1 + random(3); left > 0; left--)
    lines.splice(random(lines.length + 1), 0, INVENTED[random(INVENTED.length)] + ["", " # mine"][random(2)]);
  return lines.join("\n");
}
