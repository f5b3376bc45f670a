// Finds topics by their names, their other names and their descriptions.
import { isCloseTo, wordsIn, wrongLetters } from "../../text/nearest";
import { remembered } from "../../text/remembered";
import { SYNONYMS } from "./other-names";
import { MISSING, TOPICS, type MissingTopic, type Topic } from "./topics";

const MAX_QUERY_LENGTH = 80;
/** In a shorter word, one wrong letter too often makes another word. */
const MIN_MISSPELT_LENGTH = 5;
const MIN_PART_LENGTH = 3;
const MIN_TELLING_LENGTH = 4;

const ALL_TOPICS = [...TOPICS, ...MISSING];

const singular = (word: string): string => word.replace(/(?<=ss|ch|x)es$|(?<=..[^s])s$/, "");
const setOf = (words: string): Set<string> => new Set(words.split(/\s+/).map(singular));

const STANDS_FOR = new Map(
  Object.entries(SYNONYMS).flatMap(([word, others]) => [...setOf(others)].map((other) => [other, word])),
);

const TURNS_OFF = setOf(
  "hide hidden disable disabled no not without exclude remove omit suppress ignore skip",
);
const TURNS_ON = setOf("show shown display enable enabled use add allow with visible");
/** They say nothing of which topic is meant. M starts the names of memory columns. */
const GRAMMAR = setOf("a an as at by do for from how i in is it m of on the to");
/** They may come with any topic's name. */
const FILLERS =
  setOf(`additional always and config custom default export extra htop include info method mode option output set setting
  stats status style support type ui view`);
const WORDS_FOR_KIND: Record<Topic["kind"], Set<string>> = {
  keys: setOf("process list"),
  values: setOf("process list"),
  columns: setOf("column process list usage"),
  meters: setOf("meter header usage activity bar graph text led system"),
  layouts: setOf("layout header"),
  missing: new Set(),
};

const isVerb = (word: string): boolean => TURNS_OFF.has(word) || TURNS_ON.has(word);
const termOf = (word: string): string => STANDS_FOR.get(singular(word)) ?? singular(word);

function termsIn(text: string): string[] {
  const words = wordsIn(text.replaceAll("%", " percent ").replace(/\bi\/o\b/gi, "io"));
  return words.map(termOf).filter((term) => !GRAMMAR.has(term));
}

interface Terms {
  /** Its own name first. */
  names: string[][];
  /** Those of its description, and for a value those of its key. */
  others: Set<string>;
}

const termsByTopic = new Map<Topic, Terms>();

function termsOf(topic: Topic): Terms {
  const known = termsByTopic.get(topic);
  if (known) return known;
  const name = termsIn(topic.name).filter((term) => !isVerb(term));
  const context = topic.kind === "values" ? topic.key.name : "";
  const names = [name, ...topic.otherNames.map(termsIn)];
  // The short words of a sentence, such as "one" and "all", say little of what it is about.
  const described = termsIn(topic.description).filter((term) => term.length >= MIN_TELLING_LENGTH);
  const terms = { names, others: new Set([...names.flat(), ...termsIn(context), ...described]) };
  termsByTopic.set(topic, terms);
  return terms;
}

interface Vocabulary {
  all: Set<string>;
  /** What a misspelt or shortened word may be meant as. */
  inNames: string[];
}

let vocabulary: Vocabulary | undefined;

function collectVocabulary(): Vocabulary {
  const terms = ALL_TOPICS.map(termsOf);
  const inNames = new Set([...terms.flatMap(({ names }) => names.flat()), ...TURNS_OFF, ...TURNS_ON]);
  const general = [FILLERS, GRAMMAR, ...Object.values(WORDS_FOR_KIND), ...terms.map(({ others }) => others)];
  return {
    all: new Set([...inNames, ...general.flatMap((words) => [...words])]),
    inNames: [...inNames, ...STANDS_FOR.keys()],
  };
}

/** The known terms for one that may be inflected, two words run together, shortened or misspelt. */
function corrected(term: string): string[] {
  const { all, inNames } = (vocabulary ??= collectVocabulary());
  const isKnown = (word: string): boolean => all.has(termOf(word));
  if (isKnown(term) || term.length < MIN_PART_LENGTH) return [term];

  const stem = term.replace(/(ing|ed)$/, "");
  const base = [stem, `${stem}e`].find(isKnown);
  if (base) return [termOf(base)];
  for (let cut = 2; cut <= term.length - 2; cut++) {
    const parts = [term.slice(0, cut), term.slice(cut)];
    if (parts.every(isKnown)) return parts.map(termOf).filter((part) => !GRAMMAR.has(part));
  }
  const isMisspelt = (word: string): boolean =>
    word.length >= MIN_MISSPELT_LENGTH &&
    Math.abs(word.length - term.length) <= 1 &&
    wrongLetters(term, word) === 1;
  const fitting = inNames.filter((word) => word.startsWith(term) || isMisspelt(word));
  const [meant = term, rival] = new Set(fitting.map(termOf));
  return [rival ? term : meant];
}

