import { readFileSync } from "node:fs";
import { join } from "node:path";

/** The nth fenced block in a language under a heading of the manual, so that a test runs the very text that users paste. */
export function blockIn(page, heading, language, nth = 0) {
  const text = readFileSync(join(__dirname, "../..", page), "utf8");
  const section = text.split(/^#{2,} /m).find((part) => part.startsWith(`${heading}\n`));
  const blocks = [...(section ?? "").matchAll(/^```(\w+)\n([^]*?)^```$/gm)];
  const block = blocks.filter((match) => match[1] === language)[nth];
  if (!block) throw new Error(`${page} has no ${language} block ${nth + 1} under "${heading}"`);
  return block[2];
}
