/** An abbreviation with or without a plural `s`, a word, or a run of anything else, such as digits or caseless letters. */
const WORD = /\p{Lu}{2,}s(?!\p{Ll})|\p{Lu}+(?!\p{Ll})\d*|\p{Lu}?[\p{Ll}\p{M}]+|[^\p{Lu}\p{Ll}\s_#$]+/gu;

const isAbbreviation = (word: string): boolean => /^\p{Lu}[\p{Lu}\d]/u.test(word);

/** Methods are written in code, so there are few of them. */
const sentences = new Map<string, string>();

const convert = (name: string): string => {
  // A name that is no identifier, such as `["logs in"]`, is already as its author wants it.
  if (!/^#?[\p{ID_Continue}$]+$/u.test(name)) return name;
  const text = (name.match(WORD) ?? [name]).map((word) => (isAbbreviation(word) ? word : word.toLowerCase())).join(" ");
  return text.replace(/^./u, (first) => first.toUpperCase());
};

/** A method's name as a sentence: `logInAsAdmin` is `Log in as admin`, and `openURL` is `Open URL`. */
export const toSentence = (name: string): string => {
  let sentence = sentences.get(name);
  if (sentence === undefined) sentences.set(name, (sentence = convert(name)));
  return sentence;
};
