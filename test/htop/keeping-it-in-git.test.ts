// The recipes of docs/keeping-it-in-git.md, as they stand there, with real htop, git and chezmoi.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { condaInstall, installOnce } from "../support/cache";
import { BUILDS, installBuild } from "../support/htop-builds";
import { describeWithTools, root } from "../support/reference";
import { markOnScreen, publicFolder, removePublicFolder, ScratchHome } from "../support/scratch-home";

const PAGE = readFileSync(join(root, "docs/keeping-it-in-git.md"), "utf8");

/** The page's first block of commands that has these words. */
const recipe = (words) =>
  Array.from(PAGE.matchAll(/^```sh\n(.*?)^```/gms), ([, commands]) => commands).find((commands) =>
    commands.includes(words),
  );

const COMMIT = "git add -A; git -c user.name=test -c user.email=test@example.com commit -qm htoprc";
const REPOSITORY = `put dotfiles/htoprc; (cd dotfiles; git init -q; ${COMMIT})`;
const TOGGLE_TREE = "tq";

describeWithTools(["apt-get", "git", "htop", "micromamba", "script"], "keeping it in git", () => {
  let folder;
  beforeAll(() => {
    folder = publicFolder();
    const cached = installOnce("chezmoi", (place) => condaInstall(place, "chezmoi"));
    cpSync(join(cached, "env/bin/chezmoi"), join(folder, "bin/chezmoi"));
  });
  afterAll(() => removePublicFolder(folder));

  describe.concurrent.each(BUILDS)("with %s htop", (build) => {
    let bin;
    beforeAll(() => void (bin = installBuild(build, folder)));

    async function homeWith(files) {
      const home = new ScratchHome(folder, bin);
      await home.setUp({ files });
      return home;
    }

    /** chezmoi and git take the home's name for text. */
    async function plainHomeWith(files) {
      const home = await homeWith("");
      home.profile = 'export HOME="$BASE"; cd';
      await home.must(files);
      return home;
    }

    it("leaves a read-only file and its link alone", async () => {
      const home = await homeWith(`${REPOSITORY}\n${recipe("chmod a-w")}`);
      expect(markOnScreen(await home.htop(TOGGLE_TREE))).toBe("PPID");
      expect(await home.must("test -L $usual; git -C dotfiles status --short; htoprc-lsp doctor >&2")).toBe(
        "",
      );
    });

    it("is stopped by a read-only folder alone from 3.3 on", async () => {
      const home = await homeWith("put $usual; chmod a-w .config/htop");
      await home.htop(TOGGLE_TREE);
      const isOld = /^htop 3\.[0-2]\./.test(await home.must("htop --version"));
      expect((await home.must("cat $usual")).includes("tree_view=1")).toBe(isOld);
    });

    it("saves to a copy through HTOPRC, from which a change can be taken", async () => {
      const home = await homeWith(`${REPOSITORY}; cat > functions <<'END'\n${recipe("HTOPRC=")}END`);
      expect(markOnScreen(await home.htop(TOGGLE_TREE, ". ./functions; htop"))).toBe("PPID");
      expect(await home.must("git -C dotfiles status --short")).toBe("");
      expect(await home.must(`${recipe("cp ~/.cache")}cat dotfiles/htoprc`)).toContain("\ntree_view=1\n");
    });

    it("has chezmoi create the file, and then keep out", async () => {
      const home = await plainHomeWith(`put $usual\n${recipe("--create")}rm -r .config; chezmoi apply`);
      expect(markOnScreen(await home.htop(TOGGLE_TREE))).toBe("PPID");
      expect(await home.must("chezmoi status; chezmoi apply")).toBe("");
      expect(await home.must("cat $usual")).toContain("\ntree_view=1\n");
    });

    it("has chezmoi make the file read-only, which only 3.3.0 ignores", async () => {
      const home = await plainHomeWith(`put $usual\n${recipe("+readonly")}`);
      expect(markOnScreen(await home.htop(TOGGLE_TREE))).toBe("PPID");
      const isIgnored = (await home.must("htop --version")).includes("3.3.0");
      expect((await home.must("chezmoi status")) !== "").toBe(isIgnored);
    });

    it("keeps htop's noise out of git diff, but not a setting", async () => {
      const home = await plainHomeWith(`put dotfiles/htoprc; link .config/htop dotfiles`);
      await home.htop();
      const older = "sed -i s/^htop_version=.*/htop_version=3.1.0/ htoprc";
      await home.must(`cd dotfiles; git init -q; ${older}\n${recipe("textconv")}${COMMIT}`);
      await home.htop("Mtq");
      expect(await home.must("cd dotfiles; git status --short; git diff")).toBe(" M htoprc\n");
      await home.htop("pq");
      const changes = (await home.must("cd dotfiles; git diff")).match(/^[-+]\w.*/gm);
      expect(changes).toEqual(["-show_program_path=1", "+show_program_path=0"]);
    });
  });
});
