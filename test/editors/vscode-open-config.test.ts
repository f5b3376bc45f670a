import { existsSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { bytesOf, scratchFolder } from "../support/files";
import { homeWith } from "../support/user-files";
import { eventuallyHolds } from "../support/wait";
import { runCommand, shownText } from "./code-server";
import { useWindow } from "./shared-window";

describe("VS Code's Open My htoprc, with htop 3.2.2 installed", () => {
  const editor = useWindow();
  let env;
  let page;
  let usual;
  let legacy;
  const openMine = () => runCommand(page, "htoprc: Open My htoprc");
  const toast = (text) => page.locator(".notification-toast", { hasText: text });
  const shows = (text) => eventuallyHolds(async () => expect(await shownText(page)).toContain(text));

  async function openWindow(settings = {}) {
    ({ page } = await editor.open({}, { settings, env }));
  }

  beforeAll(async () => {
    const HOME = scratchFolder();
    const PATH = `${homeWith({}, { htop: "htop 3.2.2" }).env.PATH}:${process.env.PATH}`;
    env = { HOME, PATH, XDG_CONFIG_HOME: join(HOME, "config") };
    usual = join(HOME, "config/htop/htoprc");
    legacy = join(HOME, ".htoprc");
    await openWindow();
  });

  it("offers to create the file, with that release's defaults", async () => {
    await openMine();
    await toast(`You have no htoprc yet. Create ${usual}`).waitFor();
    expect(existsSync(usual)).toBe(false);
    await page.getByRole("button", { name: "Create It" }).click();
    await shows("htop_version=3.2.2");
    expect(bytesOf(usual)).toContain("\nscreen_tabs=1\n");
    await runCommand(page, "View: Close All Editors");
  });

  it("says why htop passes a file over", async () => {
    rmSync(usual);
    symlinkSync("gone", usual);
    await openMine();
    await toast(`htop ignores ${usual}: it is a link to`).waitFor();
    rmSync(usual);
  });

  it("opens the file that the installed release prefers, or else that of the first machine", async () => {
    writeFileSync(usual, "delay=11\n");
    writeFileSync(legacy, "delay=22\n");
    await openMine();
    await shows("delay=22");
    await openWindow({ "htoprc.machines": ["debian-13"] });
    await openMine();
    await shows("delay=11");
  });
});
