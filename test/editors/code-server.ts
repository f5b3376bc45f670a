// Runs VS Code as code-server, with the release's .vsix installed, and opens it in Chromium.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, realpathSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { writeFiles } from "../support/files";
import { NEWEST_NODE, nodeBinary } from "../support/nodes";
import { onPath } from "../support/programs";
import { RELEASE } from "../support/release";
import { eventually } from "../support/wait";
import { BROWSER, BROWSER_FLAGS, codeServerEntry } from "./locations";

const QUIET = {
  "files.autoSave": "off",
  "files.hotExit": "off",
  "telemetry.telemetryLevel": "off",
  "update.mode": "none",
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": false,
  "json.schemaDownload.enable": false,
  "chat.disableAIFeatures": true,
  "git.enabled": false,
  "workbench.startupEditor": "none",
  "workbench.tips.enabled": false,
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "security.workspace.trust.startupPrompt": "never",
  "editor.minimap.enabled": false,
  // Without a graphics card, each frame of an animation costs CPU time.
  "editor.cursorBlinking": "solid",
  "workbench.reduceMotion": "on",
};

export const VIEWPORT = { width: 1280, height: 720 };

const SERVER_FLAGS = ["--auth=none", "--disable-telemetry", "--disable-update-check", "--disable-proxy"];

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  server.close();
  return port;
}

/**
 * Ends the server's process group and removes its home once our end of the pipe closes, even if we crash.
 * Extension hosts outlive the server, so it is not enough to end that.
 */
const WHILE_WE_LIVE = 'setsid "$@" & read -r _; kill -KILL -$!; sleep 1; rm -rf "$HOME"';

/**
 * Starts a server and a browser, which takes 25 s of CPU time with the first window. Most tests share one: see
 * `shared-window.ts`. `files` go in its home. With `isTrusted` off, every folder opens in restricted mode.
 */
export async function startVsCode(options = {}) {
  const {
    settings = {},
    files = {},
    env = {},
    flags = [],
    isTrusted = true,
    installsRelease = true,
  } = options;
  const home = realpathSync(mkdtempSync(join(tmpdir(), "htoprc-vscode-")));
  writeFiles(home, {
    ...files,
    "data/code-server/User/settings.json": JSON.stringify({ ...QUIET, ...settings }),
  });
  const node = nodeBinary(NEWEST_NODE);
  const environment = {
    PATH: process.env.PATH,
    HOME: home,
    XDG_CONFIG_HOME: join(home, "config"),
    XDG_DATA_HOME: join(home, "data"),
    EXTENSIONS_GALLERY: "{}",
    ...env,
  };
  if (installsRelease) {
    const args = [codeServerEntry, "--install-extension", RELEASE.extension];
    execFileSync(node, args, { env: environment, stdio: "pipe" });
  }

  const address = `127.0.0.1:${await freePort()}`;
  const command = [node, codeServerEntry, "--bind-addr", address, ...SERVER_FLAGS, ...flags];
  if (isTrusted) command.push("--disable-workspace-trust");
  const server = spawn("sh", ["-c", WHILE_WE_LIVE, "sh", ...command], {
    env: environment,
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
  });
  server.unref();
  await eventually(async () => (await fetch(`http://${address}/healthz`)).ok, "code-server", 120);
  const context = await chromium.launchPersistentContext(join(home, "browser"), {
    executablePath: onPath(BROWSER),
    args: BROWSER_FLAGS,
    artifactsDir: join(home, "artifacts"),
    // Playwright's own handler would keep this process alive.
    handleSIGTERM: false,
    // Otherwise the server compresses its scripts for each window.
    extraHTTPHeaders: { "Accept-Encoding": "identity" },
  });
  context.setDefaultTimeout(90_000);
  return {
    home,
    context,
    /** Opens a new window. `paths` are for VS Code's payload, such as `openFile`. */
    async open(folder, paths = {}, viewport = VIEWPORT) {
      const page = await context.newPage();
      await page.setViewportSize(viewport);
      const payload = Object.entries(paths).map(([key, path]) => [key, `vscode-remote://${address}${path}`]);
      await page.goto(
        `http://${address}/?${new URLSearchParams({ folder, payload: JSON.stringify(payload) })}`,
      );
      return page;
    },
    async stop() {
      await context.close();
      server.stdin.end();
    },
  };
}

/**
 * VS Code sets up much of itself in idle time, long after the first findings on a busy machine. Until then a save
 * may run no fix, and each provider of fixes that it adds cancels a request for the menu.
 */
export function hasStarted(page) {
  const hasLastMark = () => performance.getEntriesByName("code/didCreateWorkbenchContributions/4").length > 0;
  return page.waitForFunction(hasLastMark, undefined, { timeout: 200_000 });
}

export async function runCommand(page, title) {
  await page.keyboard.press("F1");
  const input = page.locator(".quick-input-box input");
  const row = page.locator(".quick-input-list .monaco-list-row", { hasText: title }).first();
  // The list is made once for each text, and an extension's commands come late.
  await eventually(
    async () => {
      await input.fill("");
      await input.fill(`>${title}`);
      await row.click({ timeout: 3000 });
      return true;
    },
    title,
    90,
  );
  await page.locator(".quick-input-widget").waitFor({ state: "hidden" });
}

export async function goTo(page, line, column) {
  await page.keyboard.press("Control+g");
  await page.locator(".quick-input-box input").fill(`:${line}:${column}`);
  await page.keyboard.press("Enter");
  await page.locator(".statusbar-item", { hasText: `Ln ${line}, Col ${column}` }).waitFor();
}

/**
 * VS Code asks for fixes by itself 250 ms after the cursor or a finding has moved. Soon after a menu was open, it
 * takes up such a request 500 ms late, and that cancels any other that is under way, the user's own too.
 */
const outwaitOwnRequest = (page) =>
  // The page's timers run in order, so each of VS Code's comes before ours however slow the machine is.
  page.evaluate(() => new Promise((done) => setTimeout(() => setTimeout(done, 500), 250)));

/** Runs one of VS Code's own commands that ask for fixes. */
export async function runFixCommand(page, title) {
  await hasStarted(page);
  await outwaitOwnRequest(page);
  await runCommand(page, title);
}

/** Returns the titles in the menu. */
export async function openFixMenu(page, line, column) {
  await hasStarted(page);
  await goTo(page, line, column);
  await outwaitOwnRequest(page);
  await page.keyboard.press("Control+.");
  const titles = page.locator(".action-widget .monaco-list-row.action .title");
  await titles.first().waitFor();
  return titles.allTextContents();
}

export async function chooseFix(page, line, column, title) {
  const titles = await openFixMenu(page, line, column);
  const index = titles.findIndex((offered) => offered.includes(title));
  if (index < 0) throw new Error(`no "${title}" among: ${titles.join(", ")}`);
  for (let step = 0; step < index; step++) await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
}

/** The counts of errors and warnings in the status bar. */
export async function problemCounts(page) {
  const counts = await page.locator("[id='status.problems']").innerText();
  return counts.match(/\d+/g).slice(0, 2).map(Number);
}

/** What the nth editor shows, inlay hints included, with plain spaces. */
export async function shownText(page, nth = 0) {
  const lines = page.locator(".editor-instance .view-lines").nth(nth).locator(".view-line");
  const rows = await lines.evaluateAll((nodes) =>
    nodes.map((node) => [parseFloat(node.style.top), node.textContent]),
  );
  return rows
    .sort((a, b) => a[0] - b[0])
    .map(([, text]) => text.replace(/\s/g, " "))
    .join("\n");
}
