// Whether a path belongs to a dotfile manager or a repository. In doubt it does, and is left where it is.
import { readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { systemPath } from "../../host/read-file";
import { ancestry, attempt, entryAt, followLinks, pathsIn, statsOf } from "../../host/user-file/place";

/** As it reads after "in". */
export type Manager = "chezmoi" | "home-manager" | "your dotfiles";

/** chezmoi calls `.htoprc` by a name such as `private_dot_htoprc.tmpl`. */
const targetName = (sourceName: string): string =>
  sourceName.replace(/^([a-z]+_)*?dot_/, ".").replace(/^([a-z]+_)+|\.tmpl$/g, "");

function isInChezmoi(pathInHome: string, source: string): boolean {
  const root = attempt(() => readFileSync(systemPath(join(source, ".chezmoiroot")), "utf8").trim());
  let found = [join(source, root ?? "")];
  for (const name of pathInHome.split(sep))
    found = found.flatMap((folder) =>
      pathsIn(folder).filter((path) => targetName(relative(folder, path)) === name),
    );
  return found.length > 0;
}

const isGitFolder = (path: string): boolean => ["HEAD", "index"].every((name) => entryAt(join(path, name)));

export function managerOf(path: string, home: string): Manager | undefined {
  const dataFolder = process.env.XDG_DATA_HOME || join(home, ".local/share");
  if (isInChezmoi(relative(home, path), join(dataFolder, "chezmoi"))) return "chezmoi";
  if (followLinks(path).includes("/nix/store/")) return "home-manager";

  const ownParts = ancestry(path).filter((part) => relative(part, home).startsWith(".."));
  const leadsToContent = (part: string): boolean =>
    Boolean(statsOf(part)?.isFile() || statsOf(part)?.isDirectory());
  const isLinked = ownParts.some((part) => entryAt(part)?.isSymbolicLink() && leadsToContent(part));
  const isInWorkTree = ancestry(followLinks(dirname(path))).some((part) => entryAt(join(part, ".git")));
  // yadm's repository, and a bare one such as ~/.cfg, have the whole home for their work tree.
  const hasBareRepository = [join(dataFolder, "yadm/repo.git"), ...pathsIn(home)].some(isGitFolder);
  return isLinked || isInWorkTree || hasBareRepository ? "your dotfiles" : undefined;
}
