import { bytes, utf8Bytes, utf8Text } from "../../text/bytes";
import { abbreviate } from "../../text/display";
import { undoDoubleEncoding } from "../../text/double-encoding";
import { quickFix } from "../support/fix";
import type { Rule } from "../support/rule";
import { rewriteName } from "../../edit/name";

export const doubleEncoded: Rule = {
  code: "double-encoded",
  severity: "warning",
  summary: "A screen name was encoded as UTF-8 twice.",
  explanation:
    "An editor that reads UTF-8 as Latin-1 or Windows-1252, and saves UTF-8, turns `Café` into `CafÃ©`. That is valid UTF-8, so htop shows it as it is. The editor offers the original name. `--fix` leaves such a name alone, even if it has a control character, so that the original isn't lost.",
  example: bytes`screen:Caf\xC3\x83\xC2\xA9=PID Command\n`,
  check({ unusualNames }, report) {
    for (const name of unusualNames) {
      const { original } = name;
      if (original === undefined) continue;
      const shown = abbreviate(utf8Bytes(original), 96);
      const edits = rewriteName(name, (part) => undoDoubleEncoding(utf8Text(part)) ?? utf8Text(part)) ?? [];
      report(
        name,
        `This looks like "${shown}" encoded as UTF-8 twice. htop shows it garbled, as it is here`,
        [quickFix(`Change to ${shown}`, edits)],
      );
    }
  },
};
