import type { Node } from "@babel/types";
import { lookUp } from "../syntax/module.js";
import { forEachChild, isNamePosition } from "../syntax/walk.js";
import { redirectStaticPrivates } from "./replacement.js";
import type { ClassSite } from "./site.js";

const isReference = (node: Node, parent: Node, key: string): boolean =>
  node.type === "JSXIdentifier"
    ? key === "object" || (key === "name" && parent.type !== "JSXAttribute")
    : node.type === "Identifier" && !isNamePosition(parent, key);

const hasEnumMember = (node: Node, name: string): boolean =>
  node.type === "TSEnumDeclaration" && node.members.some(({ id }) => "name" in id && id.name === name);

/**
 * For a compiler of legacy decorators that leaves a class's name, inside its body, bound to the class as written. Points
 * each use of the name at the state's `result`. The state also needs `home`.
 */
export const redirectOwnName = (site: ClassSite): void => {
  const { edits, module, declaration, state } = site;
  const {
    name,
    node: { body },
  } = declaration;
  const visit = (node: Node, parent: Node, key: string): void => {
    if (/^(?:TSInterface|TSDeclareMethod|PrivateName)/.test(node.type) || hasEnumMember(node, name)) return;
    const isName = "name" in node && node.name === name && isReference(node, parent, key);
    if (isName && lookUp(module, name, "value", node.start!).includes(declaration)) {
      const label = parent.type === "ObjectProperty" && parent.shorthand ? `${name}: ` : "";
      edits.update(node.start!, node.end!, `${label}${state}.result`);
    }
    forEachChild(node, (child, childKey) => visit(child, node, childKey));
  };
  forEachChild(body, (member, key) => visit(member, body, key));
  redirectStaticPrivates(site, false);
};
