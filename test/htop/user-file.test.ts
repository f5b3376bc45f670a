// What `doctor` predicts is what htop then reads and writes. HTOP names one build to ask instead of the four.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { askDoctor, entriesIn, expectHtopToAgree, mend } from "../support/doctor";
import { HOMES, problemsIn } from "../support/homes";
import { BUILDS, installBuild, moveSystemFolder } from "../support/htop-builds";
import { describeWithTools } from "../support/reference";
import { IS_ROOT, publicFolder, removePublicFolder, ScratchHome } from "../support/scratch-home";

describeWithTools(["apt-get", "htop", "micromamba", "script"], "the user's own file", () => {
  let folder;
  beforeAll(() => void (folder = publicFolder()));
  afterAll(() => removePublicFolder(folder));
  const install = (build) => installBuild(build, folder);

  describe.each(BUILDS)("with %s htop", (build) => {
    let bin;
    beforeAll(() => void (bin = install(build)));

    it.concurrent.for(Object.entries(HOMES))("%s", async ([, layout], { skip }) => {
      skip(!IS_ROOT && Boolean(layout.byRoot || layout.isForRoot), "it needs root");
      const home = new ScratchHome(folder, bin, layout.isForRoot);
      await home.setUp(layout);
      const report = await askDoctor(home);
      expect(report.problems.map(({ code }) => code)).toEqual(problemsIn(layout, report.htopVersion));
      await expectHtopToAgree(home, report);
      // Root's mend leads to root's real home.
      if (report.problems.length === 0 || layout.isForRoot) return;

      await home.setUp(layout);
      const mended = await mend(home, report);
      expect(mended.problems).toEqual([]);
      await expectHtopToAgree(home, mended);
    });

    it("has a check command that runs, whatever the path", async () => {
      const home = new ScratchHome(folder, bin);
      await home.setUp({ files: "put $usual; echo dleay=5 >> $usual" });
      const [command] = /htoprc-lsp check .*/.exec(await home.must("htoprc-lsp doctor"));
      expect((await home.sh(command)).stdout).toContain("dleay");
    });

    it("doesn't save on Ctrl-C", async () => {
      const home = new ScratchHome(folder, bin);
      await home.setUp({ files: "put $usual" });
      const before = entriesIn(home.base);
      await home.htop("t\x03");
      expect(entriesIn(home.base)).toEqual(before);
    });
  });

  it("is not taken for none if it can't be read", async () => {
    const home = new ScratchHome(folder, "/usr/bin");
    await home.setUp({ files: "put $usual; chmod 0 $usual; mkdir empty" });
    for (const command of ["resolve", "preview", "check empty"])
      expect((await home.sh(`htoprc-lsp ${command}`)).stderr).toContain("can't be read (permission denied)");
  });

  it("is the system-wide file if there is no other, which gets tabs", async () => {
    const bin = install(BUILDS.at(-1));
    const system = join(folder, "etc");
    moveSystemFolder(join(bin, "htop"), system);
    mkdirSync(system);
    writeFileSync(join(system, "htoprc"), "fields=3 0 1\n");
    const home = new ScratchHome(folder, bin);
    await home.setUp({});
    const report = await askDoctor(home);
    expect(report.reads).toBe(join(system, "htoprc"));
    const resolved = await home.must(`htoprc-lsp resolve --htop-version ${report.htopVersion}`);
    await expectHtopToAgree(home, report);
    const tabsIn = (file) => /^screen_tabs=.*/m.exec(file)?.[0];
    expect(tabsIn(resolved)).toBe(tabsIn(await home.must("cat $usual")));
  });
});
