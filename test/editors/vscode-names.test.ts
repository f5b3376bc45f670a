// One file of bad names, in VS Code's window.
import { describe, expect, it } from "vitest";
import { FOUR_NAMES, LEGACY_NAMES, READ_NAMES } from "../support/broken-files";
import { fixedByCheck, run } from "../support/cli";
import { bytesOf, utf8 } from "../support/files";
import { blockIn } from "../support/manual";
import { eventuallyHolds } from "../support/wait";
import {
  chooseFix,
  goTo,
  openFixMenu,
  problemCounts,
  runCommand,
  runFixCommand,
  shownText,
} from "./code-server";
import { useWindow } from "./shared-window";

const FIX_ON_SAVE = JSON.parse(blockIn("docs/vscode.md", "Fix on save", "json"));

const editor = useWindow();
let page;
let path;

const hasProblems = (errors, warnings) =>
  eventuallyHolds(async () => expect(await problemCounts(page)).toEqual([errors, warnings]));
const shows = (pattern) => eventuallyHolds(async () => expect(await shownText(page)).toMatch(pattern));
const message = (text) => page.locator(".notification-toast", { hasText: text });
const save = () => page.keyboard.press("Control+s");

async function open(files, settings = {}) {
  ({ page, path } = await editor.open(files, { settings }));
}

async function openFourNames(settings = {}) {
  await open({ htoprc: FOUR_NAMES }, settings);
  await hasProblems(4, 0);
}

describe("an overwritten name", () => {
  const FIXED = "htoprc: Fixed 4 findings, and overwrote 3 names: Память, プロセス and 1 more";
  const fixFromOutside = () => run(["check", "--fix", path]);

  it.each([
    ["a plain save", {}, save, 1, "htoprc: Saving overwrote 3 names: Память, プロセス and 1 more"],
    ["a fix on save", FIX_ON_SAVE, save, 0, FIXED],
    ["our Fix All", {}, () => runCommand(page, "htoprc: Fix All"), 0, FIXED],
    ["VS Code's Fix All", {}, () => runFixCommand(page, "Fix All"), 0, FIXED],
    [
      "check --fix",
      {},
      fixFromOutside,
      0,
      "htoprc: A change on disk overwrote 3 names: Память, プロセス and 1 more",
    ],
  ])("keeps a warning after %s, and a button restores it", async (_, settings, overwrite, errors, text) => {
    await openFourNames(settings);
    await overwrite();
    await hasProblems(errors, 2);
    await message(text).waitFor();
    expect(await page.locator(".notification-toast", { hasText: "htoprc:" }).count()).toBe(1);
    await message(text).getByRole("button", { name: "Restore Names" }).click();
    await hasProblems(errors, 0);
    await goTo(page, 1, 1);
    await save();
    await eventuallyHolds(() => expect(bytesOf(path)).toContain(utf8(READ_NAMES)));
  });

  it("comes back with its line after a save, and is restored by the button after a close", async () => {
    await open({
      htoprc: `screen_tabs=1\n${LEGACY_NAMES.cyrillic}screen:\xD1\xE5\xF0\xE2\xE5\xF0=PID USER\n`,
    });
    await hasProblems(2, 0);
    await goTo(page, 2, 1);
    await page.keyboard.press("Control+Shift+k");
    await hasProblems(1, 0);
    await save();
    await message("Saving overwrote 1 name: Память or Сервер").waitFor();
    await page.keyboard.press("Control+z");
    await hasProblems(0, 2);
    expect(await openFixMenu(page, 2, 8)).not.toContainEqual(expect.stringMatching(/Сервер|Turn off/));
    await page.keyboard.press("Escape");
    await save();
    await page.locator(".tab.dirty").waitFor({ state: "detached" });
    await runCommand(page, "View: Close Editor");
    await hasProblems(0, 0);
    await runCommand(page, "Notifications: Show Notifications");
    await page.getByRole("button", { name: "Restore Names" }).click();
    await page.locator(".tab.dirty").waitFor();
    await runCommand(page, "File: Save All Files");
    const restored = "screen_tabs=1\nscreen:Память=PID Command\nscreen:Сервер=PID USER\n";
    await eventuallyHolds(() => expect(bytesOf(path)).toBe(utf8(restored)));
  });

  it("has a fix on its line, and loses its warning when it is changed or closed", async () => {
    await openFourNames(FIX_ON_SAVE);
    await save();
    await eventuallyHolds(async () => expect(bytesOf(path)).toBe(await fixedByCheck(FOUR_NAMES)));
    await hasProblems(0, 2);
    await chooseFix(page, 3, 8, "Restore Память");
    await hasProblems(0, 1);
    await page.keyboard.press("Control+z");
    await hasProblems(0, 2);
    await goTo(page, 4, 8);
    await page.keyboard.type("x");
    await hasProblems(0, 1);
    await save();
    await page.locator(".tab.dirty").waitFor({ state: "detached" });
    await runCommand(page, "View: Close Editor");
    await hasProblems(0, 0);
    await runCommand(page, "View: Reopen Closed Editor");
    await shows(/width 1=/);
    await goTo(page, 6, 1);
    await page.keyboard.type("nonsense=1");
    await hasProblems(0, 1);
    await page.keyboard.press("Control+z");
    await hasProblems(0, 0);
  });
});

