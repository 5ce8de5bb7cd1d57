// What a few regular expressions can tell about a file, at a small fraction of the cost of a parse. Each answer errs
// on the side that leads to a parse.

/** A name taken from another module. `*` stands for the whole module. */
export interface ImportedName {
  readonly specifier: string;
  readonly name: string;
}

/** The ways in which a file's classes and interfaces may lead to other files. */
export interface Outline {
  /** The dotted names in `extends` and `implements` clauses. */
  readonly heritage: readonly (readonly string[])[];
  /** Names declared as a class or an interface, with `default` for such a default export. */
  readonly shapes: ReadonlySet<string>;
  /** Names declared as a variable, a function or a type alias, which may stand for anything. */
  readonly aliases: ReadonlySet<string>;
  readonly imports: ReadonlyMap<string, ImportedName>;
  readonly reexports: ReadonlyMap<string, ImportedName>;
  /** The specifiers of `export *` statements. */
  readonly stars: readonly string[];
  /** Whether the file names any other module, in any way. */
  readonly hasDependencies: boolean;
}

/** Built-in types whose first argument still counts as implemented. */
export const TRANSPARENT_TYPES: ReadonlySet<string> = new Set(["Partial", "Required", "Readonly", "Pick", "Omit"]);

const NAME = String.raw`[\w$\u00aa-\ufefe]+`;
// A comment matches in one way only, or a failing match around it would try every split of it.
const COMMENT = String.raw`\/\/.*(?!.)|\/\*(?:[^*]|\*(?!\/))*\*\/`;
const COMMENTS = new RegExp(COMMENT, "g");
const DECLARATION = new RegExp(
  String.raw`\b(default\s+(?:abstract\s+)?)?(class|interface|const|let|var|function|type|import)\b(?=\s*(${NAME})?)`,
  "g",
);
const HEADER_TOKEN = new RegExp(String.raw`${COMMENT}|"[^"\n]*"|'[^'\n]*'|${NAME}(?:\s*\.\s*${NAME})*|=>|\S`, "g");
const MODULE_CLAUSE = new RegExp(
  String.raw`\b(import|export)\b((?:${COMMENT}|(?!\b(?:import|export)\s)[\s\w$\u00aa-\ufefe{},*])+?)\bfrom\s*["']([^"'\n]+)["']`,
  "g",
);
const BEFORE_DECORATOR = /(?:^|[({[,;}=:?>]|\*\/|\b(?:export|default|return|new|extends|yield|await))\s*$/;
const TAG = /[\s*]@al+ure\w/i;
const MAX_HEADER_TOKENS = 2000;

const getLineBefore = (text: string, offset: number): string => {
  // The bound keeps a minified file, which is one long line, from taking quadratic time.
  const before = text.slice(Math.max(0, offset - 200), offset);
  return before.slice(before.lastIndexOf("\n") + 1);
};

const isInComment = (lineBefore: string): boolean => /^\s*(?:\/\/|\/?\*(?!\/)(?!.*\*\/))/.test(lineBefore);

/** Whether the text may hold a decorator. Tags in comments, addresses and package scopes do not count. */
export const mayHaveDecorators = (text: string): boolean => {
  if (!text.includes("@") || !text.includes("class")) return false;
  for (const { index } of text.matchAll(/@[A-Za-z_$(\u00aa-\ufefe]/g)) {
    const before = getLineBefore(text, index);
    if (BEFORE_DECORATOR.test(before) && !isInComment(before)) return true;
  }
  return false;
};

/** Whether the text may hold an `accessor` field, which came with standard decorators and is lowered with them. */
export const mayHaveAccessors = (text: string): boolean =>
  text.includes("accessor") && /\baccessor[ \t]+(?:["'[]|#?[\w$]+[ \t]*(?:[=;:!?}]|$))/m.test(text);

/** Whether a doc comment in the text may hold one of our tags, spelt rightly or not. */
export const mayHaveDocTags = (text: string): boolean =>
  TAG.test(text) && (text.match(/\/\*\*[^]*?\*\//g) ?? []).some((comment) => TAG.test(comment));

/** Whether the text may hold a class that extends or implements something. */
export const mayHaveHeritage = (text: string): boolean =>
  text.includes("class") && (text.includes("extends") || text.includes("implements"));

const readHeritage = (text: string, offset: number): string[][] => {
  const names: string[][] = [];
  // One entry for each open bracket: whether the names inside it count.
  const brackets: boolean[] = [];
  let inClause = false;
  let previous = "";
  HEADER_TOKEN.lastIndex = offset;
  for (let count = 0; count < MAX_HEADER_TOKENS; count++) {
    const token = HEADER_TOKEN.exec(text)?.[0];
    if (token === undefined || (brackets.length === 0 && (token === "{" || token === ";"))) break;
    if (token.length > 1 && token.startsWith("/")) continue;
    if (token === "<") brackets.push(TRANSPARENT_TYPES.has(previous));
    else if ("({[".includes(token)) brackets.push(true);
    else if (">)}]".includes(token)) brackets.pop();
    else if (token === "extends" || token === "implements") inClause ||= brackets.length === 0;
    else if (inClause && /^[^"'=,]/.test(token) && brackets.every(Boolean)) names.push(token.split(/\s*\.\s*/));
    previous = token;
  }
  return names;
};

const readClause = (clause: string): [name: string, alias: string][] => {
  const [outside = "", inside = ""] = clause.replace(COMMENTS, " ").split(/[{}]/);
  const split = (list: string): string[][] =>
    list
      .split(",")
      .map((item) => item.match(/\*|[^\s*]+/g) ?? [])
      .map((words) => (words[0] === "type" && words.length % 2 === 0 ? words.slice(1) : words))
      .filter((words) => words.length > 0);
  return [
    ...split(outside).map((words): [string, string] => [words[0] === "*" ? "*" : "default", words.at(-1)!]),
    ...split(inside).map((words): [string, string] => [words[0]!, words.at(-1)!]),
  ];
};

/** Reads a file's outline. */
export const readOutline = (text: string): Outline => {
  const heritage: string[][] = [];
  const shapes = new Set<string>();
  const aliases = new Set<string>();
  const imports = new Map<string, ImportedName>();
  const reexports = new Map<string, ImportedName>();
  const stars: string[] = [];

  for (const { 0: match, 1: isDefault, 2: keyword, 3: name, index } of text.matchAll(DECLARATION)) {
    if (keyword === "class" || keyword === "interface") {
      if (isInComment(getLineBefore(text, index))) continue;
      if (name) shapes.add(name);
      if (isDefault) shapes.add("default");
      heritage.push(...readHeritage(text, index + match.length));
    } else if (name) aliases.add(name);
  }
  for (const [, keyword, clause, specifier] of text.matchAll(MODULE_CLAUSE)) {
    for (const [name, alias] of readClause(clause!)) {
      if (alias === "*") stars.push(specifier!);
      else (keyword === "import" ? imports : reexports).set(alias, { specifier: specifier!, name });
    }
  }
  // A destructuring declaration hides its names from `DECLARATION`.
  for (const [, pattern] of text.matchAll(/\b(?:const|let|var)\s*[{[]([^=;]*)=/g)) {
    for (const name of pattern!.split(/[\s,:{}[\]]+/)) aliases.add(name);
  }
  const hasDependencies = /\bfrom\s*["']|\b(?:import|require)\s*\(/.test(text);
  return { heritage, shapes, aliases, imports, reexports, stars, hasDependencies };
};

/** Whether a text may call our `decorate`. It never says no wrongly. */
export const mayCallDecorate = (text: string): boolean => /\bdecorate\b/.test(text);
