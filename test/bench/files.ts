// A mix like the htoprc files in public dotfiles: half have screens, nearly half get a finding, and some are templates.
import { runProcess } from "../support/cli";
import { LEGACY, MODERN } from "../support/samples";

const savedBy = (release, input) =>
  runProcess(["resolve", "--htop-version", release, "--platform", "linux", "-"], { input }).bytes;

/** The first is the one for the measures that take a single file. */
export function benchmarkFiles() {
  const [modern, legacy] = [savedBy("3.4.1", MODERN), savedBy("3.0.5", LEGACY)];
  return [
    modern,
    savedBy("3.2.2", ""),
    modern.replace("IO_READ_RATE", "IO_REED_RATE").replace("\ndelay=", "\nshow_tabs=1\ndelay="),
    legacy.replace("Tasks", "Task"),
    legacy.replace(/^color_scheme=.*/m, "color_scheme={{ .scheme }}"),
    LEGACY,
    LEGACY.replace("delay=", "dealy="),
  ];
}

/** The mixed files again and again, with no two alike, so that nothing which is remembered of one fits the next. */
export function distinctFiles(corpus, count) {
  return Array.from({ length: count }, (_, index) =>
    corpus[index % corpus.length]
      .replace(/^(delay|dealy)=\d+/m, `$1=${1 + (index % 250)}`)
      .replace("show_tabs=", `show_tabs${index}=`)
      .replace("IO_REED_RATE", `IO_REED_RATE${index}`)
      .concat(`# ${index}\n`),
  );
}

export const FIVE_MACHINES = ["debian-11", "debian-12", "debian-13", "rhel-9", "arch"];

const INVENTED = ["theme=night", "sort_by=user", "show_battery=1", "refresh=2", "show_nice=0", "mouse=off"];

/** A file that htop wrote, with ten findings from a person's additions. */
export const withFindings = (saved) =>
  `${saved.replace("IO_READ_RATE", "IO_REED_RATE").replace("Tasks", "Task").replace("\ndelay=", "\ndelay = ")}tree_view: 1\n${INVENTED.join("\n")}\n`;

/** The same additions under six conditions, which can go in 64 ways. */
export const asTemplate = (saved) =>
  saved +
  INVENTED.map((line, nth) => `{{ if .c${nth} }}\n${line}\n{{ else }}\ndelay: ${nth + 1}\n{{ end }}\n`).join(
    "",
  );
