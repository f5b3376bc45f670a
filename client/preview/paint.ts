// Paints the preview's cells as HTML, for VS Code and for the web page.
import type { Picture, Run } from "../../server/htop/drawing/picture";

export const escapeHtml = (text: string): string =>
  text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);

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
export function paint({ lines, notes }: Picture): string {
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
  return scrolled === "" ? paragraphs : `<main tabindex="0"><div>${scrolled}</div></main>${paragraphs}`;
}
