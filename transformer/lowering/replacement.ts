import type { Node } from "@babel/types";
import { getMemberName, isStatic } from "../syntax/members.js";
import { lookUp } from "../syntax/module.js";
import { forEachChild } from "../syntax/walk.js";
import { type ClassSite, wrap } from "./site.js";

const bindsThis = (node: Node, key: string): boolean => {
  if (key === "key" || key === "decorators") return false;
  return /^(?:Function(?:Expression|Declaration)|ObjectMethod|StaticBlock|Class\w*(?:Method|Property))$/.test(
    node.type,
  );
};

/**
 * A class decorator may return another class. That one must then be `this` in static initializers, and seem to have the
 * static private members. JavaScript binds both to the class as written, so their uses are pointed elsewhere.
 */
export const redirectToReplacement = ({ edits, module, declaration, state }: ClassSite): void => {
  const { body, id } = declaration.node;
  const privateNames = new Set(
    body.body
      .filter((member) => isStatic(member) && "key" in member && member.key.type === "PrivateName")
      .map(getMemberName),
  );
  const isStaticPrivate = (node: Node): boolean => node.type === "PrivateName" && privateNames.has(`#${node.id.name}`);
  const sendHome = (object: Node): void => {
    // A call around part of an optional chain would keep it from stopping early.
    if (!object.type.startsWith("Optional")) wrap(edits, object, `${state}.home((`, "))");
  };
  // By its name where that is in sight, since an error's message quotes the code.
  const printClass = (offset: number): string =>
    id && lookUp(module, id.name, "value", offset).includes(declaration) ? id.name : `${state}.result`;

  const visit = (node: Node, parent: Node, thisIsClass: boolean): void => {
    if (node.type.startsWith("TSInterface") || node.type === "TSDeclareMethod") return;
    if (node.type === "ThisExpression" && thisIsClass) edits.update(node.start!, node.end!, printClass(node.start!));
    if (node.type === "CallExpression" && node.callee.type === "MemberExpression") {
      const { object, property } = node.callee;
      const getsOriginal = object.type === "Super" ? thisIsClass : isStaticPrivate(property);
      if (getsOriginal) wrap(edits, node.callee, `${state}.bind(`, `, ${state}.result)`);
    }
    if ("object" in node && "property" in node && isStaticPrivate(node.property)) sendHome(node.object);
    if (node.type === "BinaryExpression" && isStaticPrivate(node.left)) sendHome(node.right);
    const isInitializer = parent === body && isStatic(node) && !("params" in node);
    forEachChild(node, (child, key) => visit(child, node, bindsThis(node, key) ? isInitializer : thisIsClass));
  };
  for (const member of body.body) {
    if (privateNames.size > 0 || isStatic(member)) visit(member, body, false);
  }
};
