// Paints the preview's cells as a page that can run nothing and load nothing.
import { createHash } from "node:crypto";
import type { Picture, Run } from "../../server/htop/drawing/picture";
import type { Style } from "../../server/htop/drawing/schemes";

// A dark terminal's colours. A light theme's own are too dark for htop's black on green.
const PALETTE = [
  "#000",
  "#e5484d",
  "#0dbc79",
  "#c4a000",
  "#2f6fd0",
  "#c457c4",
  "#29b8db",
  "#e5e5e5",
  "#808080",
];
const DARK_PAGE = "--ink: #ccc; --paper: #181818;";
const LIGHT_PAGE = "--ink: #000; --paper: #fff;";

// The type shrinks until the picture fits the panel, where a cell is about 0.61em wide. A glyph that is wider than
// its cell spills over on both sides, above its neighbours.
const LAYOUT = `
body { padding: 8px; color: var(--ink); background: var(--paper); }
main {
  font-family: var(--vscode-editor-font-family), "DejaVu Sans Mono", Menlo, Consolas, monospace;
  font-size: clamp(9px, (100vw - 16px) / var(--columns) / 0.61, var(--vscode-editor-font-size));
  font-variant-ligatures: none;
  line-height: 1.2;
  width: max-content;
}
div { height: 1.2em; white-space: pre; }
span { display: inline-block; vertical-align: top; }
.narrow, .wide { display: inline-flex; justify-content: center; position: relative; }
.narrow { width: 1ch; }
.wide { width: 2ch; }`;

function declarationsOf({ foreground, background, bold, dim, reverse }: Style): string {
  const declarations: string[] = [];
  if (foreground !== undefined) declarations.push(`color: ${PALETTE[foreground]};`);
  if (background !== undefined) declarations.push(`background: ${PALETTE[background]};`);
  if (reverse) declarations.push("color: var(--paper); background: var(--ink);");
  if (bold) declarations.push("font-weight: bold;");
  if (dim) declarations.push("opacity: 0.6;");
  return declarations.join(" ");
}

function styleSheet({ columns, styles, needsLightBackground }: Picture): string {
  const page = `:root { --columns: ${columns}; ${needsLightBackground ? LIGHT_PAGE : DARK_PAGE} }`;
  const roles = Object.entries(styles).map(([role, style]) => `.${role} { ${declarationsOf(style)} }`);
  return [page, LAYOUT, ...roles].join("\n");
}

const escapeHtml = (text: string): string => text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);

function span({ text, role, columns }: Run): string {
  // Any other character may come from a font with widths of its own.
  const isAscii = /^[ -~]*$/.test(text);
  const size = isAscii ? "" : columns > 1 ? " wide" : " narrow";
  return `<span class="${role}${size}">${escapeHtml(text)}</span>`;
}

function page(css: string, body: string): string {
  const digest = createHash("sha256").update(css).digest("base64");
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'sha256-${digest}'; base-uri 'none'; form-action 'none'">
<style>${css}</style>
</head>
<body><main>${body}</main></body>
</html>`;
}

export function previewPage(picture: Picture | null): string {
  if (!picture) return page("", "No preview: the file is too large.");
  const lines = picture.lines.map((runs) => `<div>${runs.map(span).join("")}</div>`);
  return page(styleSheet(picture), lines.join(""));
}
