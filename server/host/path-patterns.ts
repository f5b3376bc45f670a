import { dirname, isAbsolute, relative, sep } from "node:path";
import { expand } from "brace-expansion";
import ignore from "ignore";

/** A folder that matches covers all that is in it. */
export type PathMatcher = (absolutePath: string, isFolder?: boolean) => boolean;

/** The path from a folder down to what is in it, with `/`. Undefined for anything else. */
export function pathWithin(folder: string, path: string): string | undefined {
  const steps = relative(folder, path);
  if (steps === "" || isAbsolute(steps) || steps.split(sep)[0] === "..") return undefined;
  return steps.replaceAll(sep, "/");
}

/** git has neither braces nor a leading `./`, but settings files do. */
function asGitPatterns(typed: string): string[] {
  const pattern = typed.replace(/^(!?)\.\//, "$1/");
  return pattern.includes("{") ? [pattern, ...expand(pattern)] : [pattern];
}

/** The patterns that start with `../`, as the folder above would have them. They serve a file named by `--config`. */
function patternsAbove(patterns: readonly string[]): string[] {
  const climbing = patterns.filter((pattern) => /^!?\.\.\//.test(pattern));
  return climbing.map((pattern) => pattern.replace("../", /^!?\.\.\/\.\.\//.test(pattern) ? "" : "/"));
}

/** Matches as a .gitignore in `folder` with these lines would, with case. Outside the folder only `../` matches. */
export function pathMatcher(folder: string, patterns: readonly string[]): PathMatcher {
  if (patterns.length === 0) return () => false;
  // Not strict, because it takes a name such as "..." for a step up.
  const rules = ignore({ ignorecase: false, allowRelativePaths: true }).add(patterns.flatMap(asGitPatterns));
  const matchesAbove = pathMatcher(dirname(folder), patternsAbove(patterns));
  return (path, isFolder = false) => {
    const inside = pathWithin(folder, path);
    if (inside === undefined) return matchesAbove(path, isFolder);
    return rules.ignores(isFolder ? `${inside}/` : inside);
  };
}
