import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { bytesOf } from "../support/files";
import { eventuallyHolds } from "../support/wait";
import { goTo, openFixMenu, problemCounts, shownText } from "./code-server";
import { useWindow } from "./shared-window";

const CONFIG = ".htoprc-lsp.json";
/** The second line's rule is off in the editor's settings. */
const HTOPRC = "delay = 5\nnonsense\n";
const TYPED = '\xEF\xBB\xBF{\r\n  "htopVersion": 3.2, // the server\r\n  "platform": "Linux",\r\n}\r\n';

const editor = useWindow();
let page;

async function open(files, name) {
  const settings = { "htoprc.rules": { "not-a-setting": "off" } };
  ({ page } = await editor.open(files, { name, settings, isAtRoot: true }));
  await page.locator(".editor-instance .view-line").first().waitFor();
  return editor.root;
}

async function switchTo(name) {
  await page.locator(".explorer-item").getByText(name, { exact: true }).dblclick();
  await page.locator(".tab.active").getByText(name, { exact: true }).waitFor();
}

const hasProblems = (...counts) =>
  eventuallyHolds(async () => expect(await problemCounts(page)).toEqual(counts));

async function turnOff() {
  await page.locator(".squiggly-warning").waitFor();
  await hasProblems(0, 1);
  expect(await openFixMenu(page, 1, 6)).toEqual([
    expect.not.stringContaining("Turn off"),
    `Turn off stray-space in ${CONFIG}`,
  ]);
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await page.locator(".notification-toast", { hasText: `Turned off stray-space in ${CONFIG}` }).waitFor();
  await hasProblems(0, 0);
}

it("opens the installed manual at a finding's rule", async () => {
  await open({ htoprc: HTOPRC }, "htoprc");
  await page.locator(".squiggly-warning").waitFor();
  const { x, y, width, height } = await page.locator(".squiggly-warning").boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2, { steps: 5 });
  await page.locator(".monaco-hover .code-link", { hasText: "stray-space" }).click();
  await page.locator(".tab.active", { hasText: "rules.md" }).waitFor();
  await eventuallyHolds(async () =>
    expect(await shownText(page)).toMatch(/^### stray-space\n\n\*\*warning/m),
  );
});

it("says which htop is meant, and changes it from a list", async () => {
  const folder = await open({ htoprc: "htop_version=3.2.2\n" }, "htoprc");
  async function change(label, toggled, written) {
    const item = page.locator(".hover-language-status", { hasText: label });
    await eventuallyHolds(async () => {
      await page.locator("[id='status.languageStatus']").click();
      await item.waitFor({ timeout: 3000 });
    });
    await item.getByText("Change").click();
    for (const name of toggled) {
      await page.locator(".quick-input-box input").fill(name);
      await page.locator(".quick-input-list .label-name").getByText(name, { exact: true }).first().click();
    }
    await page.locator(".quick-input-widget").getByRole("button", { name: "OK" }).click();
    await eventuallyHolds(() => expect(JSON.parse(bytesOf(join(folder, CONFIG)))).toEqual(written));
  }
  await change("htop 3.2.2, from the file", ["htop 3.1.0"], { htopVersion: "3.1.0" });
  const machines = [{ name: "htop 3.1.0", htopVersion: "3.1.0" }, "debian-11"];
  await change("htop 3.1.0", ["debian-11"], { htopVersion: "3.1.0", machines });
  await change("htop on 2 machines", ["htop 3.1.0", "debian-11"], { machines: [] });
});

it("turns a rule off in a new settings file in the workspace folder", async () => {
  const folder = await open({ "htop/htoprc": HTOPRC }, "htop/htoprc");
  await turnOff();
  expect(JSON.parse(bytesOf(join(folder, CONFIG)))).toEqual({ rules: { "stray-space": "off" } });
});

it("turns a rule off beside unsaved edits in the settings file", async () => {
  const folder = await open({ htoprc: HTOPRC, [CONFIG]: TYPED }, CONFIG);
  await goTo(page, 5, 1);
  await page.keyboard.insertText("// mine");
  await page.locator(".tab.dirty").waitFor();
  await switchTo("htoprc");
  await turnOff();
  await page.locator(".tab.dirty").waitFor({ state: "detached" });
  expect(bytesOf(join(folder, CONFIG))).toBe(
    `${TYPED.replace('"Linux",', '"Linux",\r\n  "rules": {\r\n    "stray-space": "off"\r\n  },')}// mine`,
  );
});

it("finds only the real mistake in a settings file as people type it, and marks it there", async () => {
  const machine = '"machines": [{ "name": "pi", "platform": "linux", "glibc": 2.40, "locale": "C", },],';
  // The mistake comes after opening, which clears the messages.
  const folder = await open({ htoprc: HTOPRC, [CONFIG]: TYPED }, "htoprc");
  await hasProblems(0, 1);
  const mistyped = TYPED.replace(
    '"platform": "Linux",',
    `${machine}\r\n  "platform": "Linux", "charset": "latin",`,
  );
  writeFileSync(join(folder, CONFIG), mistyped, "latin1");
  await page.locator(".notification-toast", { hasText: `htoprc: ${CONFIG}:4:35: "charset" must` }).waitFor();
  await switchTo(CONFIG);
  // One warning is the htoprc's. The other is VS Code's own, from the schema.
  await hasProblems(1, 2);
  await page.keyboard.press("Control+Shift+m");
  const rows = page.locator(".markers-panel .monaco-list-row", { hasText: "[Ln" });
  await eventuallyHolds(async () =>
    expect(await rows.allInnerTexts()).toEqual([
      expect.stringMatching(/must be utf-8 or ascii[^]*\[Ln 4, Col 35\]/),
      expect.stringMatching(/\[Ln 4, Col 35\]/),
      expect.stringContaining("stray-space"),
    ]),
  );
});
