// Gets a change of bytes into the editor, also where a plain text edit would do nothing.
import { MessageType, type CodeAction, type TextEdit, type WorkspaceEdit } from "vscode-languageserver";
import { readFile } from "../../host/read-file";
import { BOM, toHex, toBuffer, toEscapedText, utf8Text, type EscapedText, type Text } from "../../text/bytes";
import { applyEdits, mergeEdits, type Edit } from "../../text/edits";
import { narrowSource } from "../../text/source";
import type { Peer } from "../connection/peer";
import { SERVER_COMMANDS, type ReplaceContentsParams } from "../connection/protocol";
import { Positions } from "../documents/buffer/positions";
import type { Snapshot } from "../documents/buffer/snapshot";
import { Document } from "../documents/document";
import type { Workspace } from "../documents/workspace";
import { describeRestored, restoreAll, type NameLoss } from "../features/lost-names";
import { describeNothingFixed, fixOfAll, type EditorFix } from "./fix-all";
import { describeOutOfReach, takesBytes } from "./out-of-reach";
import { textChangeFor, type TextChange } from "./text-edits";

/** One version of a document. */
export interface DocumentVersion {
  uri: string;
  version: number;
  snapshot: Snapshot;
}

/** A fix that was offered, and that needs a command to make or to finish it. */
interface Offer extends DocumentVersion {
  fix: EditorFix;
  change: TextChange;
  /** The action has the text edits, so the editor applies them before it runs the command. */
  isEditInAction: boolean;
}

/** Why a fix was not made in full, if it wasn't. */
type Failure = Text | undefined;

const MAX_OFFERS = 200;
/** Editors stall on more separate edits than this. */
const MAX_EDITS = 1000;
/** Not "?", which would look like a fix itself. */
const PLACEHOLDER = "_";
const RESTORE = "Restore Names";
const STALE = "The file has changed since this fix was offered. Ask for it again";
const REFUSED = "The editor refused the fix: the file has changed, or is read-only";
const SAVE_AND_REOPEN =
  "Save the file and reopen it. This buffer is not UTF-8, so the next edit outside ASCII would corrupt the file";

/** The text of a file that the editor has closed, as it would open it. */
function textOnDisk({ path }: Document): EscapedText {
  try {
    return utf8Text(readFile(path ?? "")).replace(/^\uFEFF/, "");
  } catch {
    return "";
  }
}

function limitEdits(edits: Edit[], { map }: Snapshot): Edit[] {
  if (edits.length <= MAX_EDITS) return edits;
  return [...edits.slice(0, MAX_EDITS), mergeEdits(map.source.text, edits.slice(MAX_EDITS))];
}

function plan(documentVersion: DocumentVersion, fix: EditorFix): Offer {
  const edits = limitEdits(fix.edits, documentVersion.snapshot);
  const change = textChangeFor(documentVersion.snapshot, edits);
  return { ...documentVersion, fix: { ...fix, edits }, change, isEditInAction: false };
}

/** Its text edits are all that it takes. */
const isPlain = ({ change, snapshot }: Offer): boolean =>
  change.isExact && snapshot.contents.encoding === "utf-8";

export class Fixer {
  private readonly offers = new Map<number, Offer>();
  private lastId = 0;

  constructor(
    private readonly peer: Peer,
    private readonly workspace: Workspace,
  ) {}

  /** The parts of a code action that make a fix. For a client without action literals, that is a command alone. */
  offer(documentVersion: DocumentVersion, fix: EditorFix): Pick<CodeAction, "edit" | "command"> {
    const offer = plan(documentVersion, fix);
    const { uri, version, snapshot, change } = offer;
    const { hasActionLiterals, showsDocuments } = this.workspace.client;
    const edit = this.workspaceEdit(uri, version, change.textEdits);
    const movesCursor = showsDocuments && fix.cursor;
    if (hasActionLiterals && isPlain(offer) && !fix.report && !movesCursor) return { edit };

    const isForTextEdits = isPlain(offer) || (!takesBytes(snapshot) && change.textEdits.length > 0);
    offer.isEditInAction = hasActionLiterals && isForTextEdits;
    const command = { title: fix.title, command: SERVER_COMMANDS.applyFix, arguments: [this.keep(offer)] };
    return { edit: offer.isEditInAction ? edit : undefined, command };
  }

