import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { bytesOf } from "../support/files";
import { columnLines } from "../support/header-actions";
import { drawnByHtop, savedByHtop } from "../support/htop";
import { eventuallyHolds } from "../support/wait";
import { chooseFix, goTo, problemCounts, shownText } from "./code-server";
import { useWindow } from "./shared-window";

describe("VS Code's completion and header actions", () => {
  const editor = useWindow();
  let page;
  let folder;
  const labels = () => page.locator(".suggest-widget.visible .monaco-list-row .label-name").allInnerTexts();
  const expectFirst = (wanted) =>
    eventuallyHolds(async () => expect((await labels()).slice(0, wanted.length)).toEqual(wanted));

  const saves = (wanted) =>
    eventuallyHolds(async () => {
      await page.keyboard.press("Control+s");
      expect(bytesOf(join(folder, "htoprc"))).toBe(wanted);
    });
  async function retype(text) {
    await page.keyboard.press("Escape");
    await page.keyboard.press("Control+a");
    await page.keyboard.insertText(text);
    await page.keyboard.press("Escape");
  }

  beforeAll(async () => {
    ({ page, folder } = await editor.open({ htoprc: "color_scheme=5\n" }));
    await eventuallyHolds(async () => expect(await shownText(page)).toContain("Black Night"));
    await goTo(page, 2, 1);
  });

  it("has the legacy keys last", async () => {
    await page.keyboard.press("Control+Space");
    await page.locator(".suggest-widget.visible .monaco-list-row").first().waitFor();
    // From the first entry, this wraps round to the last.
    await page.keyboard.press("ArrowUp");
    await eventuallyHolds(async () => expect(await labels()).toContain("screen:"));
    const shown = await labels();
    expect(shown.slice(shown.indexOf("screen:") + 1)).toEqual(expect.arrayContaining(["fields", "sort_key"]));
    await page.keyboard.press("Escape");
  });

  it("has the screen's own columns first after .sort_key=, and finds one by its title", async () => {
    await page.keyboard.insertText("screen:I/O=IO_RATE USER\n.sort_key");
    await page.keyboard.type("=");
    await expectFirst(["IO_RATE", "USER", "PID"]);
    await page.keyboard.type("cpu");
    await expectFirst(["PERCENT_CPU"]);
  });

  it("inserts before a word, and chooses values by name or from the whole list", async () => {
    async function accept(line, column, typed, first) {
      await goTo(page, line, column);
      await page.keyboard.type(typed);
      // VS Code opens the list by itself only at the end of a word.
      await page.keyboard.press("Escape");
      await page.keyboard.press("Control+Space");
      await expectFirst(first);
      await page.keyboard.press("Tab");
    }
    await retype(
      `color_scheme=\n${columnLines(0, "CPU Memory", "1 3")}${columnLines(1, "!", "!")}screen:Main=PID Command\n`,
    );
    await accept(1, 14, "night", ["5"]);
    await accept(1, 15, "", ["5", "0", "1", "2"]);
    await accept(2, 21, "upt", ["Uptime"]);
    await accept(4, 18, "batt", ["Battery"]);
    await accept(6, 17, "", ["USER"]);
    await accept(6, 22, "threads", ["NLWP"]);
    const header = columnLines(0, "CPU Uptime Memory", "1 2 3") + columnLines(1, "Battery", 2);
    const wanted = `color_scheme=5\n${header}screen:Main=PID USER NLWP Command\n`;
    await saves(wanted);
    expect(await savedByHtop(wanted)).toContain(header);
  });

  it("edits a meter's two lines in one undo step, and htop draws the result", async () => {
    const layout = "header_layout=three_33_34_33\n";
    const middle = columnLines(1, "Tasks", 2);
    await retype(layout + columnLines(0, "Memory Swap", "1 1") + middle);
    // A finding that goes late would cancel the request for the menu.
    await eventuallyHolds(async () => expect(await problemCounts(page)).toEqual([0, 0]));
    await eventuallyHolds(async () =>
      expect(await shownText(page)).toMatch(/Memory Swap\n.*bar.*bar\n.*Tasks/),
    );
    await chooseFix(page, 1, 20, "Add lines for the empty right column");
    await saves(layout + columnLines(0, "Memory Swap", "1 1") + middle + columnLines(2, "!", "!"));
    await chooseFix(page, 3, 24, "Show Swap as text");
    await saves(layout + columnLines(0, "Memory Swap", "1 2") + middle + columnLines(2, "!", "!"));
    await chooseFix(page, 2, 25, "Move Swap to the right column");
    const wanted = layout + columnLines(0, "Memory", 1) + middle + columnLines(2, "Swap", 2);
    await page.locator(".statusbar-item", { hasText: "Ln 6, Col 17" }).waitFor();
    await saves(wanted);
    await chooseFix(page, 4, 18, "Remove Tasks");
    await saves(wanted.replace(middle, columnLines(1, "!", "!")));
    await page.keyboard.press("Control+z");
    await saves(wanted);
    expect((await drawnByHtop(wanted, 120)).join("\n")).toMatch(/Mem\[.*Tasks:.*Swp:/);
  });
});
