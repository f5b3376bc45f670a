// client/nvim/lua/htoprc/recognise.lua does the same, and a test compares the two.
import { FACTS } from "../htop/catalog/releases";

/** The comment that htop starts a file with. */
export const HEADER = "^# Beware! This file is rewritten (by|every time) (pcp-)?htop";
/** Only this much of a file is looked at. */
export const SAMPLE_LENGTH = 8192;

const TEMPLATE_TAG = /\{[{%#].*?[}%#]\}|<%.*?%>/gs;

/** Every key that a release has read, without a screen's name or a header column's number. */
export const keyNames = (): Set<string> => new Set(FACTS.keys.map(({ name }) => name));

function keyOf(line: string): string | undefined {
  if (line.startsWith("screen:")) return "screen:";
  return /^([a-z_.]+)\d*\s*=/.exec(line)?.[1];
}

/**
 * Whether a text starts with htop's own comment, or else with a setting, and is mostly settings.
 * A script or a manual that only quotes settings doesn't count. The text may be bytes, one to a character.
 */
export function looksLikeHtoprc(text: string): boolean {
  const sample = text.slice(0, SAMPLE_LENGTH).replace(/^(\uFEFF|\xEF\xBB\xBF)/, "");
  if (sample.startsWith("#!")) return false;
  if (new RegExp(HEADER).test(sample)) return true;

  const keys = keyNames();
  let settings = 0;
  let others = 0;
  for (const typed of sample.replace(TEMPLATE_TAG, "").split(/[\r\n]/)) {
    const line = typed.trim();
    if (line === "" || line.startsWith("#")) continue;
    if (keys.has(keyOf(line) ?? "")) settings++;
    else if (settings === 0) return false;
    else others++;
  }
  return settings > others;
}
