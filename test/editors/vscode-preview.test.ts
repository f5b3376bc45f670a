import { beforeAll, describe, expect, it } from "vitest";
import { utf8 } from "../support/files";
import { headerOf } from "../support/preview";
import { eventuallyHolds } from "../support/wait";
import { goTo, runCommand } from "./code-server";
import { useWindow } from "./shared-window";

const MARKUP = "</main><img src>&lt;";
const FILE = utf8(
  `screen_tabs=1\nscreen:進程=PID USER PERCENT_CPU Command\nscreen:${MARKUP}=PID USER\nnonsense=1\n` +
    headerOf("two_50_50", "AllCPUs2 CPU:3 Memory", "Tasks LoadAverage Clock:4 Swap"),
);
const FILES = {
  htoprc: FILE,
  "plain.htoprc": "screen_tabs=1\nscreen:Plain=PID\n",
  "light.htoprc": `color_scheme=3\nscreen_tabs=1\nscreen:Pale=PID USER\n${headerOf("two_50_50", "Memory", "Clock Tasks")}`,
  "notes.txt": "",
};

/** Runs in the page: the colours of each piece of text as the screen has them, and their WCAG contrast. */
function paintedColours(spans) {
  const { ownerDocument } = spans[0];
  const styleOf = (node) => ownerDocument.defaultView.getComputedStyle(node);
  const canvas = ownerDocument.createElement("canvas").getContext("2d", { willReadFrequently: true });
  const paint = (colour) => {
    canvas.fillStyle = colour;
    canvas.fillRect(0, 0, 1, 1);
    return [...canvas.getImageData(0, 0, 1, 1).data.slice(0, 3)];
  };
  const luminance = (rgb) => {
    const [r, g, b] = rgb.map((byte) => (byte <= 10 ? byte / 3294 : ((byte / 255 + 0.055) / 1.055) ** 2.4));
    return 0.2126 * r + 0.7152 * g + 0.0722 * b;
  };
  return spans.map((span) => {
    paint(styleOf(span.closest("section")).backgroundColor);
    const behind = paint(styleOf(span).backgroundColor);
    const text = paint(styleOf(span).color);
    const [darker, lighter] = [luminance(behind), luminance(text)].sort((a, b) => a - b);
    return { role: span.className, text, behind, contrast: (lighter + 0.05) / (darker + 0.05) };
  });
}

