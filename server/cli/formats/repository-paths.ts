// GitHub places an annotation only if its path is one that git has: from the root, and not through a link.
import { existsSync } from "node:fs";
import { basename, dirname, join, normalize, resolve, sep } from "node:path";
import { pathWithin } from "../../host/path-patterns";
import { realPathOf, systemPath } from "../../host/read-file";

function realOrAbsolute(path: string): string {
  try {
    return realPathOf(path);
  } catch {
    return resolve(path);
  }
}

/** `.git` is a file in a submodule or a worktree. */
function repositoryOf(folder: string): string | undefined {
  if (existsSync(systemPath(join(folder, ".git")))) return folder;
  return dirname(folder) === folder ? undefined : repositoryOf(dirname(folder));
}

/** Relative to GITHUB_WORKSPACE, else to the repository's root, else as it was given. Always with `/`. */
export function repositoryPath(path: string): string {
  if (path === "-") return path;
  const target = realOrAbsolute(path);
  const folder = realOrAbsolute(dirname(path));
  const spellings = [target, join(folder, basename(path)), resolve(path)];

  const workspace = process.env.GITHUB_WORKSPACE;
  const repositories = [realOrAbsolute("."), folder, dirname(target)].map(repositoryOf);
  for (const root of [workspace && realOrAbsolute(workspace), ...repositories]) {
    if (!root) continue;
    const [inside] = spellings.flatMap((spelling) => pathWithin(root, spelling) ?? []);
    if (inside) return inside;
  }
  return normalize(path).replaceAll(sep, "/");
}
