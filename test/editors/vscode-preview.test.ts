import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { scratchFolder, utf8 } from "../support/files";
import { headerOf } from "../support/preview";
import { eventuallyHolds } from "../support/wait";
import { goTo, runCommand, startVsCode } from "./code-server";

const MARKUP = "</main><img src>&lt;";
const FILE = utf8(
  `screen_tabs=1\nscreen:進程=PID USER PERCENT_CPU Command\nscreen:${MARKUP}=PID USER\n` +
    headerOf("two_50_50", "AllCPUs2 CPU:3 Memory", "Tasks LoadAverage Clock:4 Swap"),
);

describe("VS Code's preview, in an untrusted workspace", () => {
  let editor;
  let page;
  let panel;
  const line = (text) => panel.locator("main div", { hasText: text }).first();
  const backgroundOf = (selector) =>
    panel
      .locator(selector)
      .first()
      .evaluate((node) => node.ownerDocument.defaultView.getComputedStyle(node).backgroundColor);

  beforeAll(async () => {
    editor = await startVsCode({ isTrusted: false });
    page = await editor.open(scratchFolder({ htoprc: FILE }), "htoprc", { width: 1400, height: 720 });
    await eventuallyHolds(async () =>
      expect(await page.locator(".view-lines").first().innerText()).toMatch(/width\s4/),
    );
    await runCommand(page, "htoprc: Show Preview");
    panel = page.frameLocator("iframe.webview").frameLocator("#active-frame");
    await line("Mem[").waitFor();
    if (process.env.SCREENSHOTS)
      writeFileSync(join(process.env.SCREENSHOTS, "preview.png"), await page.screenshot());
  });
  afterAll(() => editor?.stop());

  it("keeps a name as text, in a page that can't run scripts", async () => {
    expect(await line("[進程").textContent()).toBe(`  [進程  ] [${MARKUP}]`);
    expect(await panel.locator("img").count()).toBe(0);
    const sandbox = await page
      .frameLocator("iframe.webview")
      .locator("#active-frame")
      .getAttribute("sandbox");
    expect(sandbox).not.toContain("allow-scripts");
    const policy = await panel.locator("meta[http-equiv=Content-Security-Policy]").getAttribute("content");
    expect(policy).toMatch(/^default-src 'none'; style-src 'sha256-[^']+';/);
  });

  it("keeps wide characters and graphs on the grid", async () => {
    const titles = await line("PID")
      .locator("span")
      .evaluateAll((spans) => spans.map((span) => span.getBoundingClientRect().toJSON()));
    const cell = (titles.at(-1).right - titles[0].left) / 80;
    const columnOf = async (span) =>
      ((await span.boundingBox()).x - (await line("PID").boundingBox()).x) / cell;
    expect(await columnOf(panel.locator(".openTabEdge").last())).toBeCloseTo(9, 1);
    expect(await columnOf(line("Time:").locator(".ledCaption"))).toBeCloseTo(40, 0);
  });

  it("follows typing, in the colours of the scheme", async () => {
    const green = await backgroundOf(".title");
    expect(await backgroundOf(".openTab")).toBe(green);
    expect(await backgroundOf(".tab")).not.toBe(green);
    await goTo(page, 1, 1);
    await page.keyboard.insertText("color_scheme=4\nscreen:New=PID\n");
    await line("[New]").waitFor();
    expect(await backgroundOf(".title")).not.toBe(green);
  });

  it("opens once, and closes with its file", async () => {
    await runCommand(page, "htoprc: Show Preview");
    expect(await page.locator(".tab", { hasText: "Preview htoprc" }).count()).toBe(1);
    await runCommand(page, "View: Revert and Close Editor");
    await page.locator(".tab", { hasText: "Preview htoprc" }).waitFor({ state: "detached" });
  });
});
