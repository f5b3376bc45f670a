// Downloads desktop VS Code and runs the extension-host suite in it.
import { join, resolve } from "node:path";
import { runTests } from "@vscode/test-electron";
import { cachePath } from "../support/cache";
import { removeScratchFolders, scratchFolder } from "../support/files";
import { bundleSuite, SUITE_ENV } from "./bundle-suite";

const home = scratchFolder();
runTests({
  cachePath: cachePath("vscode-desktop"),
  extensionDevelopmentPath: resolve(__dirname, "../.."),
  extensionTestsPath: bundleSuite(home),
  extensionTestsEnv: { ...SUITE_ENV, XDG_CONFIG_HOME: join(home, "config"), HTOPRC: "" },
  launchArgs: [
    scratchFolder(),
    "--disable-telemetry",
    "--disable-updates",
    `--user-data-dir=${join(home, "data")}`,
  ],
})
  .catch((error) => {
    process.stderr.write(`${error}\n`);
    process.exitCode = 1;
  })
  .finally(removeScratchFolders);
