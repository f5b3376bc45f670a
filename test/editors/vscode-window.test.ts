import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, describe, expect, it } from "vitest";
import { BROKEN_NAMES, EARLY_NUL } from "../support/broken-files";
import { fixedByCheck } from "../support/cli";
import { bytesOf, scratchFolder } from "../support/files";
import { eventuallyHolds } from "../support/wait";
import { goTo, runCommand, shownText, startVsCode } from "./code-server";

describe("VS Code's window, in an untrusted workspace", () => {
  let editor;
  let page;
  let path;
  beforeAll(async () => void (editor = await startVsCode({ isTrusted: false })));
  afterAll(() => editor?.stop());
  afterEach(async ({ task }) => {
    if (process.env.SCREENSHOTS)
      writeFileSync(join(process.env.SCREENSHOTS, `${task.name}.png`), await page.screenshot());
    await page?.close();
  });

  async function open(bytes) {
    const folder = scratchFolder({ htoprc: bytes });
    path = join(folder, "htoprc");
    page = await editor.open(folder, "htoprc");
  }

  const shows = (pattern, nth = 0) =>
    eventuallyHolds(async () => expect(await shownText(page, nth)).toMatch(pattern));

  async function savesAsCheckWould(bytes) {
    await page.locator(".squiggly-error").waitFor({ state: "detached" });
    expect(bytesOf(path)).toBe(bytes);
    await page.locator(".tab.dirty").waitFor();
    await page.keyboard.press("Control+s");
    await eventuallyHolds(() => expect(bytesOf(path)).toBe(fixedByCheck(bytes)));
  }

  it("shows a squiggle and hints, and saves a quick-fix from the menu", async () => {
    await open(BROKEN_NAMES.latin1);
    await page.locator(".squiggly-error").waitFor();
    await page.locator(".statusbar-item", { hasText: "Restricted Mode" }).waitFor();
    await shows(/Caf\uFFFD ?4 cols=PID[^]*進程 ?4 cols=PID/);
    const chooseFix = async () => {
      await goTo(page, 2, 11);
      await page.keyboard.press("Control+.");
      await page
        .locator(".action-widget .monaco-list-row.focused", { hasText: "Replace with U+FFFD" })
        .waitFor();
      await page.keyboard.press("Enter");
      await page.locator(".squiggly-error").waitFor({ state: "detached" });
    };
    await chooseFix();
    await page.keyboard.press("Control+z");
    await page.locator(".tab.dirty").waitFor({ state: "detached" });
    await page.locator(".squiggly-error").waitFor();
    await chooseFix();
    await savesAsCheckWould(BROKEN_NAMES.latin1);
  });

  it("fixes a name with a NUL in a file that was opened anyway", async () => {
    await open(EARLY_NUL);
    await page.getByRole("button", { name: "Open Anyway" }).click();
    const picker = page.locator(".quick-input-list .monaco-list-row", { hasText: "Text Editor" });
    await picker.or(page.locator(".squiggly-error")).first().waitFor();
    if (await picker.isVisible()) await picker.click();
    await page.locator(".squiggly-error").waitFor();
    await runCommand(page, "htoprc: Fix All");
    await savesAsCheckWould(EARLY_NUL);
  });

  it("completes", async () => {
    await open("column_meter_modes_0=2\ncolumn_meters_0=Clock\nscreen:Main=PID");
    await shows(/2 ?text/);
    await goTo(page, 3, 16);
    await page.keyboard.type(" PERCENT_ME", { delay: 50 });
    await page.locator(".suggest-widget .monaco-list-row.focused", { hasText: "PERCENT_MEM" }).waitFor();
    await page.keyboard.press("Tab");
    await shows(/=PID PERCENT_MEM$/);
    await page.keyboard.type("\nhide_fu", { delay: 50 });
    await page
      .locator(".suggest-widget .monaco-list-row.focused", { hasText: "hide_function_bar" })
      .waitFor();
    await page.keyboard.press("Tab");
    await page.locator(".suggest-widget .monaco-list-row", { hasText: "always hidden" }).waitFor();
  });

  it("hovers", async () => {
    await open("\n".repeat(20) + "screen:\xE9\x80\xB2|`<b>\x1B\xE9=PID\n");
    await page.locator(".squiggly-error").first().waitFor();
    await goTo(page, 21, 8);
    await runCommand(page, "Show or Focus Hover");
    const hover = page.locator(".monaco-hover", { hasText: "Screen name" });
    await hover.waitFor();
    expect(await hover.locator("tbody td:first-child").allTextContents()).toEqual([
      "進",
      "|",
      "`",
      "<",
      "b",
      ">",
      "\\x1B",
      "\\xE9",
    ]);
  });

  it("previews beside the file, and follows typing", async () => {
    await open("screen_tabs=1\nscreen:<b>=PID USER\n");
    await shows(/3 cols/);
    await runCommand(page, "htoprc: Show Preview");
    await shows(/\[<b>\]\n/, 1);
    await goTo(page, 2, 8);
    await page.keyboard.type("new");
    await shows(/\[new<b>\]\n/, 1);
  });
});
