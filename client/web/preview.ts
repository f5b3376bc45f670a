import type { Snapshot } from "../../server/lsp/documents/buffer/snapshot";
import { previewCells } from "../../server/lsp/features/preview";
import { paint } from "../preview/paint";
import { styleSheet, type TerminalLook } from "../preview/style";
import { part } from "./dom";

const LOOK: TerminalLook = { fontFamily: "", fontSize: 14, minContrast: 3, isBoldBright: true };

const host = part("preview");
// The picture's style sheet is written for a page of its own.
const root = host.attachShadow({ mode: "open" });

let shown = "";

export function showPreview(snapshot: Snapshot): void {
  // Their list is right below it.
  const picture = previewCells(snapshot, { namesFindings: false });
  const html = `<style>${styleSheet(picture, LOOK)}</style>${paint(picture)}`;
  // Most keys change nothing in it, and its colours take a browser some time.
  if (html === shown) return;
  shown = html;
  const scrolled = root.querySelector("main")?.scrollLeft ?? 0;
  host.classList.toggle("on-white", picture.needsLightBackground);
  root.innerHTML = html;
  root.querySelector("main")?.scrollTo(scrolled, 0);
}
