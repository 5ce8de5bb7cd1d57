import { createHash } from "node:crypto";
import type { Node } from "@babel/types";
import { getDocComments } from "../syntax/doc-comments.js";
import { isInstalled, isTypeScript } from "../syntax/file-kinds.js";
import { getAllDecorators } from "../syntax/members.js";
import { type ClassDeclaration, type Declaration, lookUp, type Module } from "../syntax/module.js";
import { TRANSPARENT_TYPES } from "../syntax/outline.js";
import { getDottedName } from "../syntax/walk.js";
import { referToClass } from "./class-reference.js";
import { getTaggableMembers, readDocFacts, readTaggedMembers, withUntaggedMethods } from "./doc-facts.js";
import type { Origins } from "./origins.js";
import { ClassReference, type PlannedInterface, type PlannedLink, unlessEmpty } from "./plan.js";
import type { Project } from "./project.js";
import type { Declared, Symbols, Target } from "./symbols.js";

type DeclaredClass = Declared<ClassDeclaration>;

/** An interface with something to pass on, or a class that stands as one. */
type Link = DeclaredClass | LinkedInterface;

interface LinkedInterface {
  readonly kind: "interface";
  readonly facts: Omit<PlannedInterface, "id" | "extends">;
  readonly parents: readonly Link[];
}

const isClass = (target: Target): target is DeclaredClass =>
  target.kind === "declared" && target.declaration.kind === "class";

// Made from the content and not the path, so that a package's source and its declaration file give the same id.
const createId = (facts: LinkedInterface["facts"], parents: readonly PlannedLink[]): string => {
  const content = [facts, parents.map((parent) => (parent instanceof ClassReference ? parent.name : parent.id))];
  return `${facts.name}#${createHash("sha256").update(JSON.stringify(content)).digest("hex").slice(0, 12)}`;
};

/** Follows `extends` and `implements` clauses to whatever carries our metadata. */
export class Heritage {
  readonly #carriers = new Map<Declaration, boolean>();
  readonly #interfaces = new Map<Declaration, readonly Link[]>();

  constructor(
    private readonly project: Project,
    private readonly symbols: Symbols,
    private readonly origins: Origins,
  ) {}

  /** The links to emit for a class of the analysed module. */
  planLinks(owner: DeclaredClass): PlannedLink[] {
    const user = { module: owner.module, offset: owner.declaration.node.body.start! };
    const plan = (link: Link): PlannedLink[] => {
      if (link.kind === "interface") {
        const parents = link.parents.flatMap(plan);
        return [{ id: createId(link.facts, parents), ...link.facts, extends: unlessEmpty(parents) }];
      }
      if (link.declaration === owner.declaration) return [];
      const reference = referToClass(this.project, this.symbols, link, user);
      // A compiled class was only suspected of having metadata.
      if (!reference && !link.declaration.scope.ambient) {
        this.project.reportIn(link.module)(
          link.declaration.node.start!,
          `${link.declaration.name} has Allure metadata that ${owner.declaration.name || "a class"} in ` +
            `${owner.module.file} implements, and cannot be reached from there. Export it, under a name that is not shadowed.`,
        );
      }
      return reference ? [reference] : [];
    };
    return this.#getClassLinks(owner).flatMap(plan);
  }

