// The manual's pages as the packages get them.
import { readFileSync } from "node:fs";
import { posix } from "node:path";
import type GitHost from "hosted-git-info";

/** What the manual has for the repository's address. */
const PLACEHOLDER = "https://github.com/OWNER/htoprc-lsp";
const SITE_PLACEHOLDER = "https://OWNER.github.io/htoprc-lsp/";
const NOTE_ON_PLACEHOLDER = /^(?:.+\n)*.*`OWNER`.*\n(?:.+\n)*\n/gm;
const RELATIVE_LINK = /(!?)\[([^[\]]*)\]\((?!https?:|#)([^()#]+)(#[^()]*)?\)/g;

const PICTURE =
  "![An htoprc in VS Code, with hints, the fixes for a bad name, and the preview](screenshot.png)";

/** Where the release workflow puts the web page. Other hosts don't run that, and get the page about it. */
function siteOf(repository: GitHost): string {
  const { type, user, project } = repository;
  return type === "github"
    ? `https://${user.toLowerCase()}.github.io/${project}/`
    : repository.browse("docs/web.md");
}

/** Fills in the placeholders, and drops each paragraph that explains them. */
export function withAddress(page: string, repository: GitHost | undefined): string {
  if (!repository) return page;
  return page
    .replace(NOTE_ON_PLACEHOLDER, "")
    .replaceAll(PLACEHOLDER, repository.browse())
    .replaceAll(SITE_PLACEHOLDER, siteOf(repository));
}

/**
 * For a page that is shown away from the manual, where only links to the web work. With no repository,
 * a link becomes its text and a picture is dropped. `folder` is where the page is in the repository.
 */
export function withWebLinks(page: string, folder: string, repository: GitHost | undefined): string {
  return page.replace(RELATIVE_LINK, (_, picture: string, text: string, target: string, anchor = "") => {
    if (!repository) return picture ? "" : text;
    const path = posix.join(folder, target);
    return picture
      ? `![${text}](${repository.file(path)})`
      : `[${text}](${repository.browse(path)}${anchor})`;
  });
}

/** The extension's details page: the manual's, with the picture instead of the section on installing. */
export function detailsPage(repository: GitHost | undefined): string {
  const page = readFileSync("docs/vscode.md", "utf8")
    .replace(/^# .*/, "# htoprc")
    .replace(/^## Install\n[^]*?(?=^## )/m, "")
    .replace(/^## /m, `${PICTURE}\n\n## `);
  return withWebLinks(page, "docs", repository);
}
