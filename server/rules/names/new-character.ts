import { firstGlibcWith, unicodeAge } from "../../../shared/library";
import { decode, type DecodedCharacter } from "../../../shared/utf8";
import { wcwidth } from "../../../shared/width";
import { PRESETS } from "../../htop/machine/presets";
import { bytes } from "../../text/bytes";
import { codePointLabel, listOf } from "../../text/display";
import type { Rule } from "../support/rule";
import { bytesOfName, type UnusualName } from "../../model/inspect-name";

const WIDELY_KNOWN_UNICODE = 14;

function newestIn(name: UnusualName): DecodedCharacter | undefined {
  let newest: DecodedCharacter | undefined;
  for (const piece of decode(bytesOfName(name))) {
    if (piece.kind !== "character") continue;
    if (unicodeAge(piece.codePoint) > (newest ? unicodeAge(newest.codePoint) : WIDELY_KNOWN_UNICODE))
      newest = piece;
  }
  return newest;
}

export const newCharacter: Rule = {
  code: "new-character",
  severity: "info",
  summary: `A screen name has a character that is newer than Unicode ${WIDELY_KNOWN_UNICODE}.`,
  explanation:
    "htop draws a gap for a character that its C library doesn't know. Use an older character, or list your machines: the name then gets `unprintable-character` only for those that lack it.",
  example: bytes`screen:\xF0\x9F\xA9\xB7=PID Command\n`,
  check({ unusualNames, target: { machine } }, report) {
    if (machine.glibc !== undefined || machine.locale === "c") return;
    for (const name of unusualNames) {
      const piece = name.isUtf8 ? newestIn(name) : undefined;
      if (!piece) continue;
      const { codePoint, offset, length } = piece;
      const age = unicodeAge(codePoint);
      const lacking = PRESETS.filter((preset) => wcwidth(codePoint, preset) < 0).map((preset) => preset.name);
      report(
        { start: name.start + offset, end: name.start + offset + length },
        `${codePointLabel(codePoint)} is new in Unicode ${age}, so htop draws a gap for it before glibc ${firstGlibcWith(age)}, as on ${listOf(lacking.slice(0, 3), "and")}`,
      );
    }
  },
};
