// Sets a value in JSON and leaves the rest as it was typed. jsonc-parser's own `modify` reformats the lines that
// it touches, and moves a comment at the end of a line to the new entry.
import { createScanner, type Edit, type JSONPath, type Node } from "jsonc-parser";
import { nodeAt, spanOf } from "./parse";

const USUAL_INDENT = "  ";

interface Layout {
  lineEnd: string;
  /** Of the line that a new entry is on. */
  indent: string;
  /** What each level adds. */
  step: string;
}

const insertion = (offset: number, content: string): Edit => ({ offset, length: 0, content });

function indentAt(text: string, offset: number): string {
  const lineStart = text.lastIndexOf("\n", offset) + 1;
  return /^[ \t]*/.exec(text.slice(lineStart, offset))?.[0] ?? "";
}

const valueText = (value: unknown): string =>
  Array.isArray(value)
    ? `[${value.map(valueText).join(", ")}]`
    : JSON.stringify(value, undefined, 1).replace(/\n */g, " ");

/** `"a": { "b": "value" }`: on one line, unless there is a layout. */
function entryText([key, ...inner]: string[], value: unknown, layout?: Layout): string {
  const label = `${JSON.stringify(key)}: `;
  return label + (inner.length === 0 ? valueText(value) : objectText(inner, value, layout));
}

function objectText(keys: string[], value: unknown, layout?: Layout): string {
  if (!layout) return `{ ${entryText(keys, value)} }`;
  const { lineEnd, indent, step } = layout;
  const entry = entryText(keys, value, { ...layout, indent: indent + step });
  return `{${lineEnd}${indent}${step}${entry}${lineEnd}${indent}}`;
}

/** The offset of the comma that follows, past any comments. */
function commaAfter(text: string, offset: number): number | undefined {
  const scanner = createScanner(text, true);
  scanner.setPosition(offset);
  scanner.scan();
  return text[scanner.getTokenOffset()] === "," ? scanner.getTokenOffset() : undefined;
}

function addOnSameLine(text: string, object: Node, entry: string): Edit[] {
  const last = object.children?.at(-1);
  if (last) return [insertion(spanOf(last).end, `, ${entry}`)];
  const inside = object.offset + 1;
  if (object.type === "array") return [insertion(inside, entry)];
  return [insertion(inside, text[inside] === "}" ? ` ${entry} ` : ` ${entry}`)];
}

/** After the last entry and its comments. It gets a trailing comma if that entry has one. */
function addOnNewLine(text: string, object: Node, entry: string, { lineEnd, indent }: Layout): Edit[] {
  const closing = spanOf(object).end - 1;
  const contentEnd = text.slice(0, closing).trimEnd().length;
  const toLineEnd = text.slice(contentEnd, closing).search(/[\r\n]/);
  const offset = contentEnd + Math.max(toLineEnd, 0);
  const line = lineEnd + indent + entry;
  const last = object.children?.at(-1);
  if (!last) return [insertion(offset, line)];
  const lastEnd = spanOf(last).end;
  if (commaAfter(text, lastEnd)) return [insertion(offset, `${line},`)];
  return lastEnd === offset
    ? [insertion(offset, `,${line}`)]
    : [insertion(lastEnd, ","), insertion(offset, line)];
}

const lineEndIn = (text: string): string => /\r\n?|\n/.exec(text)?.[0] ?? "\n";

/** To an object or a list. */
function add(text: string, object: Node, entry: (layout?: Layout) => string): Edit[] {
  const { start, end } = spanOf(object);
  if (!/[\r\n]/.test(text.slice(start, end))) return addOnSameLine(text, object, entry());
  const outerIndent = indentAt(text, start);
  const lastIndent = indentAt(text, object.children?.at(-1)?.offset ?? start);
  const step = lastIndent.slice(outerIndent.length) || outerIndent || USUAL_INDENT;
  const layout = { lineEnd: lineEndIn(text), indent: outerIndent + step, step };
  return addOnNewLine(text, object, entry(layout), layout);
}

/**
 * The edits, in order, that put a value at a path of keys. `root` is the text's, and each key but the last must
 * hold an object or be absent.
 */
export function editsToSet(text: string, root: Node | undefined, keys: string[], value: unknown): Edit[] {
  if (!root) {
    const lineEnd = lineEndIn(text);
    const object = objectText(keys, value, { lineEnd, indent: "", step: USUAL_INDENT }) + lineEnd;
    if (text.trim() === "") return [{ offset: 0, length: text.length, content: object }];
    return [insertion(text.length, text.endsWith(lineEnd) ? object : lineEnd + object)];
  }
  let node = root;
  for (const [depth, key] of keys.entries()) {
    const inner = nodeAt(node, [key]);
    if (!inner) return add(text, node, (layout) => entryText(keys.slice(depth), value, layout));
    node = inner;
  }
  return [{ offset: node.offset, length: node.length, content: valueText(value) }];
}

/** Adds an item to the list at a key, which must hold one or be absent. */
export function editsToAppend(text: string, root: Node | undefined, key: string, item: unknown): Edit[] {
  const list = nodeAt(root, [key]);
  return list ? add(text, list, () => valueText(item)) : editsToSet(text, root, [key], [item]);
}

/** Removes an item or an entry, with one comma. Comments stay. */
export function editsToRemove(text: string, root: Node | undefined, path: JSONPath): Edit[] {
  const value = nodeAt(root, path);
  const node = value?.parent?.type === "property" ? value.parent : value;
  if (!node) return [];
  const siblings = node.parent?.children ?? [];
  const previous = siblings[siblings.indexOf(node) - 1];
  const { start, end } = spanOf(node);
  const comma = commaAfter(text, end) ?? (previous && commaAfter(text, spanOf(previous).end));
  const endsLine = /^,?[\r\n]/.test(text.slice(end));
  const from = endsLine ? text.slice(0, start).trimEnd().length : start;
  const edits = [{ offset: from, length: end - from, content: "" }];
  if (comma) edits.push({ offset: comma, length: !endsLine && text[comma + 1] === " " ? 2 : 1, content: "" });
  return edits.sort((a, b) => a.offset - b.offset);
}
