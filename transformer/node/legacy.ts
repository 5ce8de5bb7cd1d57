// Two points in which swc's legacy decorators are not TypeScript's.
import type MagicString from "magic-string";
import { redirectOwnName } from "../lowering/own-name.js";
import { getDecorators } from "../syntax/members.js";
import type { Module } from "../syntax/module.js";

const METADATA_TYPE = /typeof ([\w$]+) === "undefined" \? Object : \1\b/g;
const NAMED_IMPORT = /^import (?:([\w$]+),? )?(?:\{ (.*?) \} )?(from ["'].*)$/gm;

/** Before compiling: makes a class's name, inside its body, mean what its decorators made of it. */
export const followReplacedClasses = (edits: MagicString, module: Module): void => {
  module.classes.forEach((declaration, index) => {
    const { node, statement, scope } = declaration;
    const [decorator] = getDecorators(node);
    if (!decorator || !node.id || node.type !== "ClassDeclaration" || scope.ambient) return;
    if (!module.text.slice(node.body.start!, node.body.end!).includes(node.id.name)) return;
    const state = `__replaced${index}`;
    // Static private members stay on the class as written.
    const home = "home(owner) { return owner === this.result ? this.written : owner; }";
    edits
      .appendRight(Math.min(statement.start!, decorator.start!), `;const ${state} = { ${home} }; `)
      .appendLeft(node.body.start! + "{".length, ` static { ${state}.written = ${state}.result = this; }`)
      .appendLeft(node.end!, ` ${state}.result = ${node.id.name};`);
    redirectOwnName({ edits, module, declaration, state });
  });
};

/**
 * After compiling an ES module with `emitDecoratorMetadata`, which keeps the import of each name in a decorated
 * signature. One that is only a type, such as Playwright's `Page`, would stop the module from loading. So these names
 * are read from the whole module, on the same line.
 */
export const loosenMetadataImports = (code: string): string => {
  const types = new Set(Array.from(code.matchAll(METADATA_TYPE), ([, name]) => name));
  return code.replace(NAMED_IMPORT, (line, byDefault?: string, list?: string, from?: string, offset?: number) => {
    const items = [...(byDefault ? [`default as ${byDefault}`] : []), ...(list?.split(", ") ?? [])];
    const loose = items.filter((item) => types.has(item.split(" as ").at(-1)));
    if (loose.length === 0) return line;
    const kept = items.filter((item) => !loose.includes(item));
    const whole = `__imported${offset}`;
    const pattern = loose.map((item) => item.replace(" as ", ": ")).join(", ");
    return `import { ${kept.join(", ")} } ${from} import * as ${whole} ${from} const { ${pattern} } = ${whole};`;
  });
};
