// Remembers what a document's names said before something overwrote them. It works on bytes, so it is the same in every editor.
import { makePrintable } from "../../../shared/printable";
import { nameOf } from "../../htop/syntax/entry";
import { screenBlocks } from "../../htop/syntax/lookup";
import { textOf } from "../../htop/syntax/parse";
import type { Context } from "../../model/context";
import { bytesOfName } from "../../model/inspect-name";
import { readingsIn } from "../../rules/names/readings";
import { NO_BYTES, utf8Text, type ByteString, type Text, type Word } from "../../text/bytes";
import type { NameReadings } from "../../text/readings";
import { originsOf, type TracedLine, type Version } from "./buffer/origins";

/** The bytes of a name that is not UTF-8, and what they may say. */
export interface FormerName extends NameReadings {
  hidden: ByteString;
}

/** The origin of a name whose U+FFFD or "?" has never been anything else. */
const OWN_NAME: FormerName = { hidden: NO_BYTES, readings: [], isProbable: false };

export interface LostName {
  /** What stands in its place. */
  name: Word;
  /** More than one where screens can't be told apart. */
  candidates: FormerName[];
}

interface Screen extends TracedLine<FormerName> {
  name: Word;
}

/** The oldest are forgotten. Typing in a screen adds one at each key. */
const MAX_EARLIER_SCREENS = 2000;

/** The same before and after a name is overwritten: a save writes one mark for each bad piece, and a fix one for each run. */
export const outlineOf = (name: Word): Text => makePrintable(bytesOfName(name)).replace(/[\uFFFD?]+/g, "?");

/** A name that is not UTF-8 is its screen's one origin. Those of the others are yet to be found. */
function screensOf(context: Context): Screen[] {
  const { file, unusualNames } = context;
  const readingsFor = readingsIn(context);
  const badNames = new Set(unusualNames.filter(({ isUtf8 }) => !isUtf8).map(({ start }) => start));
  return screenBlocks(file).map(({ screen, options }) => {
    const name = nameOf(screen);
    const kind = outlineOf(name);
    const line = `${kind}=${screen.value}`;
    const whole = [line, ...options.map((option) => textOf(file, option).trim())].join("\n");
    const origins = badNames.has(name.start)
      ? [{ ...OWN_NAME, ...readingsFor(name), hidden: name.text }]
      : [];
    return { name, kind, looks: [whole, line], origins };
  });
}

export class NameMemory {
  /** An edit has left the text as it was, as when it swaps two lines that look the same. */
  mayBeSwap = false;
  /** None until the document has had a name that is not UTF-8. */
  private latest: Version<Screen> | undefined;
  /** Those that can be read. */
  private readonly names = new Map<ByteString, FormerName>();
  /** By their looks and their origins. */
  private readonly earlier = new Map<string, Screen>();

  /** Takes in the document's next version. */
  follow(context: Context): LostName[] {
    if (!this.latest && context.unusualNames.every(({ isUtf8 }) => isUtf8)) return [];
    // With U+FFFD for bad bytes, so that a save doesn't change it.
    const next = { text: utf8Text(context.file.text), lines: screensOf(context) };
    const marked = new Set(
      next.lines.filter(({ kind, origins }) => kind.includes("?") && origins.length === 0),
    );
    const traced = marked.size > 0 ? this.trace(next) : [];
    for (const [nth, screen] of next.lines.entries()) {
      const [own] = screen.origins;
      if (marked.has(screen)) screen.origins = traced[nth]?.length ? traced[nth] : [OWN_NAME];
      else if (own?.readings.length) this.names.set(own.hidden, own);
    }
    this.remember(next);
    return [...marked]
      .map((screen) => ({ name: screen.name, candidates: this.candidatesFor(screen) }))
      .filter(({ candidates }) => candidates.some(({ readings }) => readings.length > 0));
  }

  /** A row of marks is a save's, and shows how long the name was. */
  private candidatesFor({ name, origins }: Screen): FormerName[] {
    const shown = utf8Text(name.text);
    if (!shown.includes("\uFFFD\uFFFD") || origins.includes(OWN_NAME)) return origins;
    const fits = ({ hidden }: FormerName): boolean => utf8Text(hidden) === shown;
    const fitting = origins.some(fits) ? origins.filter(fits) : [...this.names.values()].filter(fits);
    return fitting.length > 0 ? fitting : origins;
  }

  private trace(next: Version<Screen>): FormerName[][] {
    const { latest, mayBeSwap, earlier } = this;
    if (!latest) return [];
    if (latest.text === next.text && !mayBeSwap) return latest.lines.map(({ origins }) => origins);
    return originsOf(next, latest, [...earlier.values()]);
  }

  private remember(version: Version<Screen>): void {
    const { earlier } = this;
    for (const screen of this.latest?.lines ?? [])
      earlier.set([screen.looks[0], ...screen.origins.map(({ hidden }) => hidden)].join("\n"), screen);
    for (const key of [...earlier.keys()].slice(0, -MAX_EARLIER_SCREENS)) earlier.delete(key);
    this.latest = version;
    this.mayBeSwap = false;
  }
}
