// The names that a listing in api/ offers to a program.
import ts from "typescript";

const OPTIONS: ts.CompilerOptions = { noResolve: true, noLib: true, types: [] };

const namesOfSource = (code: string): string[] => {
  const file = ts.createSourceFile("listing.d.ts", code, ts.ScriptTarget.Latest);
  const host = { ...ts.createCompilerHost(OPTIONS), getSourceFile: () => file };
  const checker = ts.createProgram([file.fileName], OPTIONS, host).getTypeChecker();
  return checker.getExportsOfModule(checker.getSymbolAtLocation(file)!).flatMap((exported) => {
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    const isType = symbol.flags & ts.SymbolFlags.Type;
    const type = isType ? checker.getDeclaredTypeOfSymbol(symbol) : checker.getTypeOfSymbol(symbol);
    const members = checker.getPropertiesOfType(type).filter(({ name }) => /^[a-z]/i.test(name));
    const kind = symbol.flags & ts.SymbolFlags.Value ? "" : "type ";
    return [kind + exported.name, ...members.map(({ name }) => `${exported.name}.${name}`)];
  });
};

/** Each export, and each member of one, that all the listing's conditions have. */
export const namesOfListing = (markdown: string): string[] => {
  const [first = [], ...others] = [...markdown.matchAll(/^```ts\n([^]*?)^```/gm)].map(([, code]) =>
    namesOfSource(code!),
  );
  return first.filter((name) => others.every((names) => names.includes(name))).sort();
};