describe("VS Code's preview, in an untrusted workspace and a window of 1,100 pixels", () => {
  const editor = useWindow({ isTrusted: false });
  let page;
  let panel;
  const line = (text) => panel.locator("section div", { hasText: text }).first();
  const styleOf = (selector, property) =>
    panel
      .locator(selector)
      .first()
      .evaluate((node, name) => node.ownerDocument.defaultView.getComputedStyle(node)[name], property);
  const backgroundOf = (selector) => styleOf(selector, "backgroundColor");
  const coloursOf = (selector) => panel.locator(selector).evaluateAll(paintedColours);

  async function expectReadable() {
    const painted = await coloursOf("section span");
    expect(painted.length).toBeGreaterThan(10);
    expect(painted.filter(({ contrast }) => contrast < 4.4)).toEqual([]);
  }

  /** A single click, so each file takes the place of the last one that was opened this way. */
  const clickInExplorer = (name) =>
    page.locator(".explorer-folders-view").getByText(name, { exact: true }).click();
  const previewTab = () => page.locator(".tab", { hasText: "Preview htoprc" });

  beforeAll(async () => {
    ({ page } = await editor.open(FILES, { isAtRoot: true, viewport: { width: 1100, height: 720 } }));
    await eventuallyHolds(async () =>
      expect(await page.locator(".view-lines").first().innerText()).toMatch(/width\s4/),
    );
    await runCommand(page, "htoprc: Show Preview");
    panel = page.frameLocator("iframe.webview").frameLocator("#active-frame");
    await line("Mem[").waitFor();
  });

  it("keeps a name as text, in a page that can't run scripts", async () => {
    expect(await line("[進程").textContent()).toBe(`  [進程  ] [${MARKUP}]`);
    expect(await panel.locator("p", { hasText: `${MARKUP}: sorted by PID` }).count()).toBe(1);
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

  it("scrolls the picture in a narrow panel, and wraps the notes to stay in view", async () => {
    const main = panel.locator("main");
    expect(await styleOf("section", "fontSize")).toBe("12px");
    expect(await main.evaluate((node) => ((node.scrollLeft = 150), node.scrollLeft))).toBe(150);
    await editor.screenshot("scrolled");
    const width = await panel.locator("html").evaluate((node) => node.clientWidth);
    const notes = await panel
      .locator("p")
      .evaluateAll((nodes) => nodes.map((node) => [node.getBoundingClientRect().left, node.scrollWidth]));
    expect(notes.length).toBeGreaterThan(3);
    expect(notes.filter(([left, noteWidth]) => left < 0 || left + noteWidth > width)).toEqual([]);
    expect(await styleOf("p", "fontFamily")).toBe(await styleOf("body", "fontFamily"));
    await main.evaluate((node) => (node.scrollLeft = 0));
  });

  it.each([
    ["Light Modern", "rgb(248, 248, 248)", "rgb(16, 124, 16)"],
    ["Dark Modern", "rgb(24, 24, 24)", "rgb(13, 188, 121)"],
    ["Default High Contrast", "rgb(0, 0, 0)", "rgb(0, 205, 0)"],
    ["Default High Contrast Light", "rgb(255, 255, 255)", "rgb(19, 108, 19)"],
  ])("has the terminal's colours in %s, and all of its text can be read", async (theme, paper, green) => {
    await editor.useSettings({ "workbench.colorTheme": theme });
    await eventuallyHolds(async () =>
      expect([await backgroundOf("section"), await backgroundOf(".title")]).toEqual([paper, green]),
    );
    await editor.screenshot(theme);
    await expectReadable();
    const [caption] = await coloursOf(".caption");
    const [red, , blue] = caption.text;
    expect(blue - red, "a caption stays cyan").toBeGreaterThan(100);
  });

  it("follows the terminal's settings, and takes a font's name for no more than a name", async () => {
    await editor.useSettings({
      "workbench.colorCustomizations": { "terminal.background": "#102030", "terminal.ansiCyan": "#203040" },
      "terminal.integrated.fontFamily": "'3270 Nerd Font', }</style><img src>, monospace",
      "terminal.integrated.fontSize": 11,
      "terminal.integrated.minimumContrastRatio": 1,
    });
    await eventuallyHolds(async () => {
      expect(await styleOf("section", "fontSize")).toBe("11px");
      expect((await coloursOf(".caption"))[0]).toMatchObject({ text: [32, 48, 64], behind: [16, 32, 48] });
    });
    expect(await styleOf("section", "fontFamily")).toMatch(
      /^"3270 Nerd Font", "}<\/style><img src>", monospace,/,
    );
    expect(await panel.locator("img").count()).toBe(0);
    await editor.useSettings({ "workbench.colorTheme": "Dark Modern" });
    await eventuallyHolds(async () => expect(await styleOf("section", "fontSize")).toBe("12px"));
  });

  it("follows the active htoprc, and draws a light scheme on white in a dark theme", async () => {
    await clickInExplorer("plain.htoprc");
    await line("[Plain]").waitFor();
    await clickInExplorer("light.htoprc");
    await line("[Pale]").waitFor();
    expect(await panel.locator("header").textContent()).toBe("light.htoprc");
    await eventuallyHolds(async () => expect(await backgroundOf("section")).toBe("rgb(255, 255, 255)"));
    expect(await panel.getByText("is for a light terminal").isVisible()).toBe(true);
    await editor.screenshot("light-scheme");
    await expectReadable();

    await clickInExplorer("htoprc");
    await line("[進程").waitFor();
    expect(await previewTab().count()).toBe(1);
  });

  it("follows typing, in the colours of the scheme", async () => {
    const green = await backgroundOf(".title");
    expect(await backgroundOf(".openTab")).toBe(green);
    expect(await backgroundOf(".tab")).not.toBe(green);
    await runCommand(page, "View: Focus First Editor Group");
    await goTo(page, 1, 1);
    await page.keyboard.insertText("color_scheme=4\nscreen:New=PID\n");
    await line("[New]").waitFor();
    expect(await backgroundOf(".title")).not.toBe(green);
    await editor.screenshot("midnight");
    await expectReadable();
  });

  it("stays while another kind of file is active", async () => {
    await clickInExplorer("notes.txt");
    await page.locator(".tab.active", { hasText: "notes.txt" }).waitFor();
    await runCommand(page, "View: Close Editor");
    await page.locator(".tab", { hasText: "notes.txt" }).waitFor({ state: "detached" });
    expect(await line("[New]").isVisible()).toBe(true);
  });

  it("shows each machine, also after a reload of the window", async () => {
    await editor.useSettings({ "htoprc.machines": ["debian-13", "debian-11"] });
    await panel.getByText("Drawn as htop 3.4.1").waitFor();
    await panel.getByRole("link", { name: "debian-11" }).click();
    await panel.getByText("Drawn as htop 3.0.5").waitFor();
    await editor.screenshot("machines");
    await runCommand(page, "File: Save All Files");
    await page.locator(".tab.dirty").waitFor({ state: "detached" });
    await editor.reload();
    await panel.getByText("Drawn as htop 3.0.5").waitFor();
    await panel.getByRole("link", { name: "debian-13" }).click();
    await line("[New]").waitFor();
    await runCommand(page, "View: Focus First Editor Group");
  });

  it("opens once, and closes with the last htoprc", async () => {
    await runCommand(page, "htoprc: Show Preview");
    expect(await previewTab().count()).toBe(1);
    await runCommand(page, "View: Revert and Close Editor");
    await previewTab().waitFor({ state: "detached" });
  });
});