const correctedTermsIn = remembered((text) => termsIn(text).flatMap(corrected));
const queryOf = (text: string): string[] => (text.length > MAX_QUERY_LENGTH ? [] : correctedTermsIn(text));

type Verb = "on" | "off" | "unclear";

/** Whether some words ask to turn a thing on or off, as `show_clock` and `no_mouse` do. `show_hidden` is unclear. */
export function verbIn(text: string): Verb | undefined {
  const verbs = queryOf(text).filter(isVerb);
  if (verbs.some((verb) => TURNS_OFF.has(verb))) return verbs.length > 1 ? "unclear" : "off";
  return verbs.length > 0 ? "on" : undefined;
}

/** The same for a word that says nothing else, as `hidden` does and `nomouse` doesn't. */
export const verbOf = (word: string): Verb | undefined =>
  queryOf(word).length === 1 ? verbIn(word) : undefined;

/** Likeness of letters makes a slip only where no word means something else, as `gpu` does in `show_gpu_usage`. */
export function isSlipFor(typed: string, name: string): boolean {
  const { all } = (vocabulary ??= collectVocabulary());
  const own = termsIn(name);
  const isForeign = (term: string): boolean => all.has(term) && !own.some((word) => word.startsWith(term));
  return isCloseTo(typed, name) && !termsIn(typed).some(isForeign);
}

/** How many words of the query name each topic. It must hold a whole name, and nothing that is foreign to the topic. */
const fitsOf = remembered((query): Map<Topic, number> => {
  const terms = query.split(" ");
  const subject = terms.filter((term) => !isVerb(term));
  const letters = subject.join("");
  const isGiven = (name: string[]): boolean => name.every((term) => terms.includes(term));
  const lacked = MISSING.flatMap((topic) => termsOf(topic).names.filter(isGiven));
  const fits = new Map<Topic, number>();
  for (const topic of ALL_TOPICS) {
    const { names, others } = termsOf(topic);
    const isOwn = (term: string): boolean =>
      others.has(term) || WORDS_FOR_KIND[topic.kind].has(term) || FILLERS.has(term);
    const given = names.filter(isGiven);
    // The name of what htop lacks counts only as part of another: `background_color` is not the scheme.
    const isCovered = (name: string[]): boolean => name.every((term) => given.flat().includes(term));
    // `host_name` is Hostname.
    if (names.some((name) => name.length === 1 && name[0] === letters)) fits.set(topic, subject.length);
    else if (subject.every(isOwn) && lacked.every(isCovered))
      fits.set(topic, Math.max(0, ...given.map((name) => name.length)));
  }
  return fits;
});

/** The topics that some words are a name for, in groups that fit equally well, the best first. For a fix. */
export function topicsNamed<T extends Topic>(text: string, topics: T[]): T[][] {
  const query = queryOf(text);
  const { all } = (vocabulary ??= collectVocabulary());
  // Saves seconds on a large file of nonsense.
  if (!query.every((term) => all.has(term))) return [];
  const groups: T[][] = [];
  const isWanted = (topic: Topic): topic is T => (topics as Topic[]).includes(topic);
  for (const [topic, fit] of fitsOf(query.join(" "))) {
    if (fit > 0 && isWanted(topic)) (groups[fit] ??= []).push(topic);
  }
  return groups.filter((group) => group.length > 0).reverse();
}

/** What htop can't do, if some words mention it, and not as part of what it can: `key` in `sort_key` is no binding. */
export function missingFeature(text: string): MissingTopic | undefined {
  const query = queryOf(text);
  const namesGiven = (topic: Topic): string[][] =>
    termsOf(topic).names.filter((name) => name.every((term) => query.includes(term)));
  const isPartOfAnother = (name: string[]): boolean =>
    TOPICS.flatMap(namesGiven).some(
      (other) => other.length > name.length && name.every((term) => other.includes(term)),
    );
  return MISSING.find((topic) => namesGiven(topic).some((name) => !isPartOfAnother(name)));
}

function relevanceOf(term: string, topic: Topic): number {
  const { names, others } = termsOf(topic);
  const isBegun = (word: string): boolean => word.startsWith(term);
  if (names[0]?.some(isBegun)) return 3;
  if (names.some((name) => name.some(isBegun))) return 2;
  return others.has(term) && topic.kind !== "values" ? 1 : 0;
}

/** The topics that have to do with all of some words, which may be unfinished, the best first. For a list to pick from. */
export function search<T extends Topic>(text: string, topics: T[]): T[] {
  const query = queryOf(text);
  const telling = query.filter((term) => !isVerb(term) && !FILLERS.has(term));
  const terms = telling.length > 0 ? telling : query;
  const fits = fitsOf(query.join(" "));
  const scored = topics.map((topic) => {
    const scores = terms.map(
      (term) => relevanceOf(term, topic) || Number(WORDS_FOR_KIND[topic.kind].has(term)) / 2,
    );
    const isRelevant = !scores.includes(0) && scores.some((score) => score >= 1);
    const relevance = isRelevant ? scores.reduce((sum, score) => sum + score) : 0;
    return { topic, score: relevance + 2 * (fits.get(topic) ?? 0) };
  });
  return scored
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score)
    .map(({ topic }) => topic);
}
