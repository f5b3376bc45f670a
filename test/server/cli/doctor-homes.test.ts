// The homes that test/htop/user-file.test.ts tries with real htop, less those that need another user or program.
import { describe, expect, it } from "vitest";
import { run } from "../../support/cli";
import { scratchFolder } from "../../support/files";
import { HOMES, problemsIn } from "../../support/homes";
import { IS_ROOT, ScratchHome } from "../../support/scratch-home";
import { onLinux } from "../../support/systems";

const needsMore = ({ files, byRoot, isForRoot }) =>
  byRoot ||
  isForRoot ||
  /stow|chezmoi|git |repository/.test(files) ||
  (IS_ROOT && /chmod|-m |\/dev\//.test(files));
const homes = Object.entries(HOMES).filter(([, layout]) => !needsMore(layout));

const PRINT_VARIABLES = "printenv | grep -E '^(HOME|HTOPRC|XDG_CONFIG_HOME)='";

/** After a script, with the variables that the home's shell then has. */
async function problemsAfter(script, home, release) {
  const variables = await home.must(`${script}\n${PRINT_VARIABLES}`);
  const set = Object.fromEntries(Array.from(variables.matchAll(/(\w+)=(.*)/g), (match) => match.slice(1)));
  const env = { PATH: "", HTOPRC: undefined, XDG_CONFIG_HOME: undefined, ...set };
  const { stdout } = await run(["doctor", "--format", "json", "--htop-version", release], {
    cwd: set.HOME,
    env,
  });
  return JSON.parse(stdout).problems;
}

onLinux.describe("GNU's tools")("doctor's problems, which its commands end", () => {
  describe.each(["3.3.0", "3.5.3"])("on htop %s", (release) => {
    it.each(homes)("%s", async (_, { files, profile = "", problems: expected, byHand }) => {
      const home = new ScratchHome(scratchFolder(), "/usr/bin", true);
      home.env.PLAIN_NAME = "home";
      try {
        const problems = await problemsAfter(
          `mkdir "$HOME"; cd "$HOME"; ${files}\n${profile}`,
          home,
          release,
        );
        expect(problems.map(({ code }) => code)).toEqual(problemsIn({ problems: expected }, release));
        if (problems.length === 0) return;
        home.profile = profile;
        // What the user has restored may have a problem of its own.
        const left = byHand ? await problemsAfter(byHand, home, release) : problems;
        for (const { command } of left) await home.paste(command);
        expect(await problemsAfter("", home, release)).toEqual([]);
      } finally {
        if (!IS_ROOT) await home.must('chmod -R u+rwx "$HOME"');
      }
    });
  });
});
