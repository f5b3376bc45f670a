// Paints the preview's cells as a page that can run nothing and load nothing.
import { createHash } from "node:crypto";
import type { Picture, Run } from "../../server/htop/drawing/picture";
import { styleSheet, type TerminalLook } from "./preview-style";

const LIGHT_SCHEME_NOTE = "This colour scheme is for a light terminal, so it is drawn on white.";

const escapeHtml = (text: string): string => text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);

function span({ text, role, columns }: Run): string {
  // Any other character may come from a font with widths of its own.
  const isAscii = /^[ -~]*$/.test(text);
  const size = isAscii ? "" : columns > 1 ? " wide" : " narrow";
  return `<span class="${role}${size}">${escapeHtml(text)}</span>`;
}

function terminal(lines: Run[][]): string {
  const rows = lines.map((runs) => `<div>${runs.map(span).join("")}</div>`);
  return `<section>${rows.join("")}</section>`;
}

/** htop's rows scroll as one, with the notes that are between them. The other notes follow. */
function body({ lines, notes, needsLightBackground }: Picture): string {
  let scrolled = "";
  let paragraphs = "";
  let next = 0;
  for (const { text, start, end } of notes) {
    if (start > next) {
      scrolled += paragraphs + terminal(lines.slice(next, start));
      paragraphs = "";
    }
    if (text !== "") paragraphs += `<p>${escapeHtml(text)}</p>`;
    next = end;
  }
  if (needsLightBackground) paragraphs += `<p class="for-dark-themes">${LIGHT_SCHEME_NOTE}</p>`;
  return scrolled === "" ? paragraphs : `<main tabindex="0"><div>${scrolled}</div></main>${paragraphs}`;
}

function page(css: string, html: string): string {
  const digest = createHash("sha256").update(css).digest("base64");
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'sha256-${digest}'; base-uri 'none'; form-action 'none'">
<style>${css}</style>
</head>
<body>${html}</body>
</html>`;
}

/** The page starts with the file's `path`, since most of these files have the same name. */
export function previewPage(picture: Picture | null, path: string, look: TerminalLook): string {
  if (!picture) return page("", "<p>No preview: the file is too large.</p>");
  return page(styleSheet(picture, look), `<header>${escapeHtml(path)}</header>${body(picture)}`);
}
