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

/** The links of a package's or a checkout's pages that lead to no file or heading of it. */
export function deadLinksIn(folder) {
  const inDocs = readdirSync(join(folder, "docs"), { recursive: true }).map((name) => join("docs", name));
  const pages = [...readdirSync(folder), ...inDocs].filter((name) => name.endsWith(".md"));
  return pages.flatMap((page) =>
    linksIn(readFileSync(join(folder, page), "utf8"))
      .filter((link) => !/^https?:/.test(link) && isDead(link, join(folder, page)))
      .map((link) => `${page}: ${link}`),
  );
}