  /** Runs the command of an action. */
  async finish(id: unknown): Promise<void> {
    const offer = this.offers.get(id as number);
    if (offer) await this.make(offer);
    else this.peer.warn(STALE);
  }

  async fixAll(document: Document): Promise<void> {
    const { uri, version, snapshot, isIgnored } = document;
    const fix = snapshot && !isIgnored && fixOfAll(snapshot, true);
    if (fix) await this.make(plan({ uri, version, snapshot }, fix));
    else this.peer.inform(describeNothingFixed(document));
  }

  /** It doesn't wait for the button: a save may be waiting for us. */
  tellOfLoss(document: Document, cause: Text, { description, canRestore }: NameLoss): void {
    const { hasMessageButtons, promptsForButtons } = this.workspace.client;
    const message = `${cause} ${description}`;
    if (!canRestore || !hasMessageButtons || promptsForButtons)
      return this.peer.warn(`${message}. Restore with a quick-fix`);
    this.peer
      .ask(MessageType.Warning, message, RESTORE)
      .then((isPressed) => (isPressed ? this.restoreNames(document) : undefined))
      // The editor is gone.
      .catch(() => undefined);
  }

  /** The file may have been closed since, and opened again. Only the old document remembers its names. */
  private async restoreNames(old: Document): Promise<void> {
    const { uri, nameMemory } = old;
    const open = this.workspace.documents.get(uri);
    const { client } = this.workspace;
    const { snapshot } =
      open === old ? old : new Document(uri, 0, open?.contents.text ?? textOnDisk(old), client, nameMemory);
    const fix = snapshot && restoreAll(snapshot);
    const summary = describeRestored(snapshot);
    if (!fix) return this.peer.warn(summary);
    const report = { summary, loss: undefined };
    const offer = plan({ uri, version: open?.version ?? 0, snapshot }, { ...fix, report });
    if (open) await this.make(offer);
    else if (await this.apply(uri, null, offer.change.textEdits)) this.peer.inform(summary);
    else this.peer.warn(REFUSED);
  }

  private keep(offer: Offer): number {
    for (const [id, old] of this.offers) {
      // An action's own edit makes one new version before its command runs.
      const isOutdated = old.uri === offer.uri && old.version < offer.version - 1;
      if (isOutdated || id <= this.lastId - MAX_OFFERS) this.offers.delete(id);
    }
    this.lastId++;
    this.offers.set(this.lastId, offer);
    return this.lastId;
  }

  private async make(offer: Offer): Promise<void> {
    const { uri, version, snapshot, fix, isEditInAction } = offer;
    const document = this.workspace.documents.get(uri);
    if (!document || (!isEditInAction && document.version !== version)) return this.peer.warn(STALE);
    const isForTextEdits = isEditInAction || (isPlain(offer) && snapshot.client.appliesEdits);
    const goesAsBytes = takesBytes(snapshot) && !isForTextEdits;
    const failure = await (goesAsBytes
      ? this.replaceContents(document, offer)
      : this.editText(document, offer));
    if (failure) return this.peer.warn(failure);

    this.moveCursor(offer);
    const { report } = fix;
    if (report?.loss) document.toldLoss = report.loss.description;
    if (report?.loss) this.tellOfLoss(document, `${report.summary}, and`, report.loss);
    else if (report) this.peer.inform(report.summary);
    if (!goesAsBytes && snapshot.contents.encoding !== "utf-8") this.peer.warn(SAVE_AND_REOPEN);
  }

