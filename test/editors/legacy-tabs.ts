// Screen names in older encodings, to be taken from a quick-fix all the way to htop's screen.
import { expect } from "vitest";
import { utf8 } from "../support/files";
import { drawnByHtop } from "../support/htop";

const fileWith = (name) => `screen_tabs=1\nscreen:${name}=PID Command\n`;

export const LEGACY_TABS = [
  { name: "Память", title: "Read as Windows-1251: Память", bytes: fileWith("\xCF\xE0\xEC\xFF\xF2\xFC") },
  { name: "メモリ", title: "Read as Shift_JIS: メモリ", bytes: fileWith("\x83\x81\x83\x82\x83\x8A") },
];

export async function expectTab(saved, name) {
  expect(saved).toBe(fileWith(utf8(name)));
  expect((await drawnByHtop(saved, 80)).join("\n")).toMatch(new RegExp(`\\[${name} *\\]`));
}
