// A slash starts a regular expression only where an operand is due.
const TOKEN =
  /\/\/.*|\/\*[^]*?\*\/|"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'|(?<=(?:[=(,:[!&|?{;>]|\breturn)\s*)\/(?:\\.|\[(?:\\.|[^\]\\])*\]|[^/\\\n])+\/|[\p{ID_Continue}$#]+|\.\.\.|=>|\S/gu;
const TEMPLATE_TEXT = /(?:\\[^]|\$(?!\{)|[^`\\$])*(`|\$\{)/y;

/** A word, a literal or a sign of JavaScript. */
export interface Token {
  text: string;
  /** How many brackets are open around it. A bracket is outside its own pair. */
  depth: number;
}

/** The tokens of a function's source, without comments and the text of template literals. */
export function* tokenize(source: string): Generator<Token> {
  const open: string[] = [];
  for (let position = 0; ;) {
    TOKEN.lastIndex = position;
    const text = TOKEN.exec(source)?.[0];
    if (text === undefined) return;
    position = TOKEN.lastIndex;
    if (text.startsWith("//") || text.startsWith("/*")) continue;
    const closed = ")]}".includes(text) ? open.pop() : undefined;
    if (text === "`" || closed === "${") {
      TEMPLATE_TEXT.lastIndex = position;
      const end = TEMPLATE_TEXT.exec(source)?.[1];
      if (end === undefined) return;
      position = TEMPLATE_TEXT.lastIndex;
      if (end === "${") open.push(end);
      continue;
    }
    yield { text, depth: open.length };
    if ("([{".includes(text)) open.push(text);
  }
}
