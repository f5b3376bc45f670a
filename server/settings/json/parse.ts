// JSON as people type it, with comments and trailing commas.
import { parseTree, printParseErrorCode, type JSONPath, type Node, type ParseError } from "jsonc-parser";
import type { Span } from "../../text/bytes";

export interface SyntaxProblem extends Span {
  message: string;
}

const SYNTAX_ERRORS: Record<ReturnType<typeof printParseErrorCode>, string> = {
  InvalidSymbol: "put keys and words in double quotes, and start a comment with //",
  InvalidNumberFormat: "this is not a number",
  PropertyNameExpected: "a key in double quotes is missing",
  ValueExpected: "a value is missing",
  ColonExpected: "a colon is missing before this",
  CommaExpected: "a comma is missing before this",
  CloseBraceExpected: "a closing } is missing",
  CloseBracketExpected: "a closing ] is missing",
  EndOfFileExpected: "this comes after the end of the settings",
  InvalidCommentToken: "a comment can't be here",
  UnexpectedEndOfComment: "this comment has no closing */",
  UnexpectedEndOfString: "this string has no closing quote",
  UnexpectedEndOfNumber: "this number is cut short",
  InvalidUnicode: "\\u needs four hexadecimal digits",
  InvalidEscapeCharacter: "a backslash in a string must be doubled",
  InvalidCharacter: "this string has a tab or another control character",
  "<unknown ParseErrorCode>": "this can't be read",
};

// `3.2.2` reads as the number 3.2 and a stray `.2`.
const BARE_VERSION = /^\d+\.\d+\.[\w.-]*/;

export const spanOf = ({ offset, length }: Node | ParseError): Span => ({
  start: offset,
  end: offset + length,
});

function describe(text: string, error: ParseError): SyntaxProblem {
  const wordStart = text.slice(0, error.offset).search(/[\d.]{0,16}$/);
  const version = BARE_VERSION.exec(text.slice(wordStart))?.[0];
  if (!version) return { ...spanOf(error), message: SYNTAX_ERRORS[printParseErrorCode(error.error)] };
  return { start: wordStart, end: wordStart + version.length, message: `write "${version}", in quotes` };
}

/** There is no `root` in a text of blanks and comments. Only the first problem is given, as the rest follow from it. */
export function parseJson(text: string): { root?: Node; problem?: SyntaxProblem } {
  if (text.trim() === "") return {};
  const errors: ParseError[] = [];
  try {
    const root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
    return errors[0] ? { problem: describe(text, errors[0]) } : { root };
  } catch {
    // The parser has run out of stack.
    return { problem: { start: 0, end: 1, message: "it is nested too deeply" } };
  }
}

/** Of two equal keys the last one counts, as for `JSON.parse`. The library's own search takes the first. */
export function nodeAt(root: Node | undefined, path: JSONPath): Node | undefined {
  let node = root;
  for (const step of path) {
    if (typeof step === "number") node = node?.children?.[step];
    else node = node?.children?.findLast(({ children }) => children?.[0]?.value === step)?.children?.[1];
  }
  return node;
}
