const MAX_REMEMBERED = 2000;

/** Works out the answer for a text once. The same words come back for each machine, keystroke and round of fixes. */
export function remembered<T extends object>(answerFor: (text: string) => T): (text: string) => T {
  const answers = new Map<string, T>();
  return (text) => {
    if (answers.size > MAX_REMEMBERED) answers.clear();
    const answer = answers.get(text) ?? answerFor(text);
    answers.set(text, answer);
    return answer;
  };
}
