const MAX_EDITS = 3;

const countEdits = (from: string, to: string): number => {
  let row = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (const letter of from) {
    const next = [row[0]! + 1];
    for (let index = 0; index < to.length; index++) {
      next.push(Math.min(next[index]! + 1, row[index + 1]! + 1, row[index]! + (letter === to[index] ? 0 : 1)));
    }
    row = next;
  }
  return row[to.length]!;
};

/** The choice that a misspelt word was most likely meant to be, if any is near. */
export const findClosest = (word: string, choices: readonly string[]): string | undefined =>
  choices
    .map((choice) => ({ choice, edits: countEdits(word.toLowerCase(), choice.toLowerCase()) }))
    .filter(({ edits }) => edits <= MAX_EDITS)
    .toSorted((a, b) => a.edits - b.edits)[0]?.choice;
