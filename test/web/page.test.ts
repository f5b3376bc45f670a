import { readFileSync } from "node:fs";
import { join } from "node:path";
import { deflateSync, gzipSync } from "node:zlib";
import { afterAll, afterEach, beforeAll, describe, expect, it } from "vitest";
import { RULES } from "../../server/rules/all";
import { MAX_FILE_BYTES } from "../../server/text/source";
import { BROWSER } from "../editors/locations";
import { BROKEN_FILES, BROKEN_NAMES, EARLY_NUL, FOUR_NAMES } from "../support/broken-files";
import { checked, fixedByCheck, run } from "../support/cli";
import { bytesOf, utf8 } from "../support/files";
import { describeWithTools, root } from "../support/reference";
import { LEGACY, MODERN } from "../support/samples";
import { launch, PHONE, startSite, Visit } from "./page";

const EXAMPLE = bytesOf(join(root, "examples/htoprc"));
const HARD_FILES = { ...BROKEN_NAMES, ...BROKEN_FILES, EARLY_NUL, FOUR_NAMES };
const MAX_GZIPPED_BYTES = 350_000;

const fragmentOf = (bytes) => `#file=${deflateSync(Buffer.from(bytes, "latin1")).toString("base64url")}`;

describeWithTools([BROWSER], "the web page", () => {
  let site;
  let browser;
  /** A new page costs more than a test, so most tests share this one. */
  let visit;

  beforeAll(async () => {
    [site, browser] = await Promise.all([startSite(), launch()]);
    visit = await Visit.to(site.url, browser);
  });
  afterAll(() => Promise.all([browser?.close(), site?.stop()]));
  afterEach(() => {
    expect(visit.errors.splice(0)).toEqual([]);
    expect(visit.requests.filter((url) => !url.startsWith(site.url))).toEqual([]);
  });

  async function expectSameAsCheck(shown, bytes, ...flags) {
    const { diagnostics } = await checked(bytes, ...flags);
    // Chromium's decoders take some bytes that Node's refuse, so a name may have other unlikely readings.
    const isUnlikely = (title, message) =>
      title.startsWith("Read as ") && !message.includes(title.split(": ")[1]);
    const summary = ({ line, severity, code, message, fixes }) => {
      const titles = fixes.map(({ title }) => title).filter((title) => !isUnlikely(title, message));
      return [line, severity, code, message, titles.sort()];
    };
    expect(shown.map(summary), JSON.stringify(bytes)).toEqual(diagnostics.map(summary));
  }

  async function edit(bytes) {
    await visit.open(bytes);
    await visit.page.getByRole("textbox").focus();
    // On a focus from a script, the browser may put the caret where it last was.
    await visit.press("Control+Home");
  }

  const clipboard = () => visit.page.evaluate(() => navigator.clipboard.readText());
  const isDetector = (url) => url.includes("jschardet");

  it("opens on the example, is small, and fetches the detector when a file needs it", async () => {
    const fresh = await Visit.to(site.url, browser);
    await expectSameAsCheck(await fresh.findings(), EXAMPLE);
    expect(await fresh.page.locator(".cm-content").innerText()).toMatch(/screen:Caf\\xE9width 4 once fixed=/);
    await fresh.open(MODERN);
    const names = new Set(fresh.requests.map((url) => url.slice(site.url.length) || "index.html"));
    const sizes = [...names].map((name) => gzipSync(readFileSync(join(site.folder, name))).length);
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(MAX_GZIPPED_BYTES);

    await fresh.open(FOUR_NAMES);
    expect(fresh.requests.filter(isDetector)).toHaveLength(1);
    await fresh.page.close();
  });

  it("says so if the detector doesn't come", async () => {
    const offline = await Visit.to(site.url, browser);
    await offline.page.route(
      ({ href }) => isDetector(href),
      (route) => route.abort(),
    );
    await offline.open(FOUR_NAMES);
    await offline.page.getByText("The encoding detector could not be fetched").waitFor();
    expect(await offline.bytes()).toBe(FOUR_NAMES);
    await offline.page.close();
  });

  it("has the licences of what it bundles, and a policy that allows no other host", async () => {
    const notices = readFileSync(join(site.folder, "THIRD-PARTY-NOTICES.txt"), "utf8");
    for (const name of ["@codemirror/view", "markdown-it", "jschardet", "Unicode"])
      expect(notices).toContain(name);
    const policy = await visit.page
      .locator("meta[http-equiv=Content-Security-Policy]")
      .getAttribute("content");
    expect(policy).toMatch(/^default-src 'none'; script-src 'self';/);
    expect(policy).not.toMatch(/\*|https?:|connect-src/);
  });

  it("has the findings and the fixes of check", async () => {
    for (const bytes of [
      MODERN,
      LEGACY,
      "",
      ...Object.values(HARD_FILES),
      ...RULES.map(({ example }) => example),
    ]) {
      await visit.open(bytes);
      await expectSameAsCheck(await visit.findings(), bytes);
    }
  });

  it.each(Object.entries(HARD_FILES))(
    "gives back %s to the byte, and fixes it as check does",
    async (_, bytes) => {
      await visit.open(bytes);
      expect(await visit.bytes()).toBe(bytes);
      await visit.click("Fix All");
      expect(await visit.bytes()).toBe(await fixedByCheck(bytes));
    },
  );

  it("changes only the bytes of a fix, and tells of a name that one writes over", async () => {
    await visit.open(FOUR_NAMES, "work.htoprc");
    await visit.click("Read as Windows-1251: Память");
    const bytes = FOUR_NAMES.replace("\xCF\xE0\xEC\xFF\xF2\xFC", utf8("Память"));
    expect(await visit.download()).toEqual({ name: "work.htoprc", bytes });
    expect(await visit.messageAfter(() => visit.click("Fix All"))).toMatch(/overwrote .*プロセス.*undo/);

    await visit.open(EXAMPLE);
    expect(await visit.messageAfter(() => visit.click("Replace with U+FFFD"))).toContain(
      "overwrote 1 name: Café",
    );
    expect(await visit.bytes()).toBe(EXAMPLE.replace("Caf\xE9", utf8("Caf\uFFFD")));
  });

  it("keeps the other bytes while you type, and turns UTF-16 into UTF-8 until you undo", async () => {
    const bytes = BROKEN_NAMES["mixed-run"] + BROKEN_FILES["bom-crlf-latin1"] + EARLY_NUL;
    await edit(bytes);
    await visit.press("End", "x");
    expect(await visit.bytes()).toBe(bytes.replace("pid", "pidx"));

    await edit(BROKEN_FILES["utf-16"]);
    expect(await visit.messageAfter(() => visit.press("#"))).toBe("The file was UTF-16, and is UTF-8 now.");
    expect(await visit.bytes()).toBe(utf8("#delay=15\r\nscreen:進程=PID\r\n"));
    await visit.click("Undo");
    expect(await visit.bytes()).toBe(BROKEN_FILES["utf-16"]);
  });

  it("takes a dropped file as bytes, and undoes that", async () => {
    await visit.open(MODERN, "first");
    const dataTransfer = await visit.page.evaluateHandle((bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(bytes, (byte) => byte.charCodeAt(0))], "second"));
      return transfer;
    }, FOUR_NAMES);
    await visit.messageAfter(() => visit.page.dispatchEvent(".cm-content", "drop", { dataTransfer }));
    expect(await visit.download()).toEqual({ name: "second", bytes: FOUR_NAMES });
    await visit.press("Control+z");
    expect(await visit.download()).toEqual({ name: "first", bytes: MODERN });
  });

  it("copies, says where text can't hold the bytes, and keeps them from a cut to a paste", async () => {
    await visit.open(MODERN);
    expect(await visit.messageAfter(() => visit.click("Copy"))).toBe("Copied.");
    expect(await clipboard()).toBe(MODERN);

    await edit(FOUR_NAMES);
    expect(await visit.messageAfter(() => visit.press("Control+a", "Control+x"))).toContain(
      "text can't hold",
    );
    await visit.press("Control+v");
    expect(await visit.bytes()).toBe(FOUR_NAMES);
    expect(await visit.messageAfter(() => visit.click("Copy"))).toContain("text can't hold");
  });

  it("doesn't blame pasted text for the clipboard's line ends", async () => {
    await edit("");
    await visit.page.evaluate(() => navigator.clipboard.writeText("delay=15\r\ntree_view=1\r\n"));
    await visit.press("Control+v");
    expect(await visit.bytes()).toBe("delay=15\ntree_view=1\n");
  });

  it("shares the bytes and the machine in a link, which opens in a new browser", async () => {
    const bytes = FOUR_NAMES + BROKEN_FILES["bom-crlf-latin1"];
    await visit.open(bytes);
    await visit.page.getByLabel("Check for").selectOption("debian-12");
    await visit.messageAfter(() => visit.click("Share a link"));
    const link = await clipboard();
    await visit.click("Undo");
    expect(visit.page.url()).toBe(site.url);

    const other = await launch();
    try {
      const guest = await Visit.to(link, other);
      await guest.page.getByText("Opened the file in the link").waitFor();
      expect(await guest.bytes()).toBe(bytes);
      expect(await guest.page.getByLabel("Check for").inputValue()).toBe("debian-12");
      await expectSameAsCheck(await guest.findings(), bytes, "--machine", "debian-12");
      await guest.click("Undo");
      expect(await guest.bytes()).toBe(EXAMPLE);
      expect(await guest.page.getByLabel("Check for").inputValue()).toBe("");
    } finally {
      await other.close();
    }
  });

  describe("leaves the text alone, and says why, for", () => {
    const tooMuch = "#".repeat(MAX_FILE_BYTES + 1);
    const paste = async (text) => {
      await visit.page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
      return visit.messageAfter(() => visit.press("Control+v"));
    };
    it.each([
      ["too large a file", () => visit.open(tooMuch, "big"), /^big is larger than 1 MiB/],
      ["too large a paste", () => paste(tooMuch), /larger than 1 MiB/],
      [
        "a link that unpacks past the limit",
        () => visit.follow(fragmentOf(tooMuch.repeat(20))),
        /link is larger/,
      ],
      ["a link that is cut short", () => visit.follow(fragmentOf(LEGACY).slice(0, -4)), /link is broken/],
      ["a link that is not base64", () => visit.follow("#file=%%%"), /link is broken/],
      ["a link with no file", () => visit.follow("#top"), /link is broken/],
    ])("%s", async (_, action, message) => {
      await edit(MODERN);
      expect(await action()).toMatch(message);
      expect(await visit.bytes()).toBe(MODERN);
    });
  });

  it("shows HTML and Markdown in a name, a value, a file's name and a link as text", async () => {
    const markup = "<u>`**a**`</u>";
    const bytes = `screen:${markup}=PID ${markup}\nscreen_tabs=1\ndelay=${markup}\n`;
    expect(await visit.follow(`${fragmentOf(bytes)}&htop=${markup}`)).toContain(`not for "${markup}"`);
    expect(await visit.open(bytes, markup)).toContain(markup);
    await visit.page.locator(".token-name").first().hover();
    expect(await visit.page.locator(".cm-tooltip .prose").innerText()).toContain(`[${markup}]`);
    expect((await visit.preview()).replaceAll("\n", "")).toContain(markup);
    expect((await visit.findings()).filter(({ message }) => message.includes(markup))).toHaveLength(2);
    expect(await visit.page.locator("u").count()).toBe(0);
    await visit.page.mouse.move(0, 0);
  });

  it("starts from the defaults of the chosen htop, in which check finds nothing", async () => {
    for (const [release, line] of [
      ["3.0.5", "left_meters="],
      ["3.2.2", "screen:Main="],
    ]) {
      await visit.page.getByLabel("Check for").selectOption(release);
      await visit.messageAfter(() => visit.click("Start from htop's defaults"));
      const input = await visit.bytes();
      expect(input).toContain(line);
      expect((await checked(input, "--htop-version", release)).diagnostics).toEqual([]);
      const [, firstRow] = (await run(["preview", "-", "--htop-version", release], { input })).stdout.split(
        "\n",
      );
      expect(await visit.preview()).toContain(firstRow);
    }
    await visit.page.getByLabel("Check for").selectOption("");
  });

  describe("with the keyboard alone", () => {
    const HEADER = "header_layout=two_50_50\ncolumn_meters_0=Memory Swap\ncolumn_meter_modes_0=1 2\n";
    const offered = (label) => visit.page.getByRole("option", { name: label }).first().waitFor();
    const focused = () => visit.page.evaluate(() => document.activeElement.textContent);

    it("completes a meter with its mode, and the preview follows", async () => {
      await edit(HEADER);
      await visit.press("ArrowDown", "End", " ", "U", "p", "t");
      await offered(/^Uptime/);
      await visit.press("Tab");
      expect(await visit.preview()).toContain("Uptime: ");
      expect(await visit.bytes()).toBe(HEADER.replace("Swap", "Swap Uptime").replace("1 2", "1 2 2"));
    });

    it("goes through a new screen's fields, and leaves Enter for a new line", async () => {
      await edit("");
      await visit.press(..."screen");
      await offered(/^screen:/);
      const chosen = visit.page.getByRole("option", { name: /^screen:/, selected: true });
      for (let steps = 0; steps < 10 && (await chosen.count()) === 0; steps++) await visit.press("ArrowDown");
      await visit.press("Enter", "Z", "Control+End", "Enter", ..."color_scheme=");
      await offered(/^1/);
      await visit.press("Enter");
      expect(await visit.bytes()).toMatch(/^screen:Z=PID .*\n\.sort_key=[^$]*\ncolor_scheme=\n$/);
    });

    it("moves a meter, explains a word, and leaves the editor", async () => {
      await edit(HEADER);
      await visit.press("ArrowDown", "End", "Control+i");
      expect(await visit.page.locator(".cm-tooltip .prose").innerText()).toMatch(/^Swap/);
      await visit.press("Escape", "Control+.");
      for (let tabs = 0; tabs < 10 && (await focused()) !== "Move Swap up"; tabs++) await visit.press("Tab");
      await visit.press("Enter");
      expect(await visit.page.locator(".cm-content:focus").count()).toBe(1);
      await visit.press("Tab");
      expect(await focused()).toMatch(/^Show Swap as/);
      expect(await visit.page.locator(".cm-content:focus").count()).toBe(0);
      expect(await visit.bytes()).toBe(HEADER.replace("Memory Swap", "Swap Memory").replace("1 2", "2 1"));
    });

    it("goes to a finding, fixes it, and reads its rule", async () => {
      await edit("tree_view=1\ndelay =15\n");
      await visit.page.getByRole("button", { name: "stray-space" }).press("Enter");
      const { summary } = RULES.find(({ code }) => code === "stray-space");
      expect(await visit.page.getByRole("dialog").innerText()).toContain(summary.replaceAll("`", ""));
      await visit.press("Escape");
      await visit.page.getByRole("textbox").focus();
      await visit.press("F8", "Control+.", "Enter");
      expect(await visit.bytes()).toBe("tree_view=1\ndelay=15\n");
    });
  });

  it("fits a phone, also with long names, and follows a dark theme", async () => {
    const phone = await Visit.to(site.url, browser, { ...PHONE, colorScheme: "dark" });
    await phone.open(`${EXAMPLE}${"x".repeat(200)}=1\n`, "y".repeat(200));
    expect(await phone.page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.viewport.width);
    const redOf = ({ page }) =>
      page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)));
    expect(await redOf(phone)).toBeLessThan(50);
    expect(await redOf(visit)).toBeGreaterThan(200);
    await phone.page.close();
  });
});
