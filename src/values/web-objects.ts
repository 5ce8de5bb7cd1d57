import { tagOf } from "./members.js";

/** The attributes that tell an element from its neighbours. Its value and its text are left out, as they can be secret. */
const TELLING_ATTRIBUTES = ["id", "name", "type", "data-testid", "class"];

interface ElementLike {
  localName: string;
  getAttribute(name: string): string | null;
}

const describeElement = (element: ElementLike): string => {
  const attributes = TELLING_ATTRIBUTES.flatMap((name) => {
    const value = element.getAttribute(name);
    return value ? ` ${name}="${value}"` : [];
  });
  return `<${element.localName}${attributes.join("")}>`;
};

/** A few words for an element, a Blob and the like, whose members say nothing or far too much. */
export const describeWebObject = (value: object): string | undefined => {
  const tag = tagOf(value);
  if (tag === "Blob") return `[Blob: ${(value as Blob).size} bytes]`;
  if (tag === "File") return `[File ${(value as File).name}: ${(value as File).size} bytes]`;
  // Read from the prototype, as a user's object may have such a member of its own.
  if (!("nodeType" in (Object.getPrototypeOf(value) ?? {}))) return tag === "Window" ? "[Window]" : undefined;
  const { nodeType, nodeName } = value as { nodeType: unknown; nodeName: unknown };
  if (nodeType === 1) return describeElement(value as ElementLike);
  return typeof nodeName === "string" ? `[${nodeName}]` : undefined;
};
