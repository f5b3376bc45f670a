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

/** Works a fact about an object out once, and keeps it for as long as the object lives. */
export function rememberedFor<Owner extends object, Fact>(
  workOut: (owner: Owner) => Fact,
): (owner: Owner) => Fact {
  const facts = new WeakMap<Owner, Fact>();
  return (owner) => {
    if (!facts.has(owner)) facts.set(owner, workOut(owner));
    return facts.get(owner) as Fact;
  };
}

/** Works something out when it is first asked for. */
export function once<T>(workOut: () => T): () => T {
  let known: { value: T } | undefined;
  return () => (known ??= { value: workOut() }).value;
}
