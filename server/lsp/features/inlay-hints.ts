import type { InlayHint } from "vscode-languageserver";
import { describeColumn } from "../../htop/descriptions/columns";
import { describeMode } from "../../htop/descriptions/header";
import { columnNumbered, meaningOf } from "../../htop/descriptions/meanings";
import { effectOf } from "../../htop/resolver/effect";
import { MODE_NAMES } from "../../htop/resolver/header";
import { isDirection } from "../../htop/resolver/screen";
import { nameOf, type KnownEntry } from "../../htop/syntax/entry";
import { holds, knownEntries } from "../../htop/syntax/lookup";
import { wordsOf } from "../../htop/syntax/parse";
import { plainInteger } from "../../htop/syntax/primitives";
import { MASK } from "../../htop/syntax/template";
import type { Context } from "../../model/context";
import { touches, type Span } from "../../text/bytes";
import type { Snapshot } from "../documents/buffer/snapshot";
import type { HintKind } from "../documents/editor-settings";
import { describeSizes, fixedNamesIn, widthLabel, type FixedName } from "./name-details";

interface Hint {
  offset: number;
  label: string | undefined;
  tooltip?: string;
}

const MAX_HINTS = 5000;

function kindOfNumbers({ keyInfo }: KnownEntry): HintKind | undefined {
  if (keyInfo.valueKind === "columns" || keyInfo.valueKind === "column") return "columns";
  if (keyInfo.role === "modes") return "modes";
  if (keyInfo.name === "color_scheme") return "colorSchemes";
  if (keyInfo.name === "delay") return "delay";
  return isDirection(keyInfo.option) ? "directions" : undefined;
}

function* hintsFor(
  entry: KnownEntry,
  kinds: Set<HintKind>,
  { file, target, reader, options }: Context,
  fixedName: FixedName,
): IterableIterator<Hint> {
  if (
    entry.keyInfo.role === "screen" &&
    entry.separator &&
    kinds.has("widths") &&
    !entry.keyInfo.suffix.includes(MASK)
  ) {
    const name = nameOf(entry);
    const fixed = fixedName(name);
    const label =
      fixed === undefined ? widthLabel(name.text, options) : widthLabel(fixed, options, " once fixed");
    yield { offset: name.end, label, tooltip: describeSizes(name.text, fixed) };
  }
  const kind = kindOfNumbers(entry);
  if (!kind || !kinds.has(kind)) return;
  for (const { text, end: offset } of wordsOf(file, entry)) {
    const number = plainInteger(text);
    if (Number.isNaN(number)) continue;
    if (kind === "columns") {
      const label = columnNumbered(number, target)?.name;
      yield { offset, label, tooltip: label && describeColumn(label) };
    } else if (kind === "modes") {
      yield { offset, label: MODE_NAMES[number], tooltip: describeMode(number) };
    } else if (kind === "delay") {
      const used = Number(effectOf(entry, target));
      const label = `${meaningOf(entry.keyInfo, used, reader)}${used === number ? "" : ", the limit"}`;
      yield { offset, label, tooltip: "htop counts the delay in tenths of a second." };
    } else {
      yield { offset, label: meaningOf(entry.keyInfo, number, reader) };
    }
  }
}

export function inlayHints(snapshot: Snapshot, span: Span, kinds: Set<HintKind>): InlayHint[] {
  const hints: InlayHint[] = [];
  const fixedName = fixedNamesIn(snapshot.context);
  for (const entry of knownEntries(snapshot.context.file)) {
    if (!touches(entry, span)) continue;
    for (const { offset, label, tooltip } of hintsFor(entry, kinds, snapshot.context, fixedName)) {
      if (label && holds(span, offset))
        hints.push({ position: snapshot.positionOf(offset), label, tooltip, paddingLeft: true });
      if (hints.length === MAX_HINTS) return hints;
    }
  }
  return hints;
}
