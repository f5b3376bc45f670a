// The ways out: a download, the clipboard and a link.
import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { toBuffer, type ByteString } from "../../server/text/bytes";
import { element, tell } from "./dom";
import { EXAMPLE } from "./example";
import { aboutOf, bytesOf } from "./file";
import { fragmentFor } from "./link";

/** The bytes that the user has somewhere else too. */
let kept: ByteString = EXAMPLE.bytes;

export function markAsKept({ state }: EditorView): void {
  kept = bytesOf(state);
}

export const hasUnkeptEdits = ({ state }: EditorView): boolean => bytesOf(state) !== kept;

export function download(view: EditorView): void {
  // As text, a browser would add .txt to the name.
  const blob = new Blob([toBuffer(bytesOf(view.state))], { type: "application/octet-stream" });
  const href = URL.createObjectURL(blob);
  Object.assign(element("a", ""), { href, download: aboutOf(view.state).name }).click();
  markAsKept(view);
}

/** A page that doesn't come over HTTPS has no clipboard, and a browser may refuse it. */
async function toClipboard(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

/** Clipboards can't be relied on to keep a NUL or a CR either. */
const isExactAsText = (text: string): boolean => text.isWellFormed() && !/[\0\r]/.test(text);
const NOT_EXACT = "Copied, but text can't hold all of these bytes. Download keeps them.";

export async function copy(view: EditorView): Promise<void> {
  const text = view.state.doc.toString();
  if (!(await toClipboard(text.toWellFormed())))
    return tell("The browser refused the clipboard. Select the text and copy it, or download it.", "problem");
  if (!isExactAsText(text) || aboutOf(view.state).wide) return tell(NOT_EXACT, "problem");
  markAsKept(view);
  tell("Copied.");
}

export async function share(view: EditorView): Promise<void> {
  const { state } = view;
  history.replaceState(null, "", await fragmentFor({ bytes: bytesOf(state), htop: aboutOf(state).htop }));
  markAsKept(view);
  const where = (await toClipboard(location.href)) ? "The link is copied" : "The link is in the address bar";
  tell(`${where}. It holds the whole file, so anyone who has it can read the file.`);
}

/** A clipboard may change line ends: on Windows, those of any text are CRLF. */
const asPasted = (text: string): string => text.toWellFormed().replaceAll("\r\n", "\n");

let lastCopied = "";

/** What is cut or copied in the editor and pasted there again keeps its bytes. */
export const clipboard: Extension = [
  EditorView.clipboardOutputFilter.of((text) => {
    lastCopied = text;
    // After the edit of a cut, which clears the message.
    if (!isExactAsText(text))
      queueMicrotask(() => tell(`${NOT_EXACT} So does pasting them here.`, "problem"));
    return text;
  }),
  EditorView.clipboardInputFilter.of((text) =>
    asPasted(text) === asPasted(lastCopied) ? lastCopied : asPasted(text),
  ),
];