  /** Whether a class's base class may have metadata at run time. */
  hasCarryingBase({ module, declaration }: DeclaredClass): boolean {
    const base = declaration.node.superClass;
    if (!base) return false;
    const dotted = getDottedName(base);
    const classes = dotted ? this.symbols.resolve(module, dotted, "type", base.start!).filter(isClass) : [];
    if (classes.length > 0) return classes.some((target) => this.#carries(target));
    // A mixin's call, or a variable that holds a class.
    const isCarrier = (found: Declared): boolean =>
      found.module.classes.some(
        (inner) =>
          inner.node.start! >= found.declaration.node.start! &&
          inner.node.end! <= found.declaration.node.end! &&
          this.#carries({ ...found, declaration: inner }),
      );
    const values = dotted ? this.symbols.resolve(module, dotted, "value", base.start!) : [];
    if (values.length > 0 && values.every(isClass)) return values.some((target) => this.#carries(target));
    return this.origins.reachesUs(module, base, isCarrier);
  }

  #carries(target: DeclaredClass): boolean {
    const { module, declaration } = target;
    if (!this.#carriers.has(declaration)) {
      // Stands while the answer is worked out, which ends any cycle.
      this.#carriers.set(declaration, false);
      const isCompiled = declaration.scope.ambient || isInstalled(module.file);
      const carries =
        (isCompiled && this.project.mayBeBuiltWithUs(module.file)) ||
        (!declaration.scope.ambient &&
          // JavaScript may be a compiler's output, with the decorators turned into calls.
          ((!isTypeScript(module.file) && module.text.includes("allure-attributes")) ||
            getAllDecorators(declaration.node).some((decorator) => this.origins.of(module, decorator)) ||
            readTaggedMembers(module, getTaggableMembers(declaration), this.project.reportIn(module)).length > 0 ||
            this.#getClassLinks(target).length > 0 ||
            this.hasCarryingBase(target)));
      this.#carriers.set(declaration, carries);
    }
    return this.#carriers.get(declaration)!;
  }

  #getClassLinks({ module, declaration }: DeclaredClass): Link[] {
    const { node, name } = declaration;
    const dotted = node.superClass && getDottedName(node.superClass);
    const bases = dotted ? this.symbols.resolve(module, dotted, "type", node.superClass!.start!).filter(isClass) : [];
    const merged = node.type === "ClassDeclaration" ? lookUp(module, name, "type", node.start!) : [];
    return [
      // The transformer may never have seen a base class that is only declared, so its heirs bring its tags along.
      ...bases.flatMap((base) => (base.declaration.scope.ambient ? this.#linkDeclarations(base) : [])),
      ...this.#linkInterface(module, merged),
      ...(node.implements ?? []).flatMap((type) => this.#linkType(module, type)),
    ];
  }

  #linkType(module: Module, type: Node): readonly Link[] {
    switch (type.type) {
      case "TSParenthesizedType":
        return this.#linkType(module, type.typeAnnotation);
      case "TSIntersectionType":
        return type.types.flatMap((part) => this.#linkType(module, part));
      case "TSImportType": {
        const whole = this.symbols.resolveImport(module.file, { specifier: type.argument.value, name: "*" }, "type");
        const members = type.qualifier ? getDottedName(type.qualifier)! : ["default"];
        return this.#linkTargets(this.symbols.select(whole, members, "type"));
      }
      case "TSTypeReference":
      case "TSExpressionWithTypeArguments": {
        const dotted = getDottedName(type.type === "TSTypeReference" ? type.typeName : type.expression);
        if (!dotted) return [];
        const name = dotted.at(-1)!;
        const isGlobal = lookUp(module, dotted[0]!, "type", type.start!).length === 0;
        const [argument] = type.typeParameters?.params ?? [];
        if (isGlobal && argument && TRANSPARENT_TYPES.has(name)) return this.#linkType(module, argument);
        const targets = this.symbols.resolve(module, dotted, "type", type.start!);
        return targets.length > 0 ? this.#linkTargets(targets) : this.#describe({ name }, []);
      }
      default:
        return [];
    }
  }

  #linkTargets(targets: readonly Target[]): readonly Link[] {
    const declared = targets.filter((target) => target.kind === "declared");
    const target = declared.find(isClass);
    if (!target) {
      const declarations = declared.map(({ declaration }) => declaration);
      return declared[0] ? this.#linkInterface(declared[0].module, declarations) : [];
    }
    const { name, scope } = target.declaration;
    return [
      ...(scope.ambient ? this.#linkDeclarations(target) : this.#describe({ name }, [])),
      ...(this.#carries(target) ? [target] : []),
    ];
  }

  /** What the declaration of a class with no visible code says: its interfaces and the tags of its abstract methods. */
  #linkDeclarations(target: DeclaredClass): readonly Link[] {
    const { module, declaration } = target;
    return this.#remember(declaration, () => {
      const members = readTaggedMembers(module, getTaggableMembers(declaration), this.project.reportIn(module));
      return this.#describe({ name: declaration.name, members: unlessEmpty(members) }, this.#getClassLinks(target));
    });
  }

  #linkInterface(module: Module, merged: readonly Declaration[]): readonly Link[] {
    const parts = merged.filter(({ kind }) => kind === "interface" || kind === "alias");
    const [first] = parts;
    if (!first) return [];
    return this.#remember(first, () => {
      const report = this.project.reportIn(module);
      const comments = parts.flatMap(({ node, statement }) => getDocComments(module, node, statement));
      const own = readDocFacts(comments, report);
      const signatures = parts.flatMap(getTaggableMembers);
      const tagged = readTaggedMembers(module, signatures, report);
      const members = own.tags?.some(([tag]) => tag === "AllureSteps")
        ? withUntaggedMethods(tagged, signatures)
        : tagged;
      const parents = parts.flatMap(({ node }): readonly Node[] =>
        node.type === "TSTypeAliasDeclaration" ? [node.typeAnnotation] : ("extends" in node && node.extends) || [],
      );
      return this.#describe(
        { name: first.name, ...own, members: unlessEmpty(members) },
        parents.flatMap((parent) => this.#linkType(module, parent)),
      );
    });
  }

  /** An interface with nothing of its own to say gives way to its parents. */
  #describe(facts: LinkedInterface["facts"], parents: readonly Link[]): readonly Link[] {
    const matters = facts.tags || facts.members || this.project.linkedNames.has(facts.name);
    const distinct = [...new Set(parents)];
    return matters ? [{ kind: "interface", facts, parents: distinct }] : distinct;
  }

  #remember(declaration: Declaration, link: () => readonly Link[]): readonly Link[] {
    if (!this.#interfaces.has(declaration)) {
      // Stands while the answer is worked out, which ends any cycle.
      this.#interfaces.set(declaration, []);
      this.#interfaces.set(declaration, link());
    }
    return this.#interfaces.get(declaration)!;
  }
}
