// Publishes a release's files to each store whose token is set. Publishing again skips what is there.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { checksumsOf, type ReleaseFiles } from "./files";
import type { Manifest } from "./manifest";

/** It needs Node 22, so it can't be among the dependencies. */
const OVSX = "ovsx@1.4.0";

/** Runs npm, and gives its output. It throws if npm fails. */
export type Npm = (args: string[]) => string;

interface Store {
  name: string;
  /** The variable that holds its token. */
  token: string;
  publish(npm: Npm, files: ReleaseFiles, manifest: Manifest): void;
}

function isOnNpm(npm: Npm, { name, version }: Manifest): boolean {
  try {
    return npm(["view", `${name}@${version}`, "version", "--loglevel=silent"]).trim() === version;
  } catch {
    return false;
  }
}

function publishToNpm(npm: Npm, { tarball }: ReleaseFiles, manifest: Manifest): void {
  if (isOnNpm(npm, manifest)) return;
  const registry = npm(["config", "get", "registry"]).trim();
  const folder = mkdtempSync(join(tmpdir(), "htoprc-publish-"));
  const settings = join(folder, "npmrc");
  try {
    // npm itself fills in the variable, so the token is never on the disk.
    writeFileSync(
      settings,
      `${registry.replace(/^https?:/, "").replace(/\/?$/, "/")}:_authToken=\${NPM_TOKEN}\n`,
    );
    npm(["publish", tarball, "--access=public", `--registry=${registry}`, `--userconfig=${settings}`]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const STORES: Store[] = [
  { name: "npm", token: "NPM_TOKEN", publish: publishToNpm },
  {
    name: "the Visual Studio Marketplace",
    token: "VSCE_PAT",
    publish: (npm, { extension }) =>
      npm(["exec", "--no", "--", "vsce", "publish", "--skip-duplicate", "--packagePath", extension]),
  },
  {
    name: "Open VSX",
    token: "OVSX_PAT",
    publish: (npm, { extension }) =>
      npm(["exec", "--yes", "--", OVSX, "publish", "--skip-duplicate", extension]),
  },
];

export interface Publication {
  /** One for each store. */
  lines: string[];
  hasFailed: boolean;
}

/** Each store's tool sees only its own token, and one that fails doesn't stop the others. */
export function publishAll(
  files: ReleaseFiles,
  manifest: Manifest,
  env: NodeJS.ProcessEnv,
  npmWith: (env: NodeJS.ProcessEnv) => Npm,
): Publication {
  if (readFileSync(files.checksums, "utf8") !== checksumsOf(files))
    throw new Error(`the files in ${files.folder} don't match their checksums`);
  const noTokens = Object.fromEntries(STORES.map(({ token }) => [token, undefined]));
  const result: Publication = { lines: [], hasFailed: false };
  for (const { name, token, publish } of STORES) {
    if (!env[token]) {
      result.lines.push(`Skipped ${name}: ${token} is not set.`);
      continue;
    }
    try {
      publish(npmWith({ ...env, ...noTokens, [token]: env[token] }), files, manifest);
      result.lines.push(`${manifest.version} is on ${name}.`);
    } catch (error) {
      result.lines.push(`Could not publish to ${name}: ${(error as Error).message}`);
      result.hasFailed = true;
    }
  }
  return result;
}
