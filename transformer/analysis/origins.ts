import type { Decorator, Node } from "@babel/types";
import type { Declaration, Module } from "../syntax/module.js";
import { forEachChild, getDottedName, isNamePosition, withoutCasts } from "../syntax/walk.js";
import type { Project } from "./project.js";
import type { Declared, Symbols, Target } from "./symbols.js";

/** What is known of a decorator that is or may be ours. */
export interface Origin {
  /** The name that this package exports it under. A meta, or anything else made from ours, has none. */
  readonly name?: string;
}

/** Tells our decorators from others by where their names lead, never by how they are spelt. */
export class Origins {
  readonly #decorators = new Map<Decorator, Origin | undefined>();
  // A search that found nothing has cleared every declaration that it passed.
  readonly #cleared = new Set<Declaration>();

  constructor(
    private readonly project: Project,
    private readonly symbols: Symbols,
  ) {}

  /** Undefined for a decorator that has nothing to do with this package. */
  of(module: Module, decorator: Decorator): Origin | undefined {
    if (!this.#decorators.has(decorator)) this.#decorators.set(decorator, this.#trace(module, decorator));
    return this.#decorators.get(decorator);
  }

  /**
   * Whether an expression is made from anything of this package's, through any number of variables, functions and
   * files. `isOurs` may vouch for a declaration on the way.
   */
  reachesUs(module: Module, expression: Node, isOurs?: (declared: Declared) => boolean): boolean {
    const seen = new Set<Declaration>();
    const pending: [Module, Node][] = [[module, expression]];
    const isHit = (target: Target): boolean => {
      // The `allure` object is the one export that makes no decorator.
      if (target.kind === "ours") return target.name !== "allure";
      if (target.kind === "compiled") return this.project.mayBeBuiltWithUs(target.file);
      if (target.kind === "module") return target.source.text.includes("allure-attributes");
      const { declaration } = target;
      if (declaration.kind === "unknown" || seen.has(declaration)) return false;
      if (!isOurs && this.#cleared.has(declaration)) return false;
      seen.add(declaration);
      pending.push([target.module, declaration.node]);
      return isOurs?.(target) ?? false;
    };

    for (const [owner, node] of pending) {
      const dotted = getDottedName(node);
      if (dotted) {
        if (this.symbols.resolve(owner, dotted, "value", node.start!).some(isHit)) return true;
      } else {
        forEachChild(node, (child, key) => {
          if (!isNamePosition(node, key)) pending.push([owner, child]);
        });
      }
    }
    for (const declaration of seen) this.#cleared.add(declaration);
    return false;
  }

  #trace(module: Module, { expression }: Decorator): Origin | undefined {
    const written = withoutCasts(expression);
    const dotted = getDottedName(written.type === "CallExpression" ? written.callee : written);
    const targets = dotted ? this.symbols.resolve(module, dotted, "value", written.start!) : [];
    const [first] = targets;
    if (first?.kind === "ours" && targets.length === 1) return { name: first.name };
    const isHandedIn = first?.kind === "declared" && first.declaration.kind === "unknown";
    return isHandedIn || this.reachesUs(module, expression) ? {} : undefined;
  }
}
