import type { Node } from "@babel/types";
import type { Binding, DocFacts } from "../../src/metadata/facts.js";
import { getMemberName, getParameterName } from "./members.js";

const readTarget = (target: Node | null, at: number, path: readonly string[]): Binding[] => {
  if (target?.type === "Identifier") return path.length > 0 ? [{ name: target.name, at, path }] : [];
  if (target?.type === "AssignmentPattern") return readTarget(target.left, at, path);
  if (target?.type !== "ObjectPattern" && target?.type !== "ArrayPattern") return [];
  const keys: string[] = [];
  const items: (Node | null)[] = target.type === "ObjectPattern" ? target.properties : target.elements;
  return items.flatMap((item, index): Binding[] => {
    if (item?.type === "RestElement") {
      return item.argument.type === "Identifier" ? [{ name: item.argument.name, at, path, except: keys }] : [];
    }
    const [key, value] = item?.type === "ObjectProperty" ? [getMemberName(item), item.value] : [String(index), item];
    if (key === undefined) return [];
    keys.push(key);
    return readTarget(value, at, [...path, key]);
  });
};

/** The names of a function's parameters, and the variables of those that are destructured. */
export const describeParameters = (
  parameters: readonly Node[] | undefined,
): Pick<DocFacts, "parameters" | "bindings"> => {
  const bindings = parameters?.flatMap((parameter, at) => readTarget(parameter, at, []));
  return { parameters: parameters?.map(getParameterName), bindings: bindings?.length ? bindings : undefined };
};
