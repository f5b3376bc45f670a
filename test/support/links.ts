import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

const withoutCode = (page) => page.replace(/^```[^]*?^```$/gm, "").replace(/`[^`\n]*\]\([^`\n]*`/g, "");

export const linksIn = (page) =>
  Array.from(withoutCode(page).matchAll(/\]\(([^()\s]+)\)/g), ([, link]) => link);

/** As GitHub and VS Code make them from the headings. */
const anchorsIn = (page) =>
  Array.from(withoutCode(page).matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, "")
      .replaceAll(" ", "-"),
  );

function isDead(link, from) {
  const [name, anchor] = link.split("#");
  const path = name === "" ? from : join(dirname(from), name);
  return (
    !existsSync(path) || (anchor !== undefined && !anchorsIn(readFileSync(path, "utf8")).includes(anchor))
  );
}

function pagesIn(folder) {
  const inDocs = readdirSync(join(folder, "docs"), { recursive: true }).map((name) => join("docs", name));
  return [...readdirSync(folder), ...inDocs].filter((name) => name.endsWith(".md"));
}

/** The links of a package's or a checkout's pages that lead to no file or heading of it. */
export function deadLinksIn(folder) {
  return pagesIn(folder).flatMap((page) =>
    linksIn(readFileSync(join(folder, page), "utf8"))
      .filter((link) => !/^https?:/.test(link) && isDead(link, join(folder, page)))
      .map((link) => `${page}: ${link}`),
  );
}

/** As `/server/` and `/server/launcher.ts`. */
const pathsBelow = (folder, above = "/") =>
  readdirSync(join(folder, above), { withFileTypes: true })
    .filter(({ name }) => name !== "node_modules" && name !== ".git")
    .flatMap((entry) => {
      const path = `${above}${entry.name}`;
      return entry.isDirectory() ? [`${path}/`, ...pathsBelow(folder, `${path}/`)] : [path];
    });

const RELATIVE_PATH = /^(?!\.\.?\/)[\w.-]+(\/[\w.-]+)*\/?$/;
const FOR_CONTRIBUTORS = /^For \[contributors\]/m;
const SOURCE_FILE = /\w\.([mc]?ts|[mc]js|el)$/;
/** Such as `htop/htoprc`, a user's workflow `htoprc.yml`, and our LSP methods. */
const NOT_OURS = /^htoprc\/|\/htoprc(\.\w+)?$/;

/** The files and folders that a checkout's pages name as code, and that it lacks. A page may leave out a path's start. */
export function deadPathsIn(folder) {
  const paths = pathsBelow(folder);
  const exists = (end) => paths.some((path) => path.endsWith(`/${end}`) || path.endsWith(`/${end}/`));
  // The changelog speaks of earlier releases.
  const pages = pagesIn(folder).filter((page) => page !== "CHANGELOG.md");
  return pages.flatMap((page) => {
    const text = readFileSync(join(folder, page), "utf8");
    const isForContributors = page === "CONTRIBUTING.md" || FOR_CONTRIBUTORS.test(text);
    const isOurs = (word) =>
      SOURCE_FILE.test(word) ||
      (word.includes("/") && exists(word.replace(/\/.*/, "/"))) ||
      (word.endsWith("/") && isForContributors);
    return (text.match(/```[^]*?```|`[^`\n]+`/g) ?? [])
      .flatMap((code) => code.split(/[\s`"'(),=]+/))
      .filter((word) => RELATIVE_PATH.test(word) && !NOT_OURS.test(word) && isOurs(word) && !exists(word))
      .map((word) => `${page}: ${word}`);
  });
}