  /** The editor may not have reported its new text yet. */
  private moveCursor({ uri, snapshot: { client, map }, fix }: Offer): void {
    const offset = client.showsDocuments ? fix.cursor?.() : undefined;
    if (offset === undefined) return;
    const before = toEscapedText(toBuffer(applyEdits(map.source.text, fix.edits).slice(0, offset)));
    this.peer.showDocument(uri, new Positions(before, client).positionOf(before.length));
  }

  private async replaceContents(
    document: Document,
    { uri, version, snapshot, fix }: Offer,
  ): Promise<Failure> {
    const { hidesBom, wide } = snapshot.contents;
    const fixed = applyEdits(snapshot.map.source.text, fix.edits);
    const keepsBom = hidesBom && fixed.startsWith(BOM);
    const params: ReplaceContentsParams = {
      uri,
      version,
      hex: toHex(fixed),
      text: utf8Text(fixed.slice(keepsBom ? BOM.length : 0)),
      becomesPlainUtf8: wide !== undefined || (hidesBom && !keepsBom),
    };
    document.expectFix({ file: narrowSource(fixed), encoding: "utf-8" });
    if (!(await this.peer.replaceContents(params))) {
      document.expectFix(undefined);
      return STALE;
    }
    this.workspace.update(uri, () => document.confirmFix(version));
    return undefined;
  }

  private async editText(document: Document, offer: Offer): Promise<Failure> {
    const { uri, version, snapshot, fix, change, isEditInAction } = offer;
    const { client, contents, map } = snapshot;
    const outcome = {
      file: narrowSource(applyEdits(map.source.text, change.made)),
      encoding: contents.encoding,
    };
    if (!isEditInAction && change.textEdits.length > 0) {
      if (!client.appliesEdits) return describeOutOfReach(snapshot, [fix]);
      if (!(await this.apply(uri, version, change.textEdits))) return REFUSED;
      // The editor may save before it reports the change, and that must not look like another program's change.
      if (isPlain(offer) && document.version === version) document.expectFix(outcome);
    }
    const isPartial = contents.wide !== undefined || change.made.length < fix.edits.length;
    const shortfall = isPartial ? describeOutOfReach(snapshot, [fix]) : undefined;
    if (isPlain(offer) || contents.wide || change.made.length === 0) return shortfall;

    const isShown = document.viewOf(outcome) !== undefined;
    const isReported = document.version !== version;
    if (isReported && !isShown) return STALE;
    document.expectFix(outcome);
    if (isShown && !isReported && client.dropsIdleEdits && client.appliesEdits)
      await this.editThroughPlaceholder(offer);
    this.workspace.update(uri, () => document.confirmFix(version));
    return shortfall;
  }

  /** Where an edit that changes no text was dropped, two real ones get through, and leave something to save. */
  private async editThroughPlaceholder({ uri, version, snapshot, change }: Offer): Promise<void> {
    const [first] = change.textEdits;
    if (!first) return;
    const { start } = first.range;
    const { contents, positions } = snapshot;
    const oldText = contents.text.slice(positions.indexOf(start), positions.indexOf(first.range.end));
    const end = { line: start.line, character: start.character + PLACEHOLDER.length };
    if (!(await this.apply(uri, version, [{ range: first.range, newText: PLACEHOLDER }]))) return;
    // The editor may not have reported the placeholder's version yet.
    await this.apply(uri, null, [{ range: { start, end }, newText: oldText }]);
  }

  private apply(uri: string, version: number | null, edits: TextEdit[]): Promise<boolean> {
    return this.peer.applyEdit(this.workspaceEdit(uri, version, edits));
  }

  /** With a version, the editor refuses an edit that is picked after the text has changed. */
  private workspaceEdit(uri: string, version: number | null, edits: TextEdit[]): WorkspaceEdit {
    if (!this.workspace.client.hasVersionedEdits) return { changes: { [uri]: edits } };
    return { documentChanges: [{ textDocument: { uri, version }, edits }] };
  }
}
