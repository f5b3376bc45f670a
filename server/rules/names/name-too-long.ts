import { nameOf } from "../../htop/syntax/entry";
import { quote } from "../../htop/syntax/quote";
import { MASK } from "../../htop/syntax/template";
import { bytes } from "../../text/bytes";
import { characterStart } from "../../text/display";
import { remove } from "../../text/edits";
import { quickFix } from "../support/fix";
import type { Rule } from "../support/rule";

export const nameTooLong: Rule = {
  code: "name-too-long",
  severity: "info",
  showsAsHint: true,
  summary: "A screen name is longer than htop's Setup can edit.",
  explanation:
    "A longer name loads and shows, but renaming the screen in Setup keeps at most 20 bytes (19 from htop 3.5), and may cut a character in half. The editor offers to shorten it at a character boundary.",
  example: bytes`screen:Processes that use the disk=PID Command\n`,
  check({ screens, target }, report) {
    const editable = target.dialect.editableNameBytes;
    for (const screen of screens) {
      if (
        screen.keyInfo.suffix.length <= editable ||
        !screen.separator ||
        screen.keyInfo.suffix.includes(MASK)
      )
        continue;
      const name = nameOf(screen);
      const kept = characterStart(name.text, editable);
      const excess = { start: name.start + kept, end: name.end };
      report(
        name,
        `This name has ${name.text.length} bytes. htop shows them all, but its Setup can edit only ${editable}`,
        [quickFix(`Shorten to ${quote(name.text.slice(0, kept))}`, remove(excess))],
      );
    }
  },
};
