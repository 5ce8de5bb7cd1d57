import { type ClassDeclaration, lookUp, type Module } from "../syntax/module.js";
import { ClassReference } from "./plan.js";
import type { Project } from "./project.js";
import type { Declared, Symbols } from "./symbols.js";

/**
 * How code at an offset into the analysed module can get hold of a class, or undefined if it cannot. A class of the
 * project is imported from its own file, since the barrels and aliases that led to it may exist only for types.
 */
export const referToClass = (
  project: Project,
  symbols: Symbols,
  { module, declaration }: Declared<ClassDeclaration>,
  user: { readonly module: Module; readonly offset: number },
): ClassReference | undefined => {
  const { name, scope } = declaration;
  const [outermost, ...inner] = [...scope.namespaces, name];
  if (module === user.module) {
    if (lookUp(module, name, "value", user.offset).includes(declaration)) return new ClassReference(name, [name]);
    return inner.length > 0 ? new ClassReference(name, [outermost, ...inner]) : undefined;
  }

  const entry = project.getPackageEntry(module.file);
  const door = entry ? project.parse(entry.source) : module;
  // Stars hide their names, so the names in the class's own file are tried too.
  const names = door ? [outermost, ...door.exports.keys(), ...module.exports.keys()] : [];
  const exported = names.find((candidate) =>
    symbols
      .select(symbols.findExport(door!, candidate, "type"), inner, "type")
      .some((target) => target.kind === "declared" && target.declaration === declaration),
  );
  const from = entry ? { specifier: entry.specifier } : { file: module.file };
  return exported === undefined ? undefined : new ClassReference(name, [exported, ...inner], from);
};
