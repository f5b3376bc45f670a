// The preview as a page that can run nothing and load nothing.
import { createHash } from "node:crypto";
import type { MachinePicture } from "../../server/lsp/features/preview";
import { escapeHtml, paint } from "../preview/paint";
import { styleSheet, type TerminalLook } from "../preview/style";

const LIGHT_SCHEME_NOTE = "This colour scheme is for a light terminal, so it is drawn on white.";

const ANSI_NAMES = ["Black", "Red", "Green", "Yellow", "Blue", "Magenta", "Cyan", "White"];
const ANSI_COLOURS = [...ANSI_NAMES, ...ANSI_NAMES.map((name) => `Bright${name}`)].map(
  (name, number) => `--ansi-${number}: var(--vscode-terminal-ansi${name});`,
);

/** Colours are the theme's variables, so the page follows a new theme by itself. */
const THEME = `
body {
  --ink: var(--vscode-terminal-foreground, var(--vscode-foreground));
  --paper: var(--vscode-terminal-background, var(--vscode-panel-background, var(--vscode-editor-background)));
  --frame: var(--vscode-panel-border, transparent);
  --usual-font: var(--vscode-editor-font-family);
  ${ANSI_COLOURS.join("\n  ")}
  padding: 8px 12px;
}
header { margin-bottom: 8px; color: var(--vscode-descriptionForeground); }`;

const ON_WHITE = `
body:is(.vscode-dark, .vscode-high-contrast):not(.vscode-high-contrast-light) { --ink: #000; --paper: #fff; }
:is(.vscode-light, .vscode-high-contrast-light) .for-dark-themes { display: none; }`;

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

/** The one command that the page may link to. It takes a machine's name. */
export const SHOW_MACHINE = "htoprc.previewMachine";

function machineLinks({ machines, machine }: MachinePicture): string {
  const links = machines.map((name) => {
    const query = escapeHtml(encodeURIComponent(JSON.stringify([name])));
    const text = escapeHtml(name);
    return name === machine ? `<b>${text}</b>` : `<a href="command:${SHOW_MACHINE}?${query}">${text}</a>`;
  });
  return links.length > 1 ? ` on ${links.join(" · ")}` : "";
}

/** The page starts with the file's `path`, since most of these files have the same name. */
export function previewPage(picture: MachinePicture | null, path: string, look: TerminalLook): string {
  if (!picture) return page("", "<p>No preview: the file is too large.</p>");
  const css = `${THEME}${styleSheet(picture, look)}`;
  const html = `<header>${escapeHtml(path)}${machineLinks(picture)}</header>${paint(picture)}`;
  if (!picture.needsLightBackground) return page(css, html);
  return page(css + ON_WHITE, `${html}<p class="for-dark-themes">${LIGHT_SCHEME_NOTE}</p>`);
}
