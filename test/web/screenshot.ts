// Makes the picture of the manual's page: the web page as it opens.
import { resolve } from "node:path";
import { removeScratchFolders } from "../support/files";
import { launch, startSite, Visit } from "./page";

async function main() {
  const [site, browser] = await Promise.all([startSite(), launch()]);
  try {
    const { page } = await Visit.to(site.url, browser, { viewport: { width: 1280, height: 860 } });
    await page.locator(".cm-content .escape").click();
    await page.locator("#actions .fix").first().hover();
    await page.screenshot({ path: resolve(__dirname, "../../docs/web.png") });
  } finally {
    await Promise.all([browser.close(), site.stop()]);
    removeScratchFolders();
  }
}

void main();
