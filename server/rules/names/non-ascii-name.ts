import { bytes, isAscii, utf8Text, type ByteString, type Text } from "../../text/bytes";
import { quickFix } from "../support/fix";
import type { Rule } from "../support/rule";
import { rewriteName } from "../../edit/name";

function withoutAccents(part: ByteString): Text | undefined {
  const plain = utf8Text(part).normalize("NFD").replace(/\p{M}/gu, "");
  return isAscii(plain) ? plain : undefined;
}

export const nonAsciiName: Rule = {
  code: "non-ascii-name",
  severity: "warning",
  summary: "A screen name is not ASCII, and the machine's locale is C.",
  explanation:
    "Under `LC_ALL=C`, as in many containers and after some `sudo` and `ssh` set-ups, htop can draw only ASCII. The rule applies to a machine whose `locale` is `c`. The editor offers to drop accents.",
  example: bytes`screen:Caf\xC3\xA9=PID Command\n`,
  exampleOptions: { targetMachines: [{ name: "container", locale: "c" }] },
  needsChangeForAll: () => true,
  check({ unusualNames, target }, report) {
    if (target.machine.locale !== "c") return;
    for (const name of unusualNames) {
      if (!name.isUtf8 || !/[\x80-\xFF]/.test(name.text)) continue;
      const edits = rewriteName(name, withoutAccents);
      const fixes = edits ? [quickFix("Drop the accents", edits)] : [];
      report(name, "This name is not ASCII, so htop garbles its tab in the C locale", fixes);
    }
  },
};
