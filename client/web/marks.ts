// The colours and the hints, for the part of the text that is in view.
import { StateEffect, StateField, type Range } from "@codemirror/state";
import { Decoration, EditorView, WidgetType, type DecorationSet } from "@codemirror/view";
import { isKnown, keySpan, nameOf, type Entry } from "../../server/htop/syntax/entry";
import { wordsOf, type ParsedFile } from "../../server/htop/syntax/parse";
import { isPlainInteger } from "../../server/htop/syntax/primitives";
import { HINT_KINDS } from "../../server/lsp/documents/editor-settings";
import { inlayHints } from "../../server/lsp/features/inlay-hints";
import { touches, type Span } from "../../server/text/bytes";
import { element } from "./dom";
import { snapshotOf } from "./file";

type Token = [Span, kind: string];

function tokensOf(file: ParsedFile, entry: Entry): Token[] {
  const words = wordsOf(file, entry).map((word): Token => [
    word,
    isPlainInteger(word.text) ? "number" : "word",
  ]);
  const name: Token[] = isKnown(entry) && entry.keyInfo.role === "screen" ? [[nameOf(entry), "name"]] : [];
  return [[keySpan(entry), "key"], ...name, ...words];
}

function tokensIn(file: ParsedFile, span: Span): Token[] {
  const comments = Array.from(file.text.matchAll(/(?<![^\n])[ \t]*#[^\n]*/g), ({ 0: text, index }): Token => {
    return [{ start: index, end: index + text.length }, "comment"];
  });
  const settings = file.entries
    .filter((entry) => touches(entry, span))
    .flatMap((entry) => tokensOf(file, entry));
  const tags = file.tags.map((tag): Token => [tag, "tag"]);
  return [...comments, ...settings, ...tags].filter(
    ([token]) => token.start < token.end && touches(token, span),
  );
}

class Hint extends WidgetType {
  constructor(
    readonly label: string,
    readonly tooltip: string,
  ) {
    super();
  }

  override eq({ label, tooltip }: Hint): boolean {
    return label === this.label && tooltip === this.tooltip;
  }

  toDOM(): HTMLElement {
    return Object.assign(element("span", "hint", this.label), { title: this.tooltip });
  }
}

function marksIn(view: EditorView, from: number, to: number): Range<Decoration>[] {
  const snapshot = snapshotOf(view.state);
  const span = snapshot.map.spanOf({ start: from, end: to });
  const colours = tokensIn(snapshot.context.file, span).map(([token, kind]) => {
    const { start, end } = snapshot.cover(token);
    return Decoration.mark({ class: `token-${kind}` }).range(start, end);
  });
  const hints = inlayHints(snapshot, span, new Set(HINT_KINDS)).map(({ position, label, tooltip }) => {
    const widget = new Hint(label as string, (tooltip as string | undefined) ?? "");
    return Decoration.widget({ widget, side: 1 }).range(snapshot.positions.indexOf(position));
  });
  return [...colours, ...hints];
}

const setMarks = StateEffect.define<DecorationSet>();

export const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, { effects, changes }) =>
    effects.find((effect) => effect.is(setMarks))?.value ?? old.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

export function paintMarks(view: EditorView): void {
  const ranges = view.visibleRanges.flatMap(({ from, to }) => marksIn(view, from, to));
  view.dispatch({ effects: setMarks.of(Decoration.set(ranges, true)) });
}
