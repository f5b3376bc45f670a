// The ways in. Each is one step for undo, and leaves the text alone if it fails.
import { isolateHistory } from "@codemirror/commands";
import type { EditorView } from "@codemirror/view";
import { chooseTarget, onDefinitePlatform } from "../../server/htop/machine/target";
import { resolve } from "../../server/htop/resolver/resolve";
import { savedFile } from "../../server/htop/resolver/save";
import {
  fromBuffer,
  NO_BYTES,
  toBuffer,
  toEscapedText,
  utf8Bytes,
  type ByteString,
} from "../../server/text/bytes";
import { abbreviate, escapeText } from "../../server/text/display";
import { MAX_FILE_BYTES, sourceOf } from "../../server/text/source";
import { isChoice } from "./choices";
import { detectorFor, fetchDetector } from "./detector";
import { tell } from "./dom";
import { setAbout, snapshotOf, tooLarge, USUAL_NAME, type About } from "./file";
import { markAsKept } from "./keep";
import { sharedIn } from "./link";

const BROKEN_LINK =
  "This link is broken, so it is not opened. Perhaps its end was cut off when it was copied.";

async function open(view: EditorView, bytes: ByteString, about: Partial<About>, what: string): Promise<void> {
  const source = sourceOf(bytes);
  const insert = toEscapedText(toBuffer(source.text));
  // Without it, the first fix of a name would be the one that writes over it.
  if (!detectorFor(insert)) await fetchDetector();
  view.dispatch({
    changes: { from: 0, to: view.state.doc.length, insert },
    selection: { anchor: 0 },
    scrollIntoView: true,
    userEvent: "open",
    effects: setAbout.of({ name: USUAL_NAME, ...about, wide: source.wide && source }),
    annotations: isolateHistory.of("full"),
  });
  markAsKept(view);
  tell(`Opened ${what}. Undo brings back what was here.`);
}

export async function openFile(view: EditorView, file: File): Promise<void> {
  const name = escapeText(file.name);
  if (file.size > MAX_FILE_BYTES) return tell(tooLarge(name), "problem");
  const buffer = await file.arrayBuffer().catch(() => undefined);
  if (!buffer) return tell(`${name} can't be read. Is it a folder?`, "problem");
  await open(view, fromBuffer(new Uint8Array(buffer)), { name: file.name }, name);
}

export async function openLink(view: EditorView, fragment: string): Promise<void> {
  const shared = await sharedIn(fragment);
  if (shared === "broken") return tell(BROKEN_LINK, "problem");
  if (shared === "too large") return tell(tooLarge("The file in this link"), "problem");
  const isKnown = isChoice(shared.htop);
  const remark = isKnown
    ? ""
    : `, but not for "${abbreviate(utf8Bytes(shared.htop))}", which this page doesn't know`;
  await open(view, shared.bytes, { htop: isKnown ? shared.htop : "" }, `the file in the link${remark}`);
  history.replaceState(null, "", fragment);
}

/** What the chosen htop saves when it has found no file. */
export async function openDefaults(view: EditorView): Promise<void> {
  const target = onDefinitePlatform(
    chooseTarget([], { ...snapshotOf(view.state).options, isSystemWide: true }),
  );
  const state = resolve(NO_BYTES, target);
  if (!("crash" in state)) await open(view, savedFile(state), {}, `the defaults of ${target.label}`);
}
