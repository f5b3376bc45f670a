// Builds the page, serves it below a path, and drives it in Chromium.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { buildSite } from "../../scripts/web/build";
import { serve } from "../../scripts/web/serve";
import { BROWSER, BROWSER_FLAGS } from "../editors/locations";
import { scratchFolder } from "../support/files";
import { onPath } from "../support/programs";

export const WIDE = { viewport: { width: 1280, height: 800 } };
export const PHONE = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true };

export const launch = () => chromium.launch({ executablePath: onPath(BROWSER), args: BROWSER_FLAGS });

export async function startSite() {
  const parent = scratchFolder();
  const folder = join(parent, "some/path");
  await buildSite(folder);
  const { url, server } = await serve(parent, 0);
  return { url: `${url}some/path/`, folder, stop: () => server.dispose() };
}

/** A visit, with what a user can do there. Bytes are one to a character. */
export class Visit {
  requests = [];
  errors = [];

  static async to(url, browser, settings = WIDE) {
    const permissions = ["clipboard-read", "clipboard-write"];
    const visit = new Visit(await browser.newPage({ ...settings, permissions }));
    await visit.page.goto(url);
    await visit.settled();
    return visit;
  }

  constructor(page) {
    this.page = page;
    page.setDefaultTimeout(60_000);
    page.on("request", (request) => this.requests.push(request.url()));
    page.on("pageerror", (error) => this.errors.push(error.message));
    page.on("console", (message) => message.type() === "error" && this.errors.push(message.text()));
  }

  settled() {
    return this.page.waitForFunction(() => document.getElementById("results").ariaBusy === "false");
  }

  async click(name) {
    await this.page.getByRole("button", { name, exact: true }).first().click();
    await this.settled();
  }

  /** Does something that ends in a message, and gives that. */
  async messageAfter(action) {
    await this.page.evaluate(() => document.getElementById("message").replaceChildren());
    await action();
    const message = await this.page.locator("#message p").textContent();
    await this.settled();
    return message;
  }

  open(bytes, name = "htoprc") {
    const file = { name, mimeType: "text/plain", buffer: Buffer.from(bytes, "latin1") };
    return this.messageAfter(() => this.page.setInputFiles("#picker", file));
  }

  follow(fragment) {
    return this.messageAfter(() => this.page.evaluate((hash) => (location.hash = hash), fragment));
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
    await this.settled();
  }

  async download() {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.click("Download")]);
    return { name: download.suggestedFilename(), bytes: readFileSync(await download.path(), "latin1") };
  }

  async bytes() {
    return (await this.download()).bytes;
  }

  findings() {
    return this.page.locator("#findings li").evaluateAll((items) =>
      items.map((item) => {
        const [line, severity, message, code] = [".line", ".severity", ".text", ".rule"].map(
          (selector) => item.querySelector(selector).textContent,
        );
        const fixes = Array.from(item.querySelectorAll(".fix"), (fix) => ({ title: fix.textContent }));
        return { line: Number(line.replace("Line ", "")), severity, message, code, fixes };
      }),
    );
  }

  preview() {
    return this.page.locator("#preview main").innerText();
  }
}
