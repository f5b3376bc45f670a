// A file that a person has open, with the few moves that the edits are made of.

/** Thrown where a file has nothing for a kind of edit to work on. */
export class NotApplicable extends Error {}

export const keyOf = (line) => line.slice(0, line.indexOf("="));
export const valueOf = (line) => line.slice(line.indexOf("=") + 1);
export const withValue = (line, value) => `${keyOf(line)}=${value}`;
export const wordsOf = (line) => valueOf(line).trim().split(" ");
export const withWords = (line, words) => withValue(line, words.join(" "));

/** Each move gives a new draft. */
export class Draft {
  constructor(lines, random) {
    this.lines = lines;
    this.random = random;
  }

  get text() {
    return `${this.lines.join("\n")}\n`;
  }

  pick(items) {
    if (items.length === 0) throw new NotApplicable();
    return items[this.random(items.length)];
  }

  /** The indexes of the lines that match. */
  findAll(pattern) {
    return this.lines.flatMap((line, index) => (pattern.test(line) ? [index] : []));
  }

  /** The index of any one line that matches. */
  find(pattern) {
    return this.pick(this.findAll(pattern));
  }

  splice(index, count, ...lines) {
    return new Draft(this.lines.toSpliced(index, count, ...lines), this.random);
  }

  insert(index, ...lines) {
    return this.splice(index, 0, ...lines);
  }

  append(...lines) {
    return this.insert(this.lines.length, ...lines);
  }

  change(index, rewrite) {
    return this.splice(index, 1, rewrite(this.lines[index]));
  }

  set(index, value) {
    return this.change(index, (line) => withValue(line, value));
  }

  changeWords(index, rewrite) {
    return this.change(index, (line) => withWords(line, rewrite(wordsOf(line))));
  }

  /** Each screen's first line, the line past its last, and its columns. */
  get screens() {
    return this.findAll(/^screen:/).map((start) => {
      let end = start + 1;
      while (this.lines[end]?.startsWith(".")) end++;
      return { start, end, lines: this.lines.slice(start, end), columns: wordsOf(this.lines[start]) };
    });
  }

  /** The index of a screen's line for an option. */
  optionOf({ start, lines }, option) {
    const offset = lines.findIndex((line) => keyOf(line) === `.${option}`);
    if (offset < 0) throw new NotApplicable();
    return start + offset;
  }

  /** The word with one letter left out, doubled, mistyped, or swapped with the next. */
  misspell(word) {
    const letters = [...word.matchAll(/[a-z](?=[a-z])/gi)].filter(({ index }) => index > 0);
    const { 0: letter, index } = this.pick(letters);
    const next = word[index + 1];
    const wrong = letter === letter.toUpperCase() ? "X" : "x";
    const pair = this.pick([next, letter + letter + next, wrong + next, next + letter]);
    return word.slice(0, index) + pair + word.slice(index + 2);
  }
}
