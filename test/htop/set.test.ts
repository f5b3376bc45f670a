// Real htop reads what `set` has written. The judge is the file that it then saves, against the one that it saved before.
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { run } from "../support/cli";
import { savedByBuild } from "../support/htop";
import { BUILDS, installBuild, moveSystemFolder } from "../support/htop-builds";
import { describeWithTools, referenceBytes, referenceFiles } from "../support/reference";
import { LEGACY, MODERN } from "../support/samples";
import { publicFolder, removePublicFolder, ScratchHome } from "../support/scratch-home";

/** Changes each column's meters, as pairs of a name and a mode. */
function withMeters(saved, change) {
  const lines = /^(\w*meters\w*)=(.*)\n(\w*meter_modes\w*)=(.*)$/gm;
  let left = saved.match(lines).length;
  return saved.replace(lines, (_, namesKey, names, modesKey, modes) => {
    const pairs = (names.match(/[^\s!]+/g) ?? []).map((name, index) => [name, modes.split(" ")[index]]);
    const changed = change(pairs, --left === 0);
    return `${namesKey}=${changed.map(([name]) => name).join(" ")}\n${modesKey}=${changed.map(([, mode]) => mode).join(" ")}`;
  });
}

const ARGUMENTS = [
  "delay=23",
  "color_scheme=Black Night",
  "tree_view=1",
  "sort_key=M_RESIDENT",
  "--add-meter",
  "Hostname",
  "--remove-meter",
  "Swap",
];

function expectedFrom(saved) {
  const values = {
    delay: 23,
    color_scheme: 5,
    tree_view: 1,
    sort_key: 39,
    "\\.tree_view": 1,
    "\\.sort_key": "M_RESIDENT",
  };
  const changed = Object.entries(values).reduce(
    (file, [key, value]) => file.replace(new RegExp(`(?<=^${key}=).*`, "m"), `${value}`),
    saved,
  );
  const added = /\bHostname\b/.test(saved) ? [] : [["Hostname", "2"]];
  return withMeters(changed, (pairs, isLast) => [
    ...pairs.filter(([name]) => name !== "Swap"),
    ...(isLast ? added : []),
  ]);
}

describeWithTools(["apt-get", "htop", "micromamba", "script"], "set", () => {
  let folder;
  beforeAll(() => void (folder = publicFolder()));
  afterAll(() => removePublicFolder(folder));

  describe.each(BUILDS)("with %s htop", (build) => {
    let bin, release;
    beforeAll(() => {
      bin = installBuild(build, folder);
      release = /[\d.]+/.exec(execFileSync(join(bin, "htop"), ["--version"], { encoding: "utf8" }))[0];
    });
    const saved = (bytes) => savedByBuild(bytes, join(bin, "htop"));
    const set = (input, args) =>
      run(["set", "--file", "-", "--machine", "local", "--htop-version", release, ...args], { input });

    async function expectToWork(input) {
      const { status, bytes, stderr } = await set(input, ARGUMENTS);
      expect(status, stderr).toBe(0);
      expect(withMeters(await saved(bytes), (pairs) => pairs)).toBe(expectedFrom(await saved(input)));
    }

    it("does to no file, and to the release's own, what was asked and no more", async () => {
      await expectToWork("");
      await expectToWork(await saved(""));
    });

    it("does so to an old file, and to a new one that the release reads", async () => {
      await expectToWork(LEGACY);
      if (release >= "3.2") await expectToWork(MODERN);
    });

    it("changes the second of htop's default screens", async ({ skip }) => {
      skip(release < "3.2", "it has no screens");
      for (const input of ["", LEGACY, await saved("")]) {
        const { bytes } = await set(input, ["--screen", "I/O", "sort_key=IO_WRITE_RATE"]);
        const expected = (await saved(input)).replace(".sort_key=IO_RATE", ".sort_key=IO_WRITE_RATE");
        expect([await saved(bytes), expected]).toEqual([expected, expect.stringContaining("=IO_WRITE_RATE")]);
      }
    });

    // The builds share them.
    const realFiles = referenceFiles("real-files").filter(
      (_, index) => BUILDS[index % BUILDS.length] === build,
    );
    it.runIf(realFiles.length > 0)("does so to real files, or names the finding in its way", async () => {
      const refused = [];
      for (const path of realFiles) {
        const input = referenceBytes(path);
        const { status, stderr } = await set(input, ARGUMENTS);
        if (status === 0)
          await expectToWork(input).catch((error) => expect.soft(error.actual, path).toBe(error.expected));
        else refused.push(stderr);
      }
      expect(refused.filter((stderr) => !/\[[a-z-]+\]$|template/m.test(stderr))).toEqual([]);
      expect(refused.length).toBeLessThan(realFiles.length / 2);
    });

    // Only conda's build has room for another folder's name.
    it.runIf(build.includes("conda"))("starts a new file from the system-wide one", async () => {
      const [own, system] = [installBuild(build, folder), join(folder, "etc")];
      moveSystemFolder(join(own, "htop"), system);
      mkdirSync(system);
      writeFileSync(join(system, "htoprc"), "color_scheme=3\nfields=3 0 1");
      const home = new ScratchHome(folder, own);
      await home.setUp({});
      await home.htop();
      const withNone = await home.must("cat $usual; rm -r .config");
      await home.must("htoprc-lsp set delay=23");
      await home.htop();
      expect(await home.must("cat $usual")).toBe(withNone.replace("\ndelay=15", "\ndelay=23"));
    });
  });

  it("says that htop is running with the file", async () => {
    const home = new ScratchHome(folder, "/usr/bin");
    await home.setUp({ files: "put $usual" });
    let said;
    await home.htop(async () => {
      said = await home.must("htoprc-lsp set delay=20 2>&1");
      return "\x03";
    });
    expect(said).toMatch(/htop is running \(process \d+\)/);
  });
});
