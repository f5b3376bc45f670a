import { InsertTextFormat, type CompletionItem, type CompletionItemKind } from "vscode-languageserver/node";
import type { ByteString, Word } from "../../../text/bytes";
import { isKnown } from "../../../htop/syntax/entry";
import { entryAt } from "../../../htop/syntax/lookup";
import { isList } from "../../../htop/syntax/value";
import type { Context } from "../../../rules/context";
import type { Snapshot } from "../../buffer/snapshot";
import { keySuggestions } from "./keys";
import { valueSuggestions } from "./values";

export const TRIGGER_CHARACTERS = ["=", " ", "."];

export interface Suggestion {
  label: string;
  /** One line. */
  detail: string;
  /** A word or two beside the label. */
  note?: string;
  kind: CompletionItemKind;
  text: string;
  snippet?: string;
  leadsToValue?: boolean;
}

const LONGEST_WORD = 100;

function wordAround(text: ByteString, offset: number): Word {
  const start =
    offset - (/[\w.%()!-]*$/.exec(text.slice(Math.max(0, offset - LONGEST_WORD), offset))?.[0].length ?? 0);
  const end = offset + (/^[\w.%()!-]*/.exec(text.slice(offset, offset + LONGEST_WORD))?.[0].length ?? 0);
  return { start, end, text: text.slice(start, end) };
}

function suggestionsAt(context: Context, word: Word, lineStart: number): Suggestion[] {
  const { file } = context;
  if (word.start === lineStart)
    return keySuggestions(context, word.start, /^[ \t]*[=:]/.test(file.text.slice(word.end, word.end + 9)));
  const entry = entryAt(file, word.start);
  if (!entry || !isKnown(entry) || entry.spelling === "nearest" || entry.separator !== "=") return [];
  const isInComment = entry.commentAt >= 0 && word.start > entry.commentAt;
  if (
    word.start <= entry.separatorAt ||
    isInComment ||
    file.tags.some(({ start, end }) => start < word.start && word.start < end)
  )
    return [];
  const isSecondValue = !isList(entry.use.valueKind) && entry.value !== "" && word.start > entry.valueStart;
  return isSecondValue ? [] : valueSuggestions(context, entry, word);
}

export function completion(snapshot: Snapshot, offset: number): CompletionItem[] {
  const { client, context } = snapshot;
  const word = wordAround(context.file.text, offset);
  const range = snapshot.rangeOf(word);
  const lineStart = snapshot.offsetOf({ line: range.start.line, character: 0 });
  return suggestionsAt(context, word, lineStart).map(
    ({ label, detail, note, kind, text, snippet, leadsToValue }, index) => {
      const isSnippet = snippet !== undefined && client.hasSnippets;
      return {
        label,
        labelDetails: note ? { description: note } : undefined,
        detail,
        kind,
        sortText: `${index}`.padStart(3, "0"),
        textEdit: { range, newText: isSnippet ? snippet : text },
        insertTextFormat: isSnippet ? InsertTextFormat.Snippet : undefined,
        command:
          leadsToValue && client.suggestCommand
            ? { title: "Suggest", command: client.suggestCommand }
            : undefined,
      };
    },
  );
}
