// Which completions the typing asks for. Editors filter by `filterText`, and some compare only its start, in exact case.
import { search } from "../../../htop/descriptions/search";
import type { Topic } from "../../../htop/descriptions/topics";
import { isInteger } from "../../../htop/syntax/primitives";
import type { Suggestion } from "./suggestion";

export interface Choices {
  /** The likeliest first. */
  suggestions: Suggestion[];
  /** What they mean. */
  topics: Topic[];
  /** The value that is there, where a suggestion replaces a whole one. */
  current?: string;
}

export interface Match extends Suggestion {
  filterText: string;
}

/** Fewer letters occur in too many names. */
const MIN_SEARCH_LENGTH = 3;

const squashed = (text: string): string => text.toLowerCase().replace(/[\s_!]/g, "");
const namesOf = ({ label, alias }: Suggestion): string[] => [...new Set([alias || label, label])];

/** Those whose name the typing has begun, or else a word of it, with the one that it describes best. Then the related ones. */
function matchesFor({ suggestions, topics }: Choices, typed: string): Suggestion[] {
  const query = squashed(typed);
  const begun = suggestions.filter((item) => namesOf(item).some((name) => squashed(name).startsWith(query)));
  if (query.length < MIN_SEARCH_LENGTH && begun.length > 0) return begun;
  const found = search(typed, topics).map(({ name }) => name);
  const topicOf = ({ label, topic = label }: Suggestion): string => topic;
  const related = suggestions.filter(
    (item) => found.includes(topicOf(item)) || squashed(item.label).includes(query),
  );
  const named = related.filter(({ label }) => label.toLowerCase().includes(`_${query}`));
  const best = related.filter(
    (item) => topicOf(item) === found[0] && (named.length === 0 || named.includes(item)),
  );
  return [...begun, ...best, ...named, ...related];
}

/** It goes on as the name does, so that an editor which filters the list by itself keeps it for the next letter. */
function startingAsTyped(suggestion: Suggestion, typed: string): string {
  const names = namesOf(suggestion);
  const begun = names.find((name) => name.toLowerCase().startsWith(typed.toLowerCase())) ?? "";
  return [typed + begun.slice(typed.length), ...names.filter((name) => name !== begun)].join(" ");
}

/**
 * The matches come first. The others keep their own names, for an editor's fuzzy search.
 * On a finished value all choices match, with that value first.
 */
export function matched(choices: Choices, typed: string): Match[] {
  const { suggestions, current } = choices;
  const chosen = suggestions.filter(({ text }) => text === current);
  const matches = new Set([...chosen, ...matchesFor(choices, typed)]);
  const isListOfNumbers = suggestions.length > 1 && suggestions.every(({ label }) => isInteger(label));
  const isWrongValue = current !== undefined && isListOfNumbers && matches.size === 0;
  const isShown = (suggestion: Suggestion): boolean =>
    chosen.length > 0 || isWrongValue || matches.has(suggestion);
  return Array.from(new Set([...matches, ...suggestions]), (suggestion) => ({
    ...suggestion,
    filterText: isShown(suggestion) ? startingAsTyped(suggestion, typed) : namesOf(suggestion).join(" "),
  }));
}
