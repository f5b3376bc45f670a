import { catalogOf } from "../../htop/catalog/catalog";
import { PLATFORM_NAMES } from "../../htop/catalog/releases";
import { statusOf } from "../../htop/machine/target";
import { keySpan } from "../../htop/syntax/entry";
import { atoi } from "../../htop/syntax/primitives";
import { bytes } from "../../text/bytes";
import { isChosen, type Rule } from "../support/rule";
import { linesWithUnsupportedKey } from "./unsupported-keys";

export const keyNotBuilt: Rule = {
  code: "key-not-built",
  severity: "warning",
  summary: "A key needs a feature that the machine's htop was built without.",
  explanation:
    "`topology_affinity` needs hwloc. Fedora and EPEL build htop with it, and Debian, Ubuntu, Arch and Homebrew don't. The two temperature keys need Linux or FreeBSD. If the setting is for your other machines, list it in `allowKeys`.",
  example: bytes`topology_affinity=1\n`,
  exampleOptions: { targetMachines: [{ name: "debian-13", packager: "debian" }] },
  isChosen,
  check(context, report) {
    const { target } = context;
    for (const entry of linesWithUnsupportedKey(context)) {
      const { name } = entry.keyInfo;
      const status = statusOf(target, ({ keys }) => keys.has(name));
      if (status !== "other-platform" || atoi(entry.value) === 0) continue;
      const { release, platform, label } = target;
      const cause =
        platform === "any" || catalogOf(release, release, platform).keys.has(name)
          ? "This htop is built without hwloc"
          : `${label} has no CPU temperatures on ${PLATFORM_NAMES[platform]}`;
      report(keySpan(entry), `${cause}, so it ignores ${name}`);
    }
  },
};
