import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createVSIX } from "@vscode/vsce";
import { expect, it } from "vitest";
import { scratchFolder } from "../support/files";
import { eventually } from "../support/wait";
import { bundleSuite, SUITE_ENV } from "./bundle-suite";
import { startVsCode } from "./code-server";

/** A second extension, whose only job is to run the suite and write down the outcomes. */
async function packageRunner(report) {
  const manifest = { name: "runner", publisher: "tests", version: "1.0.0", engines: { vscode: "^1.100.0" } };
  const cwd = scratchFolder({
    "package.json": JSON.stringify({
      ...manifest,
      main: "main.js",
      activationEvents: ["onStartupFinished"],
      files: ["*.js"],
    }),
    "main.js": `exports.activate = () => void require("./suite.js").outcomes()
      .then((outcomes) => require("fs").writeFileSync(${JSON.stringify(report)}, JSON.stringify(outcomes)));`,
  });
  bundleSuite(cwd);
  const packagePath = join(cwd, "runner.vsix");
  await createVSIX({
    cwd,
    packagePath,
    dependencies: false,
    allowMissingRepository: true,
    skipLicense: true,
  });
  return packagePath;
}

it("passes the extension-host suite in VS Code", { timeout: 1_300_000 }, async () => {
  const report = join(scratchFolder(), "report.json");
  const editor = await startVsCode({ extensions: [await packageRunner(report)], env: SUITE_ENV });
  try {
    await editor.open(scratchFolder());
    const outcomes = await eventually(() => JSON.parse(readFileSync(report, "utf8")), "the suite", 1200);
    expect(Object.keys(outcomes).length).toBeGreaterThan(SUITE_ENV.HOST_TESTS ? 0 : 25);
    for (const [name, outcome] of Object.entries(outcomes)) expect.soft(outcome, name).toBe("passed");
  } finally {
    await editor.stop();
  }
});
