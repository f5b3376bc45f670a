import { readdirSync, statSync, type Dirent } from "node:fs";
import { basename, dirname, resolve, sep } from "node:path";
import { looksLikeHtoprc } from "../../host/file-content";
import { classifyFileName } from "../../host/file-names";
import { readFile, realPathOf, systemPath } from "../../host/read-file";
import { CONFIG_NAME, type Config } from "../../host/config-file";
import { aboutPath, type UserError } from "../../host/user-error";
import { toEscapedText } from "../../text/bytes";
import { sourceOf } from "../../text/source";
import { faultIn, type Input, type Inputs } from "../inputs";

const SKIPPED_FOLDERS = new Set([".git", "node_modules"]);

interface SearchedPath {
  /** As it is shown. */
  path: string;
  absolute: string;
  /** With links resolved. */
  real: string;
  /** A link has led out of the folder that is scanned. */
  isOutside?: boolean;
}

const inside = (folder: string, name: string): string =>
  folder.endsWith(sep) ? folder + name : folder + sep + name;

/** Names may hold bytes that are not UTF-8. */
function list(folder: string): Dirent[] {
  return readdirSync(systemPath(folder), { withFileTypes: true, encoding: "buffer" }).map((entry) => {
    return Object.assign(entry as unknown as Dirent, { name: toEscapedText(entry.name) });
  });
}

/** If there is nothing to see, reading it says why, unless it is ignored. */
function isFolder(path: string): boolean {
  try {
    return statSync(systemPath(path)).isDirectory();
  } catch {
    return false;
  }
}

function isHtoprc(name: string, path: string): boolean {
  const kind = classifyFileName(name);
  if (kind !== "suggests") return kind === "sure";
  try {
    return looksLikeHtoprc(sourceOf(readFile(path)).text);
  } catch {
    // A name that only suggests is no reason to complain.
    return false;
  }
}

/** Turns the paths that were given into the files to check, each file once. */
export class FileFinder {
  readonly found: Input[] = [];
  ignored = 0;
  private readonly seen = new Set<string>();
  private links: [SearchedPath, Config | undefined][] = [];

  constructor(
    private readonly inputs: Inputs,
    private readonly onFault: (error: UserError) => void,
    private readonly onFolder: () => void,
  ) {}

  add(path: string): void {
    if (path === "-") {
      const input = this.inputs.named(path);
      if (input.path !== "-" && input.config?.isIgnored(resolve(input.path))) this.ignored++;
      else if (this.isNew(path)) this.found.push(input);
      return;
    }
    // pre-commit passes files that may not be htoprcs, so finding none among them is no fault.
    if (this.inputs.takesOnlyHtoprc) this.ignored++;
    try {
      const absolute = resolve(path);
      if (this.inputs.takesOnlyHtoprc && basename(path) === CONFIG_NAME) return this.addSettings(path);
      if (!isFolder(path)) {
        const isNamed = !this.inputs.takesOnlyHtoprc;
        if (!isNamed && !isHtoprc(basename(path), path)) return;
        // Its real path is not needed, and a pipe has none.
        const place = { path, absolute, real: absolute };
        return this.take(place, this.inputs.configFor(dirname(absolute)), isNamed);
      }
      const root = { path, absolute, real: realPathOf(path) };
      this.scan(root);
      // Links come last, so that a file is shown under its own name where it has one.
      for (const [link, config] of this.links) this.follow(link, config, root);
      this.links = [];
    } catch (error) {
      this.onFault(aboutPath(path, error));
    }
  }

  /** A commit that changes only the settings can still break them, or bring findings in the files below them. */
  private addSettings(path: string): void {
    const fault = faultIn(this.inputs.configFor(resolve(dirname(path))));
    if (fault) this.onFault(fault);
    else this.add(dirname(path));
  }

  private isNew(real: string): boolean {
    if (this.seen.has(real)) return false;
    this.seen.add(real);
    return true;
  }

  private take(
    { path, absolute, real, isOutside }: SearchedPath,
    config: Config | undefined,
    isNamed = false,
  ): void {
    if (config?.isIgnored(absolute)) this.ignored++;
    else if (this.isNew(real))
      this.found.push({ path, config, isNamed, outsidePath: isOutside ? real : undefined });
  }

  private scan(folder: SearchedPath): void {
    if (!this.isNew(folder.real)) return;
    this.onFolder();
    let entries: Dirent[];
    try {
      entries = list(folder.path);
    } catch (error) {
      if (!this.inputs.configFor(folder.absolute)?.isIgnored(folder.absolute, true))
        this.onFault(aboutPath(folder.path, error));
      return;
    }
    const config = this.inputs.configFor(folder.absolute);
    for (const entry of entries) {
      const { name } = entry;
      const isPlace = entry.isDirectory() || entry.isSymbolicLink();
      const path = folder.path === "." ? name : inside(folder.path, name);
      if (isPlace ? SKIPPED_FOLDERS.has(name) : !isHtoprc(name, path)) continue;
      const place = {
        ...folder,
        path,
        absolute: inside(folder.absolute, name),
        real: inside(folder.real, name),
      };
      if (entry.isDirectory()) this.scan(place);
      else if (isPlace) this.links.push([place, config]);
      else this.take(place, config);
    }
  }

  private follow(link: SearchedPath, config: Config | undefined, root: SearchedPath): void {
    const isCandidate = isHtoprc(basename(link.path), link.path);
    try {
      const real = realPathOf(link.path);
      const place = { ...link, real, isOutside: !real.startsWith(inside(root.real, "")) };
      if (!statSync(systemPath(place.real)).isDirectory()) {
        if (isCandidate) this.take(place, config);
      } else if (!root.real.startsWith(inside(place.real, ""))) {
        // A link to a folder above the root would lead through everything beside it.
        this.scan(place);
      }
    } catch {
      // Reading it says what is wrong with it.
      if (isCandidate) this.take(link, config);
    }
  }
}
