// Takes every fix of a seeded sample of files, and asks the real htop what is left. LOSSES_SEED gives another sample.
import { expect, it } from "vitest";
import { editedFile, prepareEditedFiles, withInventedKeys } from "../support/edited-files";
import { htopVersion, savedByHtop } from "../support/htop";
import { describeWithTools } from "../support/reference";
import { findingsIn } from "../support/rules";
import { unnamedLosses } from "../support/unnamed-losses";

const { LOSSES_SEED = "1", LOSSES_FILES = "20" } = process.env;

describeWithTools(
  ["htop", "script"],
  "after any fix, htop has all that it had, but for what the title names",
  () => {
    it.each([editedFile, withInventedKeys])("%o", async (makeFile) => {
      const options = { htopVersion: htopVersion(), platform: "linux" };
      await prepareEditedFiles([options.htopVersion]);
      let fixes = 0;
      for (let nth = 0; nth < Number(LOSSES_FILES); nth++) {
        const bytes = makeFile(options.htopVersion, Number(LOSSES_SEED) * 104_729 + nth * 7919);
        fixes += findingsIn(bytes, options).flatMap((finding) => finding.fixes).length;
        expect(await unnamedLosses(bytes, options, savedByHtop), JSON.stringify(bytes)).toEqual([]);
      }
      expect(fixes).toBeGreaterThan(Number(LOSSES_FILES) / 2);
      process.stderr.write(`${makeFile.name}: ${fixes} fixes on htop ${options.htopVersion}\n`);
    });
  },
);
