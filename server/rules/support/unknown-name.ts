// Explains a column, meter or layout that the target doesn't have, and finds what was meant.
import {
  describePlatforms,
  describeReleases,
  lifetimeOf,
  lifetimeOn,
  type NamedTable,
} from "../../htop/catalog/availability";
import { EVERYTHING, type Catalog } from "../../htop/catalog/catalog";
import { PLATFORM_NAMES, releaseName } from "../../htop/catalog/releases";
import { isSlipFor, topicsNamed } from "../../htop/descriptions/search";
import { NAMED } from "../../htop/descriptions/topics";
import { statusOf, type NameStatus, type Target } from "../../htop/machine/target";
import { MODE_NAMES } from "../../htop/resolver/header";
import { atoi, startsWithDigit } from "../../htop/syntax/primitives";
import { quote } from "../../htop/syntax/quote";
import type { Severity } from "../../model/options";
import { bytes, utf8Bytes, type Word } from "../../text/bytes";
import { replace } from "../../text/edits";
import { hasSameWords, lookUpIn, nearestIn, sameLetters, wordsIn } from "../../text/nearest";
import { quickFix, type Fix } from "./fix";

type Table = "columns" | "meters" | "layouts";

export interface Explanation {
  /** A sentence that names the word. */
  problem: string;
  /** A sentence on what was meant. */
  hint?: string;
  severity: Severity;
  fixes: Fix[];
}

/** `effect` is what htop does about it, such as "drops it". */
export function messageOf({ problem, hint }: Explanation, effect: string): string {
  return `${problem}, so htop ${effect}${hint ? `. ${hint}` : ""}`;
}

/** What a rule knows of the name that was meant, besides its spelling. */
interface Clues {
  likeliest?: string;
  /** The names in the word's own list, which it is less likely to repeat. */
  listed?: ReadonlySet<string>;
}

const NOUNS: Record<Table, string> = { columns: "column", meters: "meter", layouts: "layout" };

/** A sentence on why the target lacks a name that another release or platform has. */
export function whereItExists(table: NamedTable, name: string, target: Target): string {
  const { platform } = target;
  const anywhere = lifetimeOf(table, name);
  const here = platform === "any" ? anywhere : lifetimeOn(platform, table, name);
  const place = platform === "any" ? "" : ` on ${PLATFORM_NAMES[platform]}`;
  if (!here) return `"${name}" exists on ${describePlatforms(anywhere)} but not${place}`;
  const where = here.first === anywhere.first && here.last === anywhere.last ? "" : place;
  if (here.first > target.release) return `"${name}" needs htop ${releaseName(here.first)} or later${where}`;
  return here.last < target.release
    ? `"${name}" exists only in ${describeReleases(here)}${where}`
    : `"${name}" is not in ${target.label}${place}`;
}

function severityOf(status: NameStatus, target: Target): Severity {
  return status === "possible" || (status === "unknown" && target.isBeyondCatalog) ? "info" : "warning";
}

function columnTitled(typed: string, { columnsByTitle }: Catalog, { listed }: Clues): string | undefined {
  const wanted = typed.toUpperCase();
  const names = [`${wanted}%`, wanted].flatMap((title) => columnsByTitle.get(title)?.name ?? []);
  return names.find((name) => !listed?.has(name)) ?? names[0];
}

/** The target's name for a column that kept its number and changed its name. */
function renamedColumn(typed: string, { catalog }: Target): string | undefined {
  const number = EVERYTHING.columns.get(typed)?.number;
  // From 52 on, numbers have been reused for other columns.
  return number !== undefined && number < 52 ? catalog.columnsByNumber.get(number)?.name : undefined;
}

/** The meter's mode that some words name. */
export function modeIn(text: string): number | undefined {
  const words = wordsIn(text).map((word) => word.replace(/s$/, ""));
  const mode = MODE_NAMES.findLastIndex((name) => words.includes(name.toLowerCase()));
  return mode > 0 ? mode : undefined;
}

/** The target's name for what people, or other programs, call so. A name would lose the mode of `Memory:led`. */
const otherName = (table: Table, typed: string, { catalog }: Target): string | undefined =>
  table === "layouts" || modeIn(typed)
    ? undefined
    : topicsNamed(typed, NAMED)
        .flat()
        .find(({ kind, name }) => kind === table && catalog[table].has(name))?.name;

