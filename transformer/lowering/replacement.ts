import type { Node } from "@babel/types";
import type MagicString from "magic-string";
import { getMemberName, isStatic } from "../syntax/members.js";
import { type ClassDeclaration, lookUp, type Module } from "../syntax/module.js";
import { forEachChild, isNamePosition } from "../syntax/walk.js";

const bindsThis = (node: Node, key: string): boolean => {
  if (key === "key" || key === "decorators") return false;
  return /^(?:Function(?:Expression|Declaration)|ObjectMethod|StaticBlock|Class\w*(?:Method|Property))$/.test(
    node.type,
  );
};

const isReference = (node: Node, parent: Node, key: string): boolean =>
  node.type === "JSXIdentifier"
    ? key === "object" || (key === "name" && parent.type !== "JSXAttribute")
    : node.type === "Identifier" && !isNamePosition(parent, key);

/**
 * A class decorator may return another class, and the body must then see that one: under its own name, and as `this`
 * in static initializers. JavaScript binds both to the class as written, so their uses are pointed elsewhere.
 */
export const redirectToReplacement = (
  edits: MagicString,
  module: Module,
  declaration: ClassDeclaration,
  state: string,
): void => {
  const { body, id } = declaration.node;
  const privateNames = new Set(
    body.body
      .filter((member) => isStatic(member) && "key" in member && member.key.type === "PrivateName")
      .map(getMemberName),
  );
  const mayUseName = id && module.text.slice(body.start!, body.end!).includes(id.name);
  const isStaticPrivate = (node: Node): boolean => node.type === "PrivateName" && privateNames.has(`#${node.id.name}`);
  const sendHome = (object: Node): void => {
    // A call around part of an optional chain would keep it from stopping early.
    if (object.type.startsWith("Optional")) return;
    edits.appendRight(object.start!, `${state}.home((`).prependLeft(object.end!, "))");
  };

  const visit = (node: Node, parent: Node, key: string, thisIsClass: boolean): void => {
    if (node.type.startsWith("TSInterface") || node.type === "TSDeclareMethod") return;
    if (node.type === "ThisExpression" && thisIsClass) edits.update(node.start!, node.end!, `${state}.result`);
    if (id && "name" in node && node.name === id.name && isReference(node, parent, key)) {
      if (!lookUp(module, id.name, "value", node.start!).includes(declaration)) return;
      const label = parent.type === "ObjectProperty" && parent.shorthand ? `${id.name}: ` : "";
      edits.update(node.start!, node.end!, `${label}${state}.result`);
    }
    if ("object" in node && "property" in node && isStaticPrivate(node.property)) sendHome(node.object);
    if (node.type === "BinaryExpression" && isStaticPrivate(node.left)) sendHome(node.right);
    if (node.type === "PrivateName") return;
    const isInitializer = parent === body && isStatic(node) && !("params" in node);
    forEachChild(node, (child, childKey) =>
      visit(child, node, childKey, bindsThis(node, childKey) ? isInitializer : thisIsClass),
    );
  };
  for (const member of body.body) {
    if (mayUseName || privateNames.size > 0 || isStatic(member)) visit(member, body, "body", false);
  }
};
