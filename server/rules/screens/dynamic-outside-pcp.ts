import { PLATFORM_NAMES } from "../../htop/catalog/releases";
import { keySpan } from "../../htop/syntax/entry";
import { bytes } from "../../text/bytes";
import { removeLineFix } from "../support/fix";
import type { Rule } from "../support/rule";

export const dynamicOutsidePcp: Rule = {
  code: "dynamic-outside-pcp",
  severity: "warning",
  summary: "A screen is marked `.dynamic`, and the platform is not pcp-htop.",
  explanation:
    "Only pcp-htop has dynamic screens. Any other htop shows its processes there all the same, but turns off the keys that act on them, such as Kill, and saves the sort key as `Dynamic(KEY)`, which it can't read back. Remove the line. This is checked only once you set a platform.",
  example: bytes`screen:Main=PID PERCENT_MEM Command\n.dynamic=disks\n.sort_key=PERCENT_MEM\n`,
  exampleOptions: { platform: "linux" },
  comparesLines: true,
  check({ reader, target: { platform } }, report) {
    if (platform === "any" || platform === "pcp") return;
    for (const { setBy } of reader.screens) {
      const line = setBy.get("dynamic");
      if (line?.spelling !== "exact") continue;
      report(
        keySpan(line),
        `Only pcp-htop has dynamic screens. On ${PLATFORM_NAMES[platform]}, htop can't kill or renice from this screen, and loses its sort key`,
        [removeLineFix(line)],
      );
    }
  },
};
