// Gets a change of bytes into the editor, also where a plain text edit would do nothing.
import type { CodeAction, Connection, TextEdit } from "vscode-languageserver";
import { BOM, toBuffer, type ByteString } from "../text/bytes";
import { applyEdits, mergeEdits, type Edit } from "../text/edits";
import { narrowSource } from "../text/source";
import { fixAll } from "../rules/fix-all";
import { decodeText, type Contents } from "./buffer/contents";
import { Positions } from "./buffer/positions";
import type { Snapshot } from "./buffer/snapshot";
import { textChangeFor, type TextChange } from "./buffer/text-edits";
import { exactView } from "./buffer/view";
import type { Document } from "./document";
import { REPLACE_CONTENTS, SERVER_COMMANDS, type ReplaceContentsParams } from "./protocol";
import type { Workspace } from "./workspace";

/** A change that was offered, and that needs a command to finish it. */
interface Offer {
  uri: string;
  version: number;
  contents: Contents;
  bytes: ByteString;
  edits: Edit[];
  change: TextChange;
}

const MOST_OFFERS = 200;
/** Editors stall on more separate edits than this. */
const MOST_EDITS = 1000;
const PLACEHOLDER = "?";
const STALE = "the file has changed since this fix was offered. Ask for it again.";
const OUT_OF_REACH =
  "this editor's text edits can't change a file's encoding, its byte order mark or these bytes. Run: htoprc-lsp check --fix";

export class Fixer {
  private readonly offers = new Map<number, Offer>();
  private lastId = 0;

  constructor(
    private readonly connection: Connection,
    private readonly workspace: Workspace,
  ) {}

  /** The parts of a code action that make these edits. */
  offer(
    document: Document,
    snapshot: Snapshot,
    title: string,
    allEdits: Edit[],
  ): Pick<CodeAction, "edit" | "command"> {
    const { uri, version } = document;
    const edits = allEdits.slice(0, MOST_EDITS);
    if (allEdits.length > MOST_EDITS)
      edits.push(mergeEdits(snapshot.map.source.text, allEdits.slice(MOST_EDITS)));
    const change = textChangeFor(snapshot, edits);
    const edit = change.textEdits.length > 0 ? { changes: { [uri]: change.textEdits } } : undefined;
    if (change.isExact) return { edit };

    const offer = {
      uri,
      version,
      contents: snapshot.contents,
      bytes: snapshot.map.source.text,
      edits,
      change,
    };
    for (const [id, old] of this.offers) {
      if (id <= this.lastId - MOST_OFFERS || (old.uri === uri && old.version < version - 1))
        this.offers.delete(id);
    }
    this.offers.set(++this.lastId, offer);
    const command = { title, command: SERVER_COMMANDS.applyFix, arguments: [this.lastId] };
    return { edit: this.workspace.client.replaceContents ? undefined : edit, command };
  }

  async fixAll(document: Document): Promise<void> {
    const snapshot = document.isIgnored ? undefined : document.snapshot;
    const fixed = snapshot && fixAll(snapshot.map.source, snapshot.options);
    if (!snapshot || !fixed?.count) return;
    const { edit, command } = this.offer(document, snapshot, "Fix all", fixed.edits);
    if (edit && !(await this.connection.workspace.applyEdit(edit)).applied) return;
    if (command) await this.finish(command.arguments?.[0]);
  }

  /** Runs after the editor has applied the action's own edit, if it had one. */
  async finish(id: unknown): Promise<void> {
    const offer = this.offers.get(id as number);
    const document = offer && this.workspace.documents.get(offer.uri);
    if (!offer || !document) return this.workspace.warn(STALE);
    await (this.workspace.client.replaceContents
      ? this.replaceContents(document, offer)
      : this.completeEdits(document, offer));
  }

  private async replaceContents(
    document: Document,
    { uri, version, contents, bytes, edits }: Offer,
  ): Promise<void> {
    const fixed = applyEdits(bytes, edits);
    const keepsBom = contents.hidesBom && fixed.startsWith(BOM);
    const shown = fixed.slice(keepsBom ? BOM.length : 0);
    const params: ReplaceContentsParams = {
      uri,
      version,
      hex: toBuffer(fixed).toString("hex"),
      text: contents.encoding === "utf-8" ? toBuffer(shown).toString() : decodeText(shown, contents.encoding),
      becomesPlainUtf8: contents.wide !== undefined || (contents.hidesBom && !keepsBom),
    };
    document.expect(narrowSource(fixed));
    if (await this.connection.sendRequest<boolean>(REPLACE_CONTENTS, params)) {
      this.workspace.update(uri, () => document.adopt(narrowSource(fixed)));
    } else {
      document.expect(undefined);
      this.workspace.warn(STALE);
    }
  }

  private async completeEdits(
    document: Document,
    { uri, version, contents, bytes, edits, change }: Offer,
  ): Promise<void> {
    const { client } = this.workspace;
    if (contents.wide || change.made.length < edits.length) this.workspace.warn(OUT_OF_REACH);
    if (contents.wide || change.made.length === 0) return;

    const fixed = narrowSource(applyEdits(bytes, change.made));
    const habits = { encoding: contents.encoding, keepsLineEnds: !client.evensLineEnds };
    const looksTheSame = exactView(fixed, contents.text, habits) !== undefined;
    document.expect(fixed, contents.encoding);
    if (looksTheSame && document.version === version && client.appliesEdits)
      await this.touch(uri, contents, change);
    this.workspace.update(uri, () => document.adopt(fixed, contents.encoding));
  }

  /** Editors drop an edit that leaves the text as it is, and then see nothing to save. Two real edits get through. */
  private async touch(uri: string, { text }: Contents, { textEdits: [first] }: TextChange): Promise<void> {
    if (!first) return;
    const apply = async (edit: TextEdit): Promise<boolean> =>
      (await this.connection.workspace.applyEdit({ changes: { [uri]: [edit] } })).applied;
    const positions = new Positions(text, this.workspace.client);
    const { start, end } = first.range;
    const newText = text.slice(positions.indexOf(start), positions.indexOf(end));
    const placeholder = { start, end: { line: start.line, character: start.character + PLACEHOLDER.length } };
    if (await apply({ range: first.range, newText: PLACEHOLDER }))
      await apply({ range: placeholder, newText });
  }
}
