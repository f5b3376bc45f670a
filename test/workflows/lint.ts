// Runs conda-forge's actionlint on our workflows, and on those that the manual shows. Needs micromamba.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { condaInstall, installOnce } from "../support/cache";
import { removeScratchFolders, scratchFile } from "../support/files";
import { blockIn } from "../support/manual";

const program = (name, version) =>
  join(
    installOnce(`${name}-${version}`, (folder) => condaInstall(folder, `${name}==${version}`)),
    "env/bin",
    name,
  );

const ours = readdirSync(".github/workflows").map((name) => join(".github/workflows", name));
const shown = ["GitHub Actions", "Code scanning"].map((heading) =>
  scratchFile(blockIn("docs/ci.md", heading, "yaml"), `${heading}.yml`),
);
const args = ["-shellcheck", program("shellcheck", "0.11.0"), ...ours, ...shown];
const { status } = spawnSync(program("actionlint", "1.7.12"), args, { stdio: "inherit" });
removeScratchFolders();
if (status === 0) process.stdout.write(`actionlint: ${ours.length + shown.length} workflows are clean\n`);
process.exitCode = status ?? 1;
