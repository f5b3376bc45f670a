// What `doctor` says in a ScratchHome, set against what htop then does there.
import { lstatSync, readdirSync, readFileSync, readlinkSync } from "node:fs";
import { expect } from "vitest";
import { IS_ROOT, markOfFile, markOnScreen } from "./scratch-home";

/** Each entry below a folder, by its path. What is closed even to the test is left out. */
export function entriesIn(folder, entries = new Map()) {
  const orNothing = (read) => {
    try {
      return read();
    } catch (error) {
      if (IS_ROOT || error.code !== "EACCES") throw error;
    }
  };
  const raw = (path) => Buffer.from(path, "latin1");
  for (const name of orNothing(() => readdirSync(raw(folder), "latin1")) ?? []) {
    const path = `${folder}/${name}`;
    const stats = orNothing(() => lstatSync(raw(path)));
    if (!stats) continue;
    const bytes = stats.isFile() ? orNothing(() => readFileSync(raw(path), "latin1")) : undefined;
    const link = stats.isSymbolicLink() ? readlinkSync(raw(path), "latin1") : undefined;
    entries.set(path, { bytes, link, mode: stats.mode, changed: stats.ctimeMs });
    if (stats.isDirectory()) entriesIn(path, entries);
  }
  return entries;
}

export const marksIn = (entries) =>
  [...entries.values()].flatMap(({ bytes }) => markOfFile(bytes ?? "") ?? []);
const linksIn = (entries) => [...entries].filter(([, { link }]) => link).map(([path]) => path);

/** JSON can't hold the byte in the home's name that is not UTF-8. */
const exact = (path) => path && path.replace("\xEF\xBF\xBD", "\xE9");

export async function askDoctor(home) {
  const before = entriesIn(home.base);
  const { status, stdout, stderr } = await home.sh("htoprc-lsp doctor --format json");
  expect(stderr).toBe("");
  expect(entriesIn(home.base)).toEqual(before);
  const report = JSON.parse(stdout);
  expect(status).toBe(report.problems.length > 0 ? 1 : 0);
  return { ...report, reads: exact(report.reads), savesTo: exact(report.savesTo) };
}

/** Runs htop, which must read and save what the report says, and destroy nothing without a warning. Gives the mark that it drew. */
export async function expectHtopToAgree(home, { reads, savesTo, problems, notes }) {
  const before = entriesIn(home.base);
  const mark = reads ? markOfFile(readFileSync(Buffer.from(reads, "latin1"), "latin1")) : undefined;
  expect(markOnScreen(await home.htop()), "the file that it read").toBe(mark);

  const after = entriesIn(home.base);
  const isSaved = ([path, { bytes, changed }]) =>
    !path.includes(".tmp.") &&
    changed !== before.get(path)?.changed &&
    (bytes?.startsWith("# Beware") ?? path === savesTo);
  const saved = [...after].filter(isSaved).map(([path]) => path);
  // Both names of a hard link get the bytes.
  expect(
    saved.filter((path) => !path.endsWith("/kept")),
    "the file that it saved",
  ).toEqual(savesTo ? [savesTo] : []);
  if (problems.length > 0) return mark;
  expect(marksIn(after)).toEqual(expect.arrayContaining(marksIn(before)));
  expect(linksIn(after)).toEqual(linksIn(before));
  if (!savesTo) expect(notes).not.toEqual([]);
  return mark;
}

/** Pastes each problem's command, which must lose no file. Gives the next report. */
export async function pasteCommands(home, { problems }, byHand = undefined) {
  const before = entriesIn(home.base);
  for (const { command } of problems) await home.paste(Buffer.from(byHand ?? command, "latin1").toString());
  expect([...entriesIn(home.base).keys()].filter((path) => /\/(~|\$HOME)$/.test(path))).toEqual([]);
  expect(marksIn(entriesIn(home.base))).toEqual(expect.arrayContaining(marksIn(before)));
  const next = await askDoctor(home);
  // What the user has restored may have a problem of its own.
  return byHand ? pasteCommands(home, next) : next;
}
