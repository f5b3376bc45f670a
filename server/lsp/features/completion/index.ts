import {
  CompletionItemKind,
  InsertTextFormat,
  uinteger,
  type CompletionItem,
  type CompletionList,
} from "vscode-languageserver";
import { keysIn } from "../../../htop/descriptions/topics";
import { isKnown } from "../../../htop/syntax/entry";
import { entryAt } from "../../../htop/syntax/lookup";
import { textOf } from "../../../htop/syntax/parse";
import { isList } from "../../../htop/syntax/value";
import type { Context } from "../../../model/context";
import { utf8Text, type Span } from "../../../text/bytes";
import type { Snapshot } from "../../documents/buffer/snapshot";
import { keySuggestions } from "./keys";
import { matched, type Choices, type Match } from "./matching";
import { valueSlot } from "./slot";
import { valueSuggestions, valueTopics } from "./values";

export const TRIGGER_CHARACTERS = ["=", " ", "."];

/** Nobody types on a longer line, and each of its words would cost time for every item. */
const MAX_LINE_LENGTH = 5000;

interface Offer extends Choices {
  /** What each suggestion replaces. */
  slot: Span;
}

function valueOffer(context: Context, offset: number): Offer | undefined {
  const { file } = context;
  const entry = entryAt(file, offset);
  if (!entry || !isKnown(entry) || entry.spelling === "nearest" || entry.separator !== "=") return undefined;
  const slot = valueSlot(context, entry, offset);
  if (!slot) return undefined;

  const suggestions = valueSuggestions(context, entry, slot);
  const topics = valueTopics(context, entry);
  const { role, valueKind } = entry.keyInfo;
  if (!isList(valueKind)) return { slot, suggestions, topics, current: entry.value };
  const isBeforeWord = slot.end < entry.valueEnd && !/[ \t,;]/.test(file.text.charAt(slot.end));
  const gap = isBeforeWord || slot.end === entry.commentAt ? " " : "";
  return {
    slot,
    topics,
    suggestions: suggestions.map((suggestion) => ({ ...suggestion, text: suggestion.text + gap })),
    current: role === "modes" ? textOf(file, slot) : undefined,
  };
}

function offerAt(context: Context, offset: number, line: Span): Offer | undefined {
  const text = textOf(context.file, line);
  if (text.length > MAX_LINE_LENGTH) return undefined;
  const key = text.slice(0, text.search(/[^\w.-]|$/));
  const slot = { start: line.start, end: line.start + key.length, text: key };
  if (offset > slot.end) return valueOffer(context, offset);
  const suggestions = keySuggestions(context, slot, offset, text.slice(key.length));
  return { slot, suggestions, topics: keysIn(context.target.catalog) };
}

function itemFor(snapshot: Snapshot, match: Match, slot: Span, rank: number): CompletionItem {
  const { client } = snapshot;
  const { label, detail, note, kind, text, filterText, otherEdits = [], leadsToValue } = match;
  const snippet = client.hasSnippets ? match.snippet : undefined;
  const command = leadsToValue ? client.suggestCommand : undefined;
  const edits = otherEdits.map((edit) => ({ range: snapshot.rangeOf(edit), newText: utf8Text(edit.text) }));
  return {
    label,
    labelDetails: note && client.hasLabelDetails ? { description: note } : undefined,
    detail,
    kind: [kind, CompletionItemKind.Value].find((known) => client.completionKinds.has(known)),
    filterText,
    sortText: `${rank}`.padStart(3, "0"),
    textEdit: { range: snapshot.rangeOf(slot), newText: snippet ?? text },
    insertTextFormat: snippet ? InsertTextFormat.Snippet : undefined,
    additionalTextEdits: edits.length > 0 ? edits : undefined,
    command: command ? { title: "Suggest", command } : undefined,
  };
}

function itemsAt(snapshot: Snapshot, offset: number): CompletionItem[] {
  const { context, client } = snapshot;
  const { line } = snapshot.positionOf(offset);
  const lineSpan = snapshot.spanOf({
    start: { line, character: 0 },
    end: { line, character: uinteger.MAX_VALUE },
  });
  const offer = offerAt(context, offset, lineSpan);
  if (!offer || (client.completesUpToCursor && offer.slot.end > offset)) return [];
  const { slot } = offer;
  const typed = utf8Text(textOf(context.file, { start: slot.start, end: offset }));
  const labelLength = client.needsLongLabels ? typed.length : 0;
  return matched(offer, typed).map((match, rank) =>
    itemFor(snapshot, { ...match, label: match.label.padEnd(labelLength) }, slot, rank),
  );
}

/** The list is incomplete, so that the editor asks again at each letter: what matches is the server's to say. */
export const completion = (snapshot: Snapshot, offset: number): CompletionList => ({
  isIncomplete: true,
  items: itemsAt(snapshot, offset),
});