describe("two names that look alike", () => {
  const screen = (name, sortKey) => `screen:${name}=PID USER\n.sort_key=${sortKey}\n.sort_direction=-1\n`;
  const [memory, server] = [
    screen("\xCF\xE0\xEC\xFF\xF2\xFC", "PID"),
    screen("\xD1\xE5\xF0\xE2\xE5\xF0", "USER"),
  ];

  it.each([
    ["Alt+Up", ["Alt+ArrowUp", "Alt+ArrowUp", "Alt+ArrowUp"]],
    ["a cut and a paste", ["Control+x", "Control+Home", "ArrowDown", "Control+v"]],
  ])("stay with their screens through %s", async (_, keys) => {
    await open({ htoprc: `screen_tabs=1\n${memory}${server}` });
    await hasProblems(2, 0);
    await goTo(page, 5, 1);
    for (const key of ["Control+Shift+End", ...keys]) await page.keyboard.press(key);
    await shows(/sort_key=USER[^]*sort_key=PID/);
    await hasProblems(2, 0);
    await save();
    const saved = message("Saving overwrote 2 names: Память and Сервер");
    await saved.getByRole("button", { name: "Restore Names" }).click();
    await message("Restored 2 names. Now save the file").waitFor();
    await goTo(page, 1, 1);
    await save();
    const restored = `screen_tabs=1\n${screen("Сервер", "USER")}${screen("Память", "PID")}`;
    await eventuallyHolds(() => expect(bytesOf(path)).toBe(utf8(restored)));
  });
});

it("offers the probable reading first, and each title once", async () => {
  await openFourNames();
  const firstFixes = [];
  for (const line of [2, 3, 4, 5]) {
    const titles = await openFixMenu(page, line, 8);
    await page.keyboard.press("Escape");
    expect(titles).toEqual([...new Set(titles)]);
    expect(titles).toContain("Replace with U+FFFD");
    firstFixes.push(titles[0]);
  }
  expect(firstFixes).toEqual([
    "Replace with U+FFFD",
    "Read as Windows-1251: Память",
    "Read as Shift_JIS: プロセス",
    "Remove the colour sequences",
  ]);
  await goTo(page, 4, 8);
  await runFixCommand(page, "Auto Fix");
  await shows(/プロセス/);
});

it("keeps a name as it is apart from the name once fixed", async () => {
  await openFourNames();
  await shows(/screen:\uFFFD{6} ?width 6 once fixed=/);
  await goTo(page, 3, 9);
  await runCommand(page, "Show or Focus Hover");
  const hover = await page.locator(".monaco-hover", { hasText: "Screen name" }).innerText();
  expect(hover).toMatch(
    /Screen name, 6 bytes[^]*Probably Память[^]*Once fixed: Память, width 6, 12 bytes, 6 code points/,
  );
});

it("takes an undo and a redo for what they are, however close together", async () => {
  await openFourNames();
  await chooseFix(page, 2, 9, "Replace with U+FFFD");
  await hasProblems(3, 0);
  for (const pause of [60, 0, 150]) {
    await page.keyboard.press("Control+z");
    await page.waitForTimeout(pause);
    await page.keyboard.press("Control+y");
    // A finding that comes after them shows that the server has seen both.
    await goTo(page, 6, 1);
    await page.keyboard.type("x");
    await hasProblems(3, 1);
    await page.keyboard.press("Control+z");
    await hasProblems(3, 0);
  }
});

it("says what Fix All did, or that it could do nothing safely", async () => {
  await open({ htoprc: "delay = 5\nscreen:Main=NONSENSE PID\n" });
  await hasProblems(0, 2);
  await runCommand(page, "htoprc: Fix All");
  await message("htoprc: Fixed 1 finding").waitFor();
  await runCommand(page, "htoprc: Fix All");
  await message("htoprc: Nothing can be fixed safely: 1 finding left").waitFor();
});

it("shows every hint of a usual fields= line", async () => {
  await open({ htoprc: "fields=0 48 17 18 38 39 40 2 46 47 49 1\n" });
  await shows(/0 ?PID.*46 ?PERCENT_CPU.*47 ?PERCENT_MEM.*49 ?TIME.*1 ?Command/);
});
