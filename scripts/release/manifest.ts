// package.json as the packages get it: with the repository's links, and without what only a clone needs.
import { readFileSync } from "node:fs";
import GitHost from "hosted-git-info";

export interface Manifest {
  name: string;
  version: string;
  files: string[];
  repository?: string | { url: string };
  [field: string]: unknown;
}

const ONLY_FOR_DEVELOPMENT = ["scripts", "devDependencies"];

export const readManifest = (): Manifest => JSON.parse(readFileSync("package.json", "utf8")) as Manifest;

/** Undefined where no address is given, or where we can't tell its host's web pages from it. */
export function repositoryOf({ repository }: Manifest, env = process.env): GitHost | undefined {
  if (repository) return GitHost.fromUrl(typeof repository === "string" ? repository : repository.url);
  const { GITHUB_REPOSITORY, GITHUB_SERVER_URL = "https://github.com" } = env;
  return GITHUB_REPOSITORY ? GitHost.fromUrl(`${GITHUB_SERVER_URL}/${GITHUB_REPOSITORY}`) : undefined;
}

export function packagedManifest(manifest: Manifest, repository: GitHost | undefined): Manifest {
  const fields = Object.entries(manifest).filter(([field]) => !ONLY_FOR_DEVELOPMENT.includes(field));
  const links = repository && {
    repository: { type: "git", url: repository.https() },
    homepage: repository.docs(),
    bugs: { url: repository.bugs() },
  };
  return { ...(Object.fromEntries(fields) as Manifest), ...links };
}
