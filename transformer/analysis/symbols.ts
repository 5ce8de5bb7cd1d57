import { isDeclarationFile, isInstalled } from "../syntax/file-kinds.js";
import { type Declaration, hasMeaning, lookUp, type Meaning, type Module } from "../syntax/module.js";
import type { ImportedName } from "../syntax/outline.js";
import { getDottedName } from "../syntax/walk.js";
import { isOurSpecifier, type Project } from "./project.js";
import { mayExportMetadata } from "./screening.js";
import type { Source } from "./source.js";

/** A declaration, with the file that it is in. */
export interface Declared<Kind extends Declaration = Declaration> {
  readonly kind: "declared";
  readonly module: Module;
  readonly declaration: Kind;
}

/** What a name stands for, once imports and re-exports are seen through. */
export type Target =
  | Declared
  /** A whole module, as `import * as` gives. */
  | { readonly kind: "module"; readonly source: Source }
  /** An export of this package, or `*` for all of an entry point. */
  | { readonly kind: "ours"; readonly name: string }
  /** A value in code that was built elsewhere, which is not worth parsing. */
  | { readonly kind: "compiled"; readonly file: string };

const TOP_LEVEL = -1;

/** Follows names to their declarations, across files. A type that cannot carry our metadata may come back empty. */
export class Symbols {
  // Barrels may re-export each other.
  readonly #open = new Set<string | Declaration>();

  constructor(private readonly project: Project) {}

  /** What a dotted name means at an offset into a module. */
  resolve(module: Module, [head, ...members]: readonly string[], meaning: Meaning, offset: number): Target[] {
    const targets = lookUp(module, head!, meaning, offset).flatMap((found) => this.#follow(module, found, meaning));
    return this.select(targets, members, meaning);
  }

  /** What another module exports under a name. */
  resolveImport(importer: string, { specifier, name }: ImportedName, meaning: Meaning): Target[] {
    if (isOurSpecifier(specifier)) return [{ kind: "ours", name }];
    const source = this.project.open(specifier, importer);
    return source ? this.resolveExport(source, name, meaning) : [];
  }

  /** What a file exports under a name, or the file itself for `*`. */
  resolveExport(source: Source, name: string, meaning: Meaning): Target[] {
    const { file } = source;
    if (meaning === "value" && (isDeclarationFile(file) || isInstalled(file))) return [{ kind: "compiled", file }];
    if (name === "*") return [{ kind: "module", source }];
    if (meaning === "type" && !mayExportMetadata(this.project, source, name)) return [];
    const module = this.project.parse(source);
    return module ? this.#once(`${file}\0${name}`, () => this.findExport(module, name, meaning)) : [];
  }

  /** Walks down members of modules and namespaces. A value stands for its own members. */
  select(targets: Target[], members: readonly string[], meaning: Meaning): Target[] {
    return members.reduce((found, name) => found.flatMap((target) => this.#getMember(target, name, meaning)), targets);
  }

  /** What a parsed file exports under a name. */
  findExport(module: Module, name: string, meaning: Meaning): Target[] {
    const exported = module.exports.get(name);
    if (typeof exported === "string") return this.resolve(module, [exported], meaning, TOP_LEVEL);
    if (exported) return this.resolveImport(module.file, exported, meaning);
    if (module.exports.has("=")) {
      return this.resolve(module, name === "default" ? ["="] : ["=", name], meaning, TOP_LEVEL);
    }
    if (name === "default") return [];
    // This package's exports and a compiled one's are not listed here, so they count only where no other file has the name.
    const possible: Target[] = [];
    for (const specifier of module.stars) {
      if (isOurSpecifier(specifier)) {
        possible.push({ kind: "ours", name });
        continue;
      }
      const source = this.project.open(specifier, module.file, name);
      const targets = source ? this.resolveExport(source, name, meaning) : [];
      if (targets.some(({ kind }) => kind === "declared" || kind === "module")) return targets;
      possible.push(...targets);
    }
    // A declaration file exports its declarations without the keyword too.
    return isDeclarationFile(module.file) ? this.resolve(module, [name], meaning, TOP_LEVEL) : possible;
  }

  #follow(module: Module, declaration: Declaration, meaning: Meaning): Target[] {
    if (declaration.kind !== "import") return [{ kind: "declared", module, declaration }];
    const { imported, node } = declaration;
    return this.#once(declaration, () =>
      imported
        ? this.resolveImport(module.file, imported, meaning)
        : this.resolve(module, getDottedName(node)!, meaning, node.start!),
    );
  }

  #getMember(target: Target, name: string, meaning: Meaning): Target[] {
    if (target.kind === "module") return this.resolveExport(target.source, name, meaning);
    if (target.kind === "ours") return [target.name === "*" ? { kind: "ours", name } : target];
    if (target.kind === "compiled") return [target];
    const { module, declaration } = target;
    if (declaration.node.type !== "TSModuleDeclaration") return meaning === "value" ? [target] : [];
    const { body } = declaration.node;
    return (module.declarations.get(name) ?? [])
      .filter((member) => member.scope.node === body && hasMeaning(member, meaning))
      .flatMap((member) => this.#follow(module, member, meaning));
  }

  #once(key: string | Declaration, find: () => Target[]): Target[] {
    if (this.#open.has(key)) return [];
    this.#open.add(key);
    const targets = find();
    this.#open.delete(key);
    return targets;
  }
}
