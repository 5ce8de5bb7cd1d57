// A class decorator may return another class. That one must then be `this` in static initializers, and seem to have the
// static private members. JavaScript binds both to the class as written, so their uses are pointed elsewhere.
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

const bindToResult = ({ edits, state }: ClassSite, callee: Node): void =>
  wrap(edits, callee, `${state}.bind(`, `, ${state}.result)`);

/** Makes the replacement `this` in static initializers, and in their calls through `super`. */
export const redirectThis = (site: ClassSite): void => {
  const { edits, module, declaration, state } = site;
  const { body, id } = declaration.node;
  // By its name where that is in sight, since an error's message quotes the code.
  const printClass = (offset: number): string =>
    id && lookUp(module, id.name, "value", offset).includes(declaration) ? id.name : `${state}.result`;
  const visit = (node: Node): void => {
    if (node.type === "ThisExpression") edits.update(node.start!, node.end!, printClass(node.start!));
    if (
      node.type === "CallExpression" &&
      node.callee.type === "MemberExpression" &&
      node.callee.object.type === "Super"
    ) {
      bindToResult(site, node.callee);
    }
    forEachChild(node, (child, key) => {
      if (!bindsThis(node, key)) visit(child);
    });
  };
  for (const member of body.body) {
    if (member.type === "StaticBlock") member.body.forEach(visit);
    else if (isStatic(member) && "value" in member && member.value) visit(member.value);
  }
};

/** Lets the replacement stand for the class where a static private member is used. `bindsCalls` makes it their `this`. */
export const redirectStaticPrivates = (site: ClassSite, bindsCalls: boolean): void => {
  const { body } = site.declaration.node;
  const names = new Set(
    body.body
      .filter(isStatic)
      .map(getMemberName)
      .filter((name) => name?.startsWith("#")),
  );
  const isStaticPrivate = (node: Node): boolean => node.type === "PrivateName" && names.has(`#${node.id.name}`);
  const sendHome = (object: Node): void => {
    // A call around part of an optional chain would keep it from stopping early.
    if (!object.type.startsWith("Optional")) wrap(site.edits, object, `${site.state}.home((`, "))");
  };
  const visit = (node: Node): void => {
    const callee = bindsCalls && node.type === "CallExpression" ? node.callee : undefined;
    if (callee?.type === "MemberExpression" && isStaticPrivate(callee.property)) bindToResult(site, callee);
    if ("object" in node && "property" in node && isStaticPrivate(node.property)) sendHome(node.object);
    if (node.type === "BinaryExpression" && isStaticPrivate(node.left)) sendHome(node.right);
    forEachChild(node, visit);
  };
  if (names.size > 0) visit(body);
};