/** For a word that no htop has: by a few wrong letters, else by its meaning, else as a part of a name. */
function guessedName(
  table: Table,
  typed: string,
  target: Target,
  listed?: ReadonlySet<string>,
): string | undefined {
  const { misspelt, likeliest, isTied } = lookUpIn(target.catalog[table], typed, listed);
  const ifSlip = (name?: string): string | undefined =>
    name && !(isTied && name === misspelt) && isSlipFor(typed, name) ? name : undefined;
  return ifSlip(misspelt) ?? otherName(table, typed, target) ?? ifSlip(likeliest);
}

/** The column or meter that a word surely stands for, where it stands by itself and not among htop's names. */
export function meantName(table: Table, typed: string, target: Target): string | undefined {
  const cased = sameLetters(target.catalog[table], typed);
  return cased ?? (sameLetters(EVERYTHING[table], typed) ? otherName : guessedName)(table, typed, target);
}

export function explainUnknownName(table: Table, word: Word, target: Target, clues: Clues = {}): Explanation {
  const { text } = word;
  const known = target.catalog[table];
  const unknown = `There is no ${NOUNS[table]} ${quote(text)}`;
  const changeTo = (name: string, isSure = false): Fix[] => [
    quickFix(`Change to ${name}`, replace(word, utf8Bytes(name)), { isSure }),
  ];
  const cased = sameLetters(known, text);
  if (cased)
    return {
      problem: unknown,
      hint: `Letter case matters: write "${cased}"`,
      severity: "warning",
      fixes: changeTo(cased, true),
    };

  const status = statusOf(target, (catalog) => catalog[table].has(text));
  const severity = severityOf(status, target);
  const titled = table === "columns" && status === "unknown" && columnTitled(text, target.catalog, clues);
  if (titled) {
    const problem = `${quote(text)} is a column's title and not its name`;
    return { problem, hint: `The name is "${titled}"`, severity, fixes: changeTo(titled) };
  }

  const problem = status === "unknown" ? unknown : whereItExists(table, text, target);
  const suggest = (name: string | undefined): Explanation => ({
    problem,
    hint: name && `Did you mean "${name}"?`,
    severity,
    fixes: name ? changeTo(name) : [],
  });
  if (status !== "unknown")
    return suggest(
      (table === "columns" ? renamedColumn(text, target) : undefined) ?? otherName(table, text, target),
    );

  // The right words for a name that the target lacks are no slip for another name.
  const elsewhere = nearestIn(EVERYTHING[table], text);
  if (elsewhere && !known.has(elsewhere) && hasSameWords(elsewhere, text) && !otherName(table, text, target))
    return { problem, hint: whereItExists(table, elsewhere, target), severity, fixes: [] };
  const meant = clues.likeliest ?? guessedName(table, text, target, clues.listed);
  if (meant || table !== "meters" || !modeIn(text)) return suggest(meant);
  return { problem, hint: "A meter's mode is a number, on the column's line of modes", severity, fixes: [] };
}

/** For a column given by name or by number. */
export function explainUnknownColumn(word: Word, target: Target, clues?: Clues): Explanation {
  if (!startsWithDigit(word.text)) return explainUnknownName("columns", word, target, clues);
  const number = atoi(word.text);
  const status = statusOf(target, (catalog) => catalog.columnsByNumber.has(number));
  const names = EVERYTHING.columnsNumbered(number).map((column) => column.name);
  const where = target.platform === "any" ? "" : ` on ${PLATFORM_NAMES[target.platform]}`;
  return {
    problem: `There is no column ${quote(word.text)} in ${target.label}${where}`,
    hint: names.length > 0 ? `Elsewhere it is ${names.join(" or ")}` : undefined,
    severity: severityOf(status, target),
    fixes: [],
  };
}

/** For a name where the target reads only numbers, and so finds PID. `effect` says what it does with that. */
export function explainNameForNumber(
  word: Word,
  target: Target,
  effect: string,
): { message: string; fixes: Fix[] } {
  const column = target.catalog.columns.get(meantName("columns", word.text, target) ?? "");
  const problem = `${target.label} needs a number here`;
  if (!column)
    return { message: `${problem}, and has no column ${quote(word.text)}, so it ${effect}`, fixes: [] };
  const { number, name } = column;
  return {
    message: `${problem}: write ${number} for ${name}${name === "PID" ? "" : `, or it ${effect}`}`,
    fixes: [quickFix(`Change to ${number} (${name})`, replace(word, bytes`${number}`))],
  };
}
