// Two windows of VS Code that all test files share, one trusted and one not. A new one takes far longer than a test.
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, rmSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { afterAll, afterEach, beforeAll } from "vitest";
import { bytesOf, writeFiles } from "../support/files";
import { eventually } from "../support/wait";
import { hasStarted, startVsCode, VIEWPORT } from "./code-server";

const REMOTE_EXTENSION = {
  "data/code-server/extensions/remote/main.js": bytesOf(join(__dirname, "remote-extension.cjs")),
  "data/code-server/extensions/remote/package.json": JSON.stringify({
    name: "remote",
    publisher: "tests",
    version: "0.0.1",
    engines: { vscode: "^1.100.0" },
    main: "main.js",
    activationEvents: ["*"],
    capabilities: { untrustedWorkspaces: { supported: true } },
  }),
};

/** By whether they are trusted. They end with this process. */
const started = new Map();
let folders = 0;

async function startWindow(isTrusted) {
  const { home, open } = await startVsCode({ files: REMOTE_EXTENSION, isTrusted });
  const root = join(home, "workspace");
  mkdirSync(root);
  const page = await open(root);
  await hasStarted(page);
  const socketPath = join(home, "remote.sock");
  await eventually(() => existsSync(socketPath), "the remote extension", 120);
  return { home, root, page, socketPath };
}

class SharedWindow {
  async #ask(action, argument) {
    const sent = request({ socketPath: this.socketPath, method: "POST", agent: false });
    const [response] = await once(sent.end(JSON.stringify([action, argument])), "response");
    const failure = await text(response);
    if (failure) throw new Error(`${action}: ${failure}`);
  }

  /** Replaces the user settings that were last given. */
  useSettings(settings) {
    return this.#ask("useSettings", settings);
  }

  /** As "Developer: Reload Window" does. */
  async reload() {
    rmSync(this.socketPath);
    await this.page.reload();
    await eventually(() => existsSync(this.socketPath), "the remote extension", 120);
  }

  /** Leaves no editor, file, message or setting of the last test, and starts a new language server. */
  async #reset(settings, env) {
    await this.page.keyboard.press("Escape");
    await this.page.mouse.move(0, 0);
    await this.#ask("closeAll");
    for (const name of readdirSync(this.root)) rmSync(join(this.root, name), { recursive: true });
    await this.#ask("useEnvironment", env);
    await this.useSettings(settings);
  }

  /**
   * Clears the window, writes `files` into a new folder of the workspace, or `isAtRoot` into the workspace
   * itself, and shows the one with `name`, by default the first. `env` adds to the extension's environment.
   */
  async open(files, options = {}) {
    const { name = Object.keys(files)[0], settings = {}, env = {}, isAtRoot, viewport = VIEWPORT } = options;
    const { page, root } = this;
    await this.#reset(settings, env);
    await page.setViewportSize(viewport);
    const folder = isAtRoot ? root : join(root, `${++folders}`);
    writeFiles(folder, files);
    await this.#ask("forgetAll");
    const path = name && join(folder, name);
    if (path) await this.#ask("open", path);
    return { page, folder, path };
  }

  /** SCREENSHOTS names a folder for them. */
  async screenshot(name) {
    const { SCREENSHOTS } = process.env;
    if (SCREENSHOTS) await this.page.screenshot({ path: join(SCREENSHOTS, `${name}.png`) });
  }
}

/** Call it at the top of a file or a `describe`. The window is there once the tests run. */
export function useWindow({ isTrusted = true } = {}) {
  const shared = new SharedWindow();
  beforeAll(async () => {
    if (!started.has(isTrusted)) started.set(isTrusted, startWindow(isTrusted));
    Object.assign(shared, await started.get(isTrusted));
  });
  afterEach(({ task }) => shared.screenshot(task.name));
  // The next file must not find an editor on a scratch file that is gone.
  afterAll(() => shared.page && shared.open({}));
  return shared;
}
