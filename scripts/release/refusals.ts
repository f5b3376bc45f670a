import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import type { Manifest } from "./manifest";

/** Why the checkout can't be released as it is. */
export function refusalsOf({ version }: Manifest, env = process.env): string[] {
  const refusals: string[] = [];
  const changes = execFileSync("git", ["status", "--porcelain", "--untracked-files=normal"], {
    encoding: "utf8",
  });
  if (changes !== "") refusals.push(`the tree has changes that are not committed:\n${changes.trimEnd()}`);

  const headings = readFileSync("CHANGELOG.md", "utf8").match(/(?<=^## )\S+/gm);
  if (!headings?.includes(version)) refusals.push(`CHANGELOG.md has no section "## ${version}"`);

  const tag = env.GITHUB_REF_TYPE === "tag" ? env.GITHUB_REF_NAME : undefined;
  if (tag !== undefined && tag !== `v${version}`)
    refusals.push(`the tag is ${tag}, but package.json has version ${version}`);
  return refusals;
}
