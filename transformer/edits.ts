import type { Class, ClassProperty, Node } from "@babel/types";
import type MagicString from "magic-string";
import {
  type ClassPlan,
  ClassReference,
  EMIT_SPECIFIER,
  type FunctionPlan,
  type ImportTarget,
} from "./analysis/plan.js";
import { lazyRequire } from "./lazy-require.js";
import { createLowering, type Definition } from "./lowering/lower.js";
import { beginDecoration } from "./lowering/runtime.js";
import { wrap } from "./lowering/site.js";
import { BEGIN } from "./lowering/surroundings.js";
import type { Report } from "./problem.js";
import { toRelativeSpecifier } from "./relative-specifier.js";
import { getDecorators, takesInferredName } from "./syntax/members.js";
import type { Module } from "./syntax/module.js";
import { forEachChild, getDottedName } from "./syntax/walk.js";

const magicString = lazyRequire<typeof MagicString>("magic-string");

const EMIT = "__allure";

/** The virtual module that lowered files import. It needs nothing else of ours, as the decorators may be anyone's. */
export const DECORATION_MODULE = {
  specifier: "virtual:allure-attributes/decoration",
  // Without the usual NUL in front, which would show in stack traces.
  id: "virtual:allure-attributes/decoration",
  code: `export default ${String(beginDecoration)}`,
};

const print = (value: unknown, printReference: (reference: ClassReference) => string): string => {
  if (value instanceof ClassReference) return `\n() => ${printReference(value)}`;
  if (Array.isArray(value)) return `[${value.map((item) => print(item, printReference)).join(",")}]`;
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value !== "object" || value === null) return String(value);
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return `{${entries.map(([key, item]) => `${JSON.stringify(key)}:${print(item, printReference)}`).join(",")}}`;
};

const wrapField = (edits: MagicString, name: string, { value }: ClassProperty): void => {
  const key = JSON.stringify(name);
  const [open, close] = takesInferredName(value!) ? [`{ [${key}]: `, ` }[${key}]`] : ["(", ")"];
  wrap(edits, value!, `${EMIT}.wrapField(this, ${key}, ${open}`, `${close})`);
};

/**
 * Starts a class's body with the calls that it makes as it is defined. They are mapped to its brace, so that a stack shows
 * the class's line. They stand in an array that is not mapped, so that coverage finds no statement of the user's there;
 * with three items, no compiler prints that array on one line.
 */
const openBody = (edits: MagicString, { body }: Class, definition?: Definition, facts?: string): void => {
  // A field asks less of the user's compiler than a static block, for which Babel needs one more plugin.
  const [open, close] = definition
    ? [`static { [\n${definition.first}, `, "]; }"]
    : [`static #${EMIT} = [\n0, 0, `, "];"];
  const declare = facts === undefined ? "" : `${EMIT}.declareClass(${definition?.self ?? "this"},`;
  edits.appendLeft(body.start!, `{\n${open}`);
  edits.update(body.start!, body.start! + "{".length, `${definition ? `${definition.last}, 0, ` : ""}${declare}`);
  edits.prependLeft(body.start! + "{".length, `\n${facts === undefined ? "" : `${facts})\n`}${close}\n`);
};

// Vitest runs these calls before every import, ours included.
const findHoistedCalls = ({ text, ast }: Module): Node[] => {
  const calls: Node[] = [];
  const visit = (node: Node): void => {
    const callee = node.type === "CallExpression" ? getDottedName(node.callee)?.join(".") : undefined;
    if (callee === "vi.hoisted" || callee === "vitest.hoisted") calls.push(node);
    else forEachChild(node, visit);
  };
  if (text.includes("hoisted")) visit(ast.program);
  return calls;
};

const addImports = (edits: MagicString, module: Module, own: string, linked: ReadonlyMap<string, string>): void => {
  const { body } = module.ast.program;
  // First, since we provide `Symbol.metadata`, and a `vi.mock` factory may need us while a later import loads.
  if (own) edits.appendLeft(body[0]!.start!, own);
  // After the file's own imports, whose order of evaluation is the user's business.
  const { start } = body.find(({ type }) => type !== "ImportDeclaration") ?? {};
  for (const [specifier, name] of linked) {
    edits.appendLeft(start!, `;import * as ${name} from ${JSON.stringify(specifier)};`);
  }
};

/** Where a front departs from Vite's way of running an edited file. */
export interface EditOptions {
  /** The calls of `decorate` to add to. */
  readonly functions?: readonly FunctionPlan[];
  /** What to import in place of `allure-attributes/emit`. */
  readonly emitSpecifier?: string;
  /** Whether a lowered file carries its own copy of `DECORATION_MODULE`, which it would otherwise import. */
  readonly inlinesRuntime?: boolean;
  /** The text to edit, if the module was read from a part of it. The offsets are the same in both. */
  readonly document?: string;
}

/** Writes the plans into a file's text and, with `lower`, turns its standard decorators into plain JavaScript. */
export const editModule = (
  module: Module,
  plans: readonly ClassPlan[],
  lower: boolean,
  report: Report,
  { emitSpecifier = EMIT_SPECIFIER, inlinesRuntime = false, document = module.text, functions = [] }: EditOptions = {},
): MagicString => {
  const edits = new (magicString())(document);
  const lowering = lower ? createLowering(edits, module, report) : undefined;
  const hoisted = findHoistedCalls(module);
  const planned = new Map(
    plans
      .filter(
        ({ declaration: { node } }) => !hoisted.some(({ start, end }) => start! < node.start! && node.end! < end!),
      )
      .map((plan) => [plan.declaration, plan]),
  );

  const linked = new Map<string, string>();
  const importModule = (target: ImportTarget): string => {
    const specifier = "file" in target ? toRelativeSpecifier(module.file, target.file) : target.specifier;
    if (!linked.has(specifier)) linked.set(specifier, `${EMIT}Linked${linked.size}`);
    return linked.get(specifier)!;
  };
  const printReference = ({ from, path }: ClassReference): string =>
    from ? importModule(from) + path.map((name) => `[${JSON.stringify(name)}]`).join("") : path.join(".");

  for (const declaration of module.classes) {
    const plan = planned.get(declaration);
    const definition = lowering?.lower(declaration);
    if (definition || plan) openBody(edits, declaration.node, definition, plan && print(plan.facts, printReference));
    for (const [name, field] of plan?.fields ?? []) wrapField(edits, name, field);
    if (plan?.appliedFirst) {
      const { start, end } = plan.appliedFirst;
      edits.prependRight(start!, " ").move(start!, end!, getDecorators(declaration.node).at(-1)!.end!);
    }
  }
  for (const { call, argument } of functions) {
    const comma = call.extra?.trailingComma === undefined ? ", " : "";
    edits.appendLeft(call.end! - ")".length, comma + print(argument, printReference));
  }
  let own = planned.size > 0 ? `;import * as ${EMIT} from ${JSON.stringify(emitSpecifier)};` : "";
  if (lowering?.finish()) {
    // A copy in the file slows its transform, but nothing else can serve code that runs before the imports.
    if (inlinesRuntime || hoisted.length > 0)
      edits.append(`\nfunction ${BEGIN}(name) { return (${String(beginDecoration)})(name); }\n`);
    else own += `;import ${BEGIN} from "${DECORATION_MODULE.specifier}";`;
  }
  addImports(edits, module, own, linked);
  return edits;
};
